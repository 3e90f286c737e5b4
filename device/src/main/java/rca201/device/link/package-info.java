/** The device's ways to its hosts: the serial port, and a Unix socket beside it. */
@NullMarked
package rca201.device.link;

import org.jspecify.annotations.NullMarked;
