/**
 * The command {@code measure}. What a log holds beyond its means: blinks, correlations and counting
 * statistics, each beside its exact value. They inform, and no verdict depends on them.
 */
@NullMarked
package rca201.host.fluctuations;

import org.jspecify.annotations.NullMarked;
