package rca201.host.analysis;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rca201.host.log.LogChanges;
import rca201.host.log.LogPlace;
import rca201.host.log.LogReader;
import rca201.host.log.StoredSegment;
import rca201.host.log.internal.LiveLog;

/**
 * A judge that keeps up with a changing log without reading it all again. Steps can be filled in
 * only at a gap, so it keeps a copy of itself from before the first gap that may yet be filled, and
 * goes back to that when one is. It has no thread or clock of its own.
 */
final class FollowingJudge implements LiveLog.Follower {
  /** One reading holds the log still for no more than this many blocks of 512 sites. */
  private static final int BLOCKS_A_READING = 512;

  /** A saved judge, and the end of the latest gap that has been passed since. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record RollbackPoint(byte[] judge, LogPlace lastGap) {}

  private final LogReader log;
  private final LogChanges changes;

  private Judge judge = new Judge();
  private LogChanges.Mark mark = LogChanges.Mark.NONE;
  private @Nullable RollbackPoint rollback;
  private @Nullable Checkpoint offered;
  private Set<Long> presentBoots = Set.of();
  private long stepsRead;

  FollowingJudge(LogReader log, @Nullable Checkpoint start) {
    this.log = log;
    changes = new LogChanges(log);
    offered = start;
    if (start != null) {
      mark = start.mark();
      rollback = start.rollback();
    }
  }

  /** After {@link #takeIn}: reads a little further, and returns whether that reached the end. */
  boolean advance() {
    presentBoots = changes.presentBoots(mark);
    if (rollback != null && !mayFillBefore(rollback.lastGap())) {
      rollback = null;
    }
    long before = judge.feed.stepsRead();
    boolean atEnd = judge.feed.read(log, BLOCKS_A_READING, this::noteAnyGapBefore);
    stepsRead += judge.feed.stepsRead() - before;
    return atEnd;
  }

  Judge judge() {
    return judge;
  }

  /** The steps that it has read in all, counting those read twice. */
  long stepsRead() {
    return stepsRead;
  }

  long stepsLeft() {
    return judge.feed.stepsLeft(log);
  }

  Checkpoint checkpoint() {
    return offered != null ? offered : new Checkpoint(mark, judge.save(), rollback);
  }

  /** Damage is told when the scan comes to it. */
  private Optional<StoredSegment> row(long id) {
    return log.segment(id, damage -> {});
  }

  @Override
  public LogChanges.Mark mark() {
    return mark;
  }

  /** Drops whatever the log's changes have made untrue. */
  @Override
  public void takeIn(LogChanges.Mark now, Optional<LogPlace> change) {
    Judge known = offered == null ? judge : Judge.restore(offered.judge(), this::row).orElse(null);
    if (known == null
        || known.feed.isSpoiledBy(change)
        || (now.backfills() != mark.backfills() && !known.refresh(this::row))) {
      known =
          Optional.ofNullable(rollback)
              .filter(kept -> !change.equals(Optional.of(LogPlace.START)))
              .flatMap(kept -> Judge.restore(kept.judge(), this::row))
              .filter(earlier -> !earlier.feed.isSpoiledBy(change))
              .orElseGet(Judge::new);
      rollback = null;
    }
    judge = known;
    mark = now;
    offered = null;
  }

  private boolean mayFillBefore(LogPlace place) {
    return presentBoots.contains(place.bootOrder()) && changes.mayFillBefore(place);
  }

  private void noteAnyGapBefore(StoredSegment segment, long step) {
    StoredSegment last = judge.planner.segment();
    boolean follows =
        last != null
            && (last.id() == segment.id()
                ? step <= judge.planner.nextStep()
                : Gaps.isSeamless(last, judge.planner.nextStep(), segment));
    LogPlace end = LogPlace.of(segment, step);
    if (!follows && (rollback != null || mayFillBefore(end))) {
      rollback = new RollbackPoint(rollback != null ? rollback.judge() : judge.save(), end);
    }
  }
}
