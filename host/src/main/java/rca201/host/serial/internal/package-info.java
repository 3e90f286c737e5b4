/** The host's end of the staff orders. */
@NullMarked
package rca201.host.serial.internal;

import org.jspecify.annotations.NullMarked;
