package rca201.core.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rca201.testing.PlainRule;

class HalfStepTest {
  private static final int SITES = 8;

  @ParameterizedTest
  @EnumSource(Motion.class)
  void theHalvesMakeTheStepAndASiteFlipsJustWhenItSeesTwoEmptyNeighbours(Motion motion) {
    for (int pattern = 0; pattern < 4 << SITES; pattern++) {
      Configuration start = Configuration.parse(PlainRule.digits(pattern >> 2, SITES));
      int draws = pattern & 3;
      List<HalfStep> halves = HalfStep.of(start, motion, draws);
      Chain whole = new Chain(start);
      whole.step(motion, draws);
      assertThat(halves.get(1).after()).isEqualTo(whole.snapshot());
      assertThat(halves.get(0).updates(2)).isEqualTo(motion != Motion.RING_BACKWARDS);
      for (HalfStep half : halves) {
        for (int site = 1; site <= SITES; site++) {
          int seen = half.neighbour(site, Side.LEFT) + half.neighbour(site, Side.RIGHT);
          assertThat(half.flips(site)).isEqualTo(half.updates(site) && seen == 0);
        }
      }
    }
  }
}
