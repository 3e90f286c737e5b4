/** How the staff change the opening hours of a running device. */
@NullMarked
package rca201.device.hours.internal;

import org.jspecify.annotations.NullMarked;
