package rca201.host.replay;

import org.jspecify.annotations.Nullable;
import rca201.host.log.StoredSegment;

/**
 * A segment begins or, if it is the same one again, has grown.
 *
 * @param retired the pool that has had to make room for this segment's, if any
 */
public record Opening(StoredSegment segment, PoolKey pool, @Nullable PoolKey retired) {}
