/** The config as a base for the staff settings. */
@NullMarked
package rca201.device.config.internal;

import org.jspecify.annotations.NullMarked;
