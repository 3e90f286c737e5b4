/**
 * The command setup: it plans the changes that take a Pi from the package to light, shows them,
 * makes them, and can take them back.
 */
@NullMarked
package rca201.device.setup;

import org.jspecify.annotations.NullMarked;
