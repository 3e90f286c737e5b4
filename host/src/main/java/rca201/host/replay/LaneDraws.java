package rca201.host.replay;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import rca201.core.lattice.Lanes;
import rca201.core.lattice.Side;
import rca201.core.link.Draws;

/**
 * The draws of jobs in lanes, a round of 64 steps at a time. They are turned from words by job into
 * words by step for the replay, and back again with what each end saw, to be counted by job.
 */
final class LaneDraws {
  static final int ROUND = Long.SIZE;

  /** One end's record of a round. Each array has a word for each step, and then for each lane. */
  static final class End {
    /** The cell of each edge with an empty inner neighbour, by its other three sites. */
    private final int[] cells = new int[8];

    private final long[] drawn = new long[ROUND];
    private final long[] forced = new long[ROUND];
    private final long[] counted = new long[ROUND];
    private final long[] fourth = new long[ROUND];
    private final long[] third = new long[ROUND];
    private final long[] outermost = new long[ROUND];
    private final long[] previous = new long[ROUND];
    private long lastToss;

    private End(Side side) {
      Arrays.setAll(cells, i -> DrawCounts.cell(side, side.asRightEdge((i & 6) << 1 | (i & 1)), 0));
    }

    long drawn(int step) {
      return drawn[step % ROUND];
    }

    /** Notes the four sites at this end, from the inside outwards, as its draw is made. */
    void note(int step, long fourthSite, long thirdSite, long inner, long endSite, long working) {
      int at = step % ROUND;
      long free = ~(inner | forced[at]);
      counted[at] = free & working;
      fourth[at] = fourthSite;
      third[at] = thirdSite;
      outermost[at] = endSite;
      previous[at] = lastToss;
      lastToss ^= (lastToss ^ drawn[at]) & free & ~endSite;
    }

    private void count(List<DrawCounts> counts) {
      for (long[] words : List.of(drawn, counted, fourth, third, outermost, previous)) {
        Lanes.transpose(words);
      }
      for (int lane = 0; lane < counts.size(); lane++) {
        count(lane, counts.get(lane));
      }
      // The last round may be short.
      Arrays.fill(counted, 0);
    }

    private void count(int lane, DrawCounts to) {
      long afterOne = previous[lane];
      long one = drawn[lane];
      for (int edge = 0; edge < cells.length; edge++) {
        long here =
            counted[lane]
                & having(fourth[lane], edge >> 2)
                & having(third[lane], edge >> 1)
                & having(outermost[lane], edge);
        if (here != 0) {
          to.add(cells[edge], 0, Long.bitCount(here & ~afterOne & ~one));
          to.add(cells[edge], 1, Long.bitCount(here & ~afterOne & one));
          to.add(cells[edge] + 1, 0, Long.bitCount(here & afterOne & ~one));
          to.add(cells[edge] + 1, 1, Long.bitCount(here & afterOne & one));
        }
      }
    }

    /** The places where a word has the value of the lowest bit of {@code value}. */
    private static long having(long word, int value) {
      return word ^ ((value & 1) - 1L);
    }
  }

  final End right = new End(Side.RIGHT);
  final End left = new End(Side.LEFT);

  /** For each lane, two bits a step; {@code forced} is empty if no lane has a forced draw. */
  private final List<long[]> drawn;

  private final List<long[]> forced;
  private final List<DrawCounts> counts;

  LaneDraws(List<Job> jobs, int steps) {
    int words = 2 * ((steps + ROUND - 1) / ROUND);
    List<Draws> all = jobs.stream().map(job -> job.block().draws()).toList();
    drawn = all.stream().map(draws -> words(draws.toBytes(), words)).toList();
    forced =
        all.stream().anyMatch(draws -> draws.lastForcedBefore(steps) >= 0)
            ? all.stream().map(draws -> forcedWords(draws, words)).toList()
            : List.of();
    counts = Stream.generate(DrawCounts::new).limit(jobs.size()).toList();
  }

  private static long[] words(byte[] bytes, int count) {
    long[] words = new long[count];
    ByteBuffer.wrap(Arrays.copyOf(bytes, Long.BYTES * count))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asLongBuffer()
        .get(words);
    return words;
  }

  private static long[] forcedWords(Draws draws, int count) {
    BitSet bits = new BitSet();
    ByteBuffer.wrap(draws.forcedBytes()).asCharBuffer().chars().forEach(bits::set);
    return Arrays.copyOf(bits.toLongArray(), count);
  }

  /** Makes ready the round that begins at a step. */
  void load(int firstStep) {
    spread(drawn, firstStep, right.drawn, left.drawn);
    if (!forced.isEmpty()) {
      spread(forced, firstStep, right.forced, left.forced);
    }
  }

  private static void spread(List<long[]> byLane, int firstStep, long[] toRight, long[] toLeft) {
    for (int half = 0; half < 2; half++) {
      long[] square = new long[Lanes.WIDTH];
      for (int lane = 0; lane < byLane.size(); lane++) {
        square[lane] = byLane.get(lane)[2 * firstStep / ROUND + half];
      }
      Lanes.transpose(square);
      for (int i = 0; i < ROUND / 2; i++) {
        toRight[half * ROUND / 2 + i] = square[2 * i];
        toLeft[half * ROUND / 2 + i] = square[2 * i + 1];
      }
    }
  }

  /** Counts the round that has been noted. */
  void count() {
    right.count(counts);
    left.count(counts);
  }

  List<DrawCounts> counts() {
    return counts;
  }
}
