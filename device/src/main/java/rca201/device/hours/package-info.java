/** Opening hours: the only part of the device that is handed the wall clock. */
@NullMarked
package rca201.device.hours;

import org.jspecify.annotations.NullMarked;
