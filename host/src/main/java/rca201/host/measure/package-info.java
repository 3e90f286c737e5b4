/**
 * The second stage from log to verdict: sums over replayed steps, which can be merged and saved.
 * They judge nothing. This is not the command {@code measure}, which is in {@code fluctuations}.
 */
@NullMarked
package rca201.host.measure;

import org.jspecify.annotations.NullMarked;
