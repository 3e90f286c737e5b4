package rca201.host.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;
import rca201.core.lattice.Motion;
import rca201.core.lattice.WindowCounts;
import rca201.core.link.Block;
import rca201.core.link.Segment;
import rca201.host.analysis.Simulator;

class IntervalsTest {
  @Test
  void wholeIntervalsInLanesAreCountedLikeTheOthers() {
    Physics physics = Physics.open(130, 0.7, 0.3);
    Coin coin = Coin.from(new SplittableRandom(1));
    Segment segment = new Segment(1, 0, physics, physics.sample(coin), true, 0, "", 0);
    Block block = new Simulator(segment, coin).next(4000).slice(501, 4000);
    List<Intervals.Counted> all = Intervals.of(block, 501);
    assertThat(all)
        .extracting(Intervals.Counted::firstStep)
        .containsExactly(501L, 1024L, 2048L, 3072L);
    for (Intervals.Counted interval : all) {
      WindowCounts plain = new WindowCounts(130, Motion.OPEN, 1);
      long first = interval.firstStep();
      for (long step = first; step < Math.min(4000, first - first % 1024 + 1024); step++) {
        plain.add(block.replayTo(step));
      }
      assertThat(interval.counts().saved()).isEqualTo(plain.saved());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 16, 64})
  void fullBlocksSideBySideAreCountedAsOneByOne(int count) {
    Physics physics = Physics.open(130, 0.7, 0.3);
    Coin coin = Coin.from(new SplittableRandom(count));
    Simulator simulator =
        new Simulator(new Segment(1, 0, physics, physics.sample(coin), true, 0, "", 0), coin);
    List<Block> blocks =
        Stream.generate(() -> simulator.next(Block.MAX_STEPS)).limit(count).toList();
    assertThat(Intervals.ofEach(blocks))
        .usingRecursiveComparison()
        .isEqualTo(blocks.stream().map(block -> Intervals.of(block, block.firstStep())).toList());
  }
}
