/** The text of opening hours, and what it says of each day. Both programs read it. */
@NullMarked
package rca201.io.hours.internal;

import org.jspecify.annotations.NullMarked;
