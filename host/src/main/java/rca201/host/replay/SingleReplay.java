package rca201.host.replay;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;
import rca201.core.lattice.WindowCounts;
import rca201.core.link.Block;
import rca201.core.link.Draws;

/** Replays one job on its own. {@link LaneReplay} is faster when many jobs are alike. */
final class SingleReplay {
  /** Everything that the replay of a ring depends on. */
  private record RingRun(
      Configuration start,
      Motion motion,
      Configuration origin,
      long firstStep,
      long from,
      long to,
      List<Job.Range> averaged) {}

  private static final int MOST_RINGS_KEPT = 256;

  /** Recent results for rings, because a playlist runs the same ring scenes again and again. */
  private static final Map<RingRun, Replayed> RINGS = new ConcurrentHashMap<>();

  private final Job job;
  private final Chain chain;
  private int previousRight;
  private int previousLeft;
  private long returnedAt = -1;

  private SingleReplay(Job job) {
    this.job = job;
    chain = new Chain(job.block().start());
  }

  static Replayed of(Job job) {
    Block block = job.block();
    if (!block.motion().isRing()) {
      return replay(job);
    }
    if (RINGS.size() >= MOST_RINGS_KEPT) {
      RINGS.clear();
    }
    RingRun run =
        new RingRun(
            block.start(),
            block.motion(),
            job.origin(),
            block.firstStep(),
            job.from(),
            job.to(),
            job.averaged());
    return RINGS.computeIfAbsent(run, unused -> replay(job));
  }

  private static Replayed replay(Job job) {
    SingleReplay replay = new SingleReplay(job);
    DrawCounts draws = new DrawCounts();
    WindowCounts windows = Job.noWindows(job.opening().pool().physics());
    if (job.from() > job.block().firstStep()) {
      replay.run(job.block().firstStep(), job.from(), new DrawCounts(), null);
    }
    replay.returnedAt = -1;

    long reached = job.from();
    for (Job.Range averaged : job.averaged()) {
      replay.run(reached, averaged.from(), draws, null);
      PartCounter counter = new PartCounter((int) (averaged.to() - averaged.from()));
      replay.run(averaged.from(), averaged.to(), draws, counter);
      counter.addTo(windows, job.block().motion());
      reached = averaged.to();
    }
    replay.run(reached, job.to(), draws, null);

    DrawCounts ofOpenChain = job.block().motion().isRing() ? null : draws;
    return new Replayed(replay.chain.snapshot(), ofOpenChain, windows, replay.returnedAt);
  }

  private void run(long from, long to, DrawCounts counts, @Nullable PartCounter counter) {
    Motion motion = job.block().motion();
    Draws draws = job.block().draws();
    for (long step = from; step < to; step++) {
      int drawn = motion.isRing() ? 0 : draws.at(job.offset(step));
      if (counter != null) {
        counter.add(chain, drawn);
      }
      if (motion.isRing()) {
        chain.step(motion, 0);
        returnedAt = returnedAt < 0 && chain.isAt(job.origin()) ? step + 1 : returnedAt;
      } else {
        stepOpen(drawn, draws.forcedAt(job.offset(step)), counts);
      }
    }
  }

  private void stepOpen(int drawn, int forced, DrawCounts counts) {
    int edge = chain.rightEdge();
    if ((forced & 1) == 0 && (edge & 0b0010) == 0) {
      counts.add(DrawCounts.cell(Side.RIGHT, edge, previousRight), drawn & 1, 1);
      // Only a draw with both end sites empty, which is random at any theta, counts as a toss.
      previousRight = (edge & 0b0001) == 0 ? drawn & 1 : previousRight;
    }
    chain.updateEven(drawn & 1);
    edge = chain.leftEdge();
    if ((forced & 2) == 0 && (edge & 0b0100) == 0) {
      counts.add(DrawCounts.cell(Side.LEFT, edge, previousLeft), drawn >> 1, 1);
      previousLeft = (edge & 0b1000) == 0 ? drawn >> 1 : previousLeft;
    }
    chain.updateOdd(drawn >> 1);
  }
}
