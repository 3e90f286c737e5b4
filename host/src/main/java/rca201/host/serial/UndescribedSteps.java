package rca201.host.serial;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rca201.core.exact.Physics;
import rca201.core.link.Block;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.core.link.Segment;
import rca201.host.log.StoredSegment;

/**
 * Holds steps whose segment the log does not know. A description may never come: release 1.0.0
 * gives none while its line is full, and no device can whose RX is not wired. A hello's settings
 * then stand in for it. Not thread-safe.
 */
final class UndescribedSteps {
  private static final int MOST_HELD = 256;
  private static final long PATIENCE_MILLIS = 2000;

  private final Deque<Steps> held = new ArrayDeque<>();

  /** The first hello that named the segment now being sent. */
  private @Nullable Hello witness;

  void hear(Hello hello) {
    if (witness == null
        || witness.boot() != hello.boot()
        || witness.sent().segment() != hello.sent().segment()) {
      witness = hello;
    }
  }

  /** Keeps the steps, and gives a stand-in for their segment's report once it is time for one. */
  Optional<SegmentReport> hold(Steps steps) {
    if (held.size() == MOST_HELD) {
      held.remove();
    }
    held.add(steps);
    Hello hello = witness;
    Block block = steps.block();
    // A hello's settings are those of the running segment; a later step shows that it was this one.
    if (hello == null
        || !isOf(steps, hello.boot(), hello.sent().segment())
        || block.endMillis() < hello.uptimeMillis() + PATIENCE_MILLIS) {
      return Optional.empty();
    }
    Physics physics = hello.settings().physics();
    if (physics.sites() != block.start().sites()
        || physics.motion().isRing() != block.motion().isRing()) {
      return Optional.empty();
    }
    Segment standIn =
        new Segment(
            steps.boot(),
            steps.segment(),
            physics.withMotion(block.motion()),
            block.start(),
            false,
            0,
            hello.settings().name(),
            StoredSegment.UNDESCRIBED);
    return Optional.of(new SegmentReport(standIn, block.endStep(), false));
  }

  /** Hands over, and forgets, the steps of a segment. */
  List<Steps> release(Segment segment) {
    List<Steps> released =
        held.stream().filter(steps -> isOf(steps, segment.boot(), segment.number())).toList();
    held.removeIf(steps -> isOf(steps, segment.boot(), segment.number()));
    return released;
  }

  private static boolean isOf(Steps steps, long boot, int segment) {
    return steps.boot() == boot && steps.segment() == segment;
  }
}
