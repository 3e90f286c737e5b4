/** What the commands hand to the pages. */
@NullMarked
package rca201.host.web.internal;

import org.jspecify.annotations.NullMarked;
