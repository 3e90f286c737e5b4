/** What the verdict and the measurements share of reading a log. */
@NullMarked
package rca201.host.replay.internal;

import org.jspecify.annotations.NullMarked;
