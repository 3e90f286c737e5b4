package rca201.host.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rca201.core.link.Block;
import rca201.host.log.LogChanges;
import rca201.host.log.LogPlace;
import rca201.host.log.LogReader;
import rca201.host.log.RunScanner;
import rca201.host.log.StoredSegment;

/**
 * A judge that keeps up with a changing log without reading it all again. Steps can be filled in
 * only at a gap, so it keeps a copy of itself from before the first gap that may yet be filled, and
 * goes back to that when one is. It has no thread or clock of its own.
 */
final class FollowingJudge {
  /** One reading holds the log still for no more than this many blocks of 512 sites. */
  private static final int BLOCKS_A_READING = 512;

  /** A saved judge, and the end of the latest gap that has been passed since. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Pin(byte[] judge, LogPlace lastGap) {}

  private final LogReader log;
  private final LogChanges changes;
  private final RunScanner scanner;
  private Judge judge = new Judge();
  private LogChanges.Mark mark = LogChanges.Mark.NONE;
  private @Nullable Pin pin;
  private @Nullable Checkpoint offered;
  private long stepsRead;

  FollowingJudge(LogReader log, @Nullable Checkpoint start) {
    this.log = log;
    changes = new LogChanges(log);
    scanner = new RunScanner(log);
    offered = start;
  }

  /** Reads a little further, and returns whether that reached the end. */
  boolean advance() {
    Reading reading = new Reading();
    changes.atOneMoment(reading::run);
    return reading.blocksLeft > 0;
  }

  Judge judge() {
    return judge;
  }

  /** The steps that it has read in all, counting those read twice. */
  long stepsRead() {
    return stepsRead;
  }

  long stepsLeft() {
    return Math.max(0, log.stepsFrom(judge.segment()) - judge.nextStep());
  }

  Checkpoint checkpoint() {
    return offered != null ? offered : new Checkpoint(mark, judge.save(), pin);
  }

  /** Damage is told when the scan comes to it. */
  private Optional<StoredSegment> row(long id) {
    return log.segment(id, damage -> {});
  }

  /** Drops whatever the log's changes have made untrue. */
  private void takeInChanges() {
    LogChanges.Mark now = changes.mark();
    Judge known = judge;
    if (offered != null) {
      mark = offered.mark();
      pin = offered.pin();
      known = Judge.restore(offered.judge(), this::row).orElse(null);
    }
    Optional<LogPlace> change = changes.firstBetween(mark, now);
    Predicate<Judge> holds = it -> change.filter(at -> at.isBefore(it.readUpTo())).isEmpty();
    if (known == null
        || !holds.test(known)
        || (now.backfills() != mark.backfills() && !known.refresh(this::row))) {
      known =
          Optional.ofNullable(pin)
              .filter(kept -> !change.equals(Optional.of(LogPlace.START)))
              .flatMap(kept -> Judge.restore(kept.judge(), this::row))
              .filter(holds)
              .orElseGet(Judge::new);
      pin = null;
    }
    judge = known;
    mark = now;
    offered = null;
  }

  private final class Reading implements RunScanner.Visitor {
    private Set<Long> presentBoots = Set.of();
    private int blocksLeft = BLOCKS_A_READING;

    void run() {
      takeInChanges();
      presentBoots = changes.presentBoots(mark);
      if (pin != null && !mayFillBefore(pin.lastGap())) {
        pin = null;
      }
      scanner.scan(judge.segment(), judge.nextStep(), this);
    }

    private boolean mayFillBefore(LogPlace place) {
      return presentBoots.contains(place.bootOrder()) && changes.mayFillBefore(place);
    }

    private void passGapBefore(LogPlace end) {
      if (pin != null) {
        pin = new Pin(pin.judge(), end);
      } else if (mayFillBefore(end)) {
        pin = new Pin(judge.save(), end);
      }
    }

    @Override
    public void begin(StoredSegment segment) {
      StoredSegment last = judge.segment();
      if (last == null
          || (last.id() != segment.id() && !Gaps.isSeamless(last, judge.nextStep(), segment))) {
        passGapBefore(LogPlace.of(segment, 0));
      }
      judge.begin(segment);
    }

    @Override
    public boolean visit(Block block) {
      if (block.firstStep() > judge.nextStep()) {
        passGapBefore(LogPlace.of(requireNonNull(judge.segment()), block.firstStep()));
      }
      stepsRead += block.endStep() - Math.max(block.firstStep(), judge.nextStep());
      judge.accept(block);
      blocksLeft -= 1 + block.start().sites() / 512;
      return blocksLeft > 0;
    }

    @Override
    public void damaged(String what) {
      judge.noteDamage(what);
    }
  }
}
