package rca201.host.replay;

import java.util.ArrayList;
import java.util.List;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.LaneCounter;
import rca201.core.lattice.Lanes;
import rca201.core.lattice.Motion;
import rca201.core.lattice.WindowCounts;

/**
 * Counts the patterns in one unbroken stretch of a chain's steps.
 *
 * <p>Stepping one chain is cheap, but counting its patterns is not. So the stretch is cut into at
 * most 64 parts, and only each part's first configuration and draws are kept. The parts then run
 * again side by side, one in each lane, where the counters for many chains can do the work.
 */
final class PartCounter {
  /** Starting a part costs as much as several steps, so a short stretch uses fewer lanes. */
  private static final int SHORTEST_PART = 4;

  private final List<Configuration> starts = new ArrayList<>();

  /** For each step of a part: the lanes that have that step, and their draws at each end. */
  private final long[] counted;

  private final long[] right;
  private final long[] left;
  private int stepInPart;

  PartCounter(int steps) {
    counted = new long[Math.max(SHORTEST_PART, (steps + Lanes.WIDTH - 1) / Lanes.WIDTH)];
    right = new long[counted.length];
    left = new long[counted.length];
  }

  /** Adds the chain's present configuration, and the draws of the step that it takes next. */
  void add(Chain chain, int draws) {
    if (stepInPart == 0) {
      starts.add(chain.snapshot());
    }
    long lane = 1L << (starts.size() - 1);
    counted[stepInPart] |= lane;
    right[stepInPart] |= lane * (draws & 1);
    left[stepInPart] |= lane * (draws >> 1);
    stepInPart = stepInPart + 1 < counted.length ? stepInPart + 1 : 0;
  }

  /** Adds the patterns of all the steps to {@code windows}. */
  void addTo(WindowCounts windows, Motion motion) {
    if (starts.isEmpty()) {
      return;
    }
    Lanes lanes = new Lanes(starts);
    if (motion.isRing() || starts.get(0).hasFrozenPair(motion)) {
      for (int step = 0; step < counted.length; step++) {
        lanes.countInto(windows, counted[step]);
        lanes.step(motion, right[step], left[step]);
      }
    } else {
      LaneCounter counter = new LaneCounter(lanes);
      for (int step = 0; step < counted.length; step++) {
        counter.step(right[step], left[step], counted[step]);
      }
      counter.addTo(windows);
    }
  }
}
