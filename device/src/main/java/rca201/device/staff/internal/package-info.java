/** Applies and keeps the staff's settings, and reports what the show is really doing. */
@NullMarked
package rca201.device.staff.internal;

import org.jspecify.annotations.NullMarked;
