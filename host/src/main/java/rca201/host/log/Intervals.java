package rca201.host.log;

import java.util.ArrayList;
import java.util.List;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.LaneCounter;
import rca201.core.lattice.Lanes;
import rca201.core.lattice.WindowCounts;
import rca201.core.link.Block;

/** Counts the patterns of a block's intervals, for the log's summaries. */
final class Intervals {
  static final int STEPS = 1024;

  /** A whole interval is cut into a part for each lane. */
  private static final int PART_STEPS = STEPS / Lanes.WIDTH;

  /** The counts of the steps from one on. */
  record Counted(long firstStep, WindowCounts counts) {}

  private Intervals() {}

  /** From a step of the block, which begins the block or an interval, to its end. */
  static List<Counted> of(Block block, long from) {
    List<Counted> all = new ArrayList<>();
    Chain chain = block.replayTo(from);
    boolean plain = !block.motion().isRing() && !block.start().hasFrozenPair(block.motion());
    for (long first = from, end; first < block.endStep(); first = end) {
      end = Math.min(block.endStep(), (first / STEPS + 1) * STEPS);
      WindowCounts counts = new WindowCounts(chain.sites(), block.motion(), 1);
      if (plain && end - first == STEPS) {
        countInLanes(block, chain, first, counts);
      } else {
        for (long step = first; step < end; step++) {
          counts.add(chain);
          block.advance(chain, step, step + 1);
        }
      }
      all.add(new Counted(first, counts));
    }
    return all;
  }

  /** Stepping costs far less than counting, so the chain runs ahead to give each lane its start. */
  private static void countInLanes(Block block, Chain chain, long first, WindowCounts counts) {
    List<Configuration> starts = new ArrayList<>();
    long[] draws = new long[Lanes.WIDTH];
    int step = (int) (first - block.firstStep());
    for (int lane = 0; lane < Lanes.WIDTH; lane++) {
      starts.add(chain.snapshot());
      for (int i = 0; i < PART_STEPS; i++) {
        int drawn = block.draws().at(step++);
        draws[lane] |= (long) drawn << (2 * i);
        chain.updateEven(drawn & 1);
        chain.updateOdd(drawn >> 1);
      }
    }
    Lanes.transpose(draws);
    LaneCounter counter = new LaneCounter(new Lanes(starts));
    for (int i = 0; i < PART_STEPS; i++) {
      counter.step(draws[2 * i], draws[2 * i + 1], -1);
    }
    counter.addTo(counts);
  }
}
