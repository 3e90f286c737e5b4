package rca201.host.replay;

import org.jspecify.annotations.Nullable;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.WindowCounts;

/**
 * What replaying a {@link Job} found.
 *
 * @param end the configuration after its last step
 * @param draws how the draws fell, on an open chain
 * @param windows the patterns of the averaged steps; jobs that were replayed together share one
 *     count, which one of them carries
 * @param returnedAt on a ring, its first step after 0 that is at the segment's start again, or -1
 */
public record Replayed(
    Configuration end,
    @Nullable DrawCounts draws,
    @Nullable WindowCounts windows,
    long returnedAt) {}
