package rca201.core.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;

/** Lanes against single chains, with the counted lanes changing at random. */
class LanesTest {
  private static final int BINS = 5;

  private final SplittableRandom random = new SplittableRandom(1);

  private interface CountingStep {
    void take(long right, long left, long counted);
  }

  private WindowCounts besideChains(
      List<Configuration> starts, Motion motion, Lanes lanes, CountingStep step) {
    List<Chain> chains = starts.stream().map(Chain::new).toList();
    WindowCounts expected = new WindowCounts(starts.get(0).sites(), motion, BINS);
    long counted = 0;
    for (int t = 0; t < 300; t++) {
      long right = random.nextLong() & random.nextLong();
      long left = random.nextLong();
      counted = random.nextInt(8) > 0 ? counted : random.nextLong() >>> (64 - starts.size());
      step.take(right, left, counted);
      for (int lane = 0; lane < chains.size(); lane++) {
        if ((counted >>> lane & 1) == 1) {
          expected.add(chains.get(lane));
        }
        chains.get(lane).step(motion, (int) ((right >>> lane & 1) | (left >>> lane & 1) << 1));
      }
    }
    assertThat(lanes.snapshots()).isEqualTo(chains.stream().map(Chain::snapshot).toList());
    assertThat(lanes.snapshot(0)).isEqualTo(chains.get(0).snapshot());
    return expected;
  }

  private List<Configuration> unfrozen(int sites, double fugacity, int width) {
    return Stream.generate(() -> Physics.open(sites, fugacity, fugacity).sample(Coin.from(random)))
        .limit(width)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"8,1,64", "10,0.05,3", "128,30,64", "130,1,17", "300,0.1,64"})
  void theShortCutCountsEveryPatternExactly(int sites, double fugacity, int width) {
    List<Configuration> starts = unfrozen(sites, fugacity, width);
    Lanes lanes = new Lanes(starts);
    LaneCounter counter = new LaneCounter(lanes);
    WindowCounts expected = besideChains(starts, Motion.OPEN, lanes, counter::step);
    WindowCounts counts = new WindowCounts(sites, Motion.OPEN, BINS);
    counter.addTo(counts);
    assertThat(counts.saved()).isEqualTo(expected.saved());
  }

  @ParameterizedTest
  @CsvSource({"4,RING", "6,RING_BACKWARDS", "8,RING", "128,RING_BACKWARDS", "130,RING"})
  void theShortCutForRingsCountsEveryPatternExactly(int sites, Motion motion) {
    List<Configuration> starts =
        Stream.generate(() -> Configuration.of(sites, site -> random.nextInt(6) == 0))
            .filter(start -> !start.hasFrozenPair(motion))
            .limit(40)
            .toList();
    Lanes lanes = new Lanes(starts);
    RingCounter counter = new RingCounter(lanes);
    WindowCounts expected =
        besideChains(
            starts,
            motion,
            lanes,
            (right, left, counted) -> {
              counter.count(counted);
              lanes.step(motion, right, left);
            });
    WindowCounts counts = new WindowCounts(sites, motion, BINS);
    counter.addTo(counts);
    assertThat(counts.saved()).isEqualTo(expected.saved());
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 126, 130})
  void ringsAndFrozenPairsAreCountedAsInSingleChains(int sites) {
    for (Motion motion : sites < 8 ? List.of(Motion.RING) : List.of(Motion.values())) {
      List<Configuration> starts =
          Stream.generate(() -> Configuration.of(sites, site -> random.nextInt(5) == 0))
              .limit(40)
              .toList();
      Lanes lanes = new Lanes(starts);
      WindowCounts counts = new WindowCounts(sites, motion, BINS);
      WindowCounts expected =
          besideChains(
              starts,
              motion,
              lanes,
              (right, left, counted) -> {
                lanes.countInto(counts, counted);
                lanes.step(motion, right, left);
              });
      assertThat(counts.saved()).isEqualTo(expected.saved());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 130})
  void countsCanBeBinnedAfterwards(int sites) {
    List<Configuration> starts = unfrozen(sites, 1, 9);
    Lanes lanes = new Lanes(starts);
    lanes.count();
    WindowCounts expected = new WindowCounts(sites, Motion.OPEN, BINS);
    starts.forEach(start -> expected.add(new Chain(start)));
    assertThat(lanes.counts(BINS).saved()).isEqualTo(expected.saved());
  }
}
