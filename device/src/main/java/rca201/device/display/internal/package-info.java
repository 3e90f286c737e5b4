/** What the display measures of its own frames. */
@NullMarked
package rca201.device.display.internal;

import org.jspecify.annotations.NullMarked;
