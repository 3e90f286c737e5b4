/**
 * The first stage from log to verdict: blocks are cut into jobs, replayed on every core, and handed
 * on in the order of the run. This is not the command {@code replay}, which uses {@code
 * log.Timeline}.
 */
@NullMarked
package rca201.host.replay;

import org.jspecify.annotations.NullMarked;
