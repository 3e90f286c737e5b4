/**
 * The last stage from log to verdict: the rule, the boundary draws and the steady state on trial.
 * docs/verdict.md explains the statistics.
 */
@NullMarked
package rca201.host.analysis;

import org.jspecify.annotations.NullMarked;
