/** What the page of the measurements tells the survey behind it. */
@NullMarked
package rca201.host.fluctuations.internal;

import org.jspecify.annotations.NullMarked;
