/** How the staff's settings and orders reach the loop. */
@NullMarked
package rca201.device.engine.internal;

import org.jspecify.annotations.NullMarked;
