/** What the routes of all pages share: who may ask, how to reply, and how to wait. */
@NullMarked
package rca201.host.http.internal;

import org.jspecify.annotations.NullMarked;
