package rca201.core.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;

class BoundaryMapTest {
  @Test
  void theDefaultEndsSendBackNearlyHalfAndFillAChainInStairs() {
    BoundaryMap map = new BoundaryMap(Physics.DEFAULT);
    assertThat(map.reflection(Side.LEFT)).isCloseTo(0.4580398915498081, within(1e-9));
    Fillings first = map.next(new Fillings(0, 0));
    assertThat(first.plus()).isCloseTo(0.04379787190522274, within(1e-12));
    assertThat(map.next(first).minus()).isCloseTo(0.06516635795069127, within(1e-12));
  }

  @Test
  void theSteadyStateIsAFixedPointWhateverTheThetas() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200; i++) {
      Fugacities fugacities =
          new Fugacities(
              Math.pow(10, random.nextDouble(-4, 4)), Math.pow(10, random.nextDouble(-4, 4)));
      Physics physics =
          new Physics(
              8,
              Motion.OPEN,
              fugacities,
              anyTheta(Side.LEFT, fugacities, random),
              anyTheta(Side.RIGHT, fugacities, random));
      Fillings steady = Fillings.of(fugacities);
      Fillings next = new BoundaryMap(physics).next(steady);
      assertThat(next.plus() / steady.plus()).isCloseTo(1, within(1e-7));
      assertThat(next.minus() / steady.minus()).isCloseTo(1, within(1e-7));
    }
  }

  private static Theta anyTheta(Side side, Fugacities fugacities, SplittableRandom random) {
    Theta most = new Reservoir(side, fugacities, Theta.ZERO).thetaLimits();
    return new Theta(
        random.nextDouble() * most.first(),
        random.nextDouble() * most.second(),
        random.nextDouble() * most.third());
  }
}
