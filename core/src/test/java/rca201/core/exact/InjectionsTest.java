package rca201.core.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;
import rca201.core.lattice.Soliton;
import rca201.core.lattice.Vacua;
import rca201.testing.PlainRule;

class InjectionsTest {
  private static final int SITES = 40;

  @ParameterizedTest
  @CsvSource({"0.0001, 0.0001, 0", "0.3, 0.001, 0", "0.1, 0.1, 0.9", "3, 3, 0", "2, 0.5, 0.9"})
  void everyInjectionBringsASolitonIn(double xi, double omega, double shareOfThetaLimit) {
    Physics physics = physics(new Fugacities(xi, omega), shareOfThetaLimit);
    Dynamics dynamics = new Dynamics(physics);
    Random random = new Random(1);
    Chain chain = new Chain(Configuration.of(SITES, site -> false));
    Injections injections = new Injections();
    for (int trial = 0; trial < 400; trial++) {
      Side side = Side.values()[trial % 2];
      for (int idle = 70 + random.nextInt(3); idle > 0; idle--) {
        injections.step(dynamics, chain, Coin.from(random));
        assertThat(injections.forced()).isZero();
      }
      injections.ask(side);
      for (int forcedSteps = 0, waited = 0; forcedSteps < 3; waited++) {
        assertThat(waited).isLessThan(1000);
        String before = chain.snapshot().toString();
        int draws = Dynamics.draws(injections.step(dynamics, chain, Coin.from(random)));
        assertThat(chain.snapshot()).hasToString(PlainRule.open(before, draws & 1, draws >> 1));
        assertThat(injections.forced()).isIn(0, side.bit());
        forcedSteps += Integer.signum(injections.forced());
      }
      assertThat(hasJustEntered(chain, side)).as("%s in %s", side, chain.snapshot()).isTrue();
    }
  }

  private static boolean hasJustEntered(Chain chain, Side side) {
    Vacua vacua = new Vacua(SITES).read(chain, Motion.OPEN);
    boolean found = false;
    for (int depth = 2; depth <= 7; depth++) {
      found |=
          side == Side.LEFT
              ? vacua.wallAfter(depth) == Soliton.PLUS
              : vacua.wallAfter(SITES - depth) == Soliton.MINUS;
    }
    return found;
  }

  private static Physics physics(Fugacities fugacities, double share) {
    return new Physics(
        SITES,
        Motion.OPEN,
        fugacities,
        theta(Side.LEFT, fugacities, share),
        theta(Side.RIGHT, fugacities, share));
  }

  private static Theta theta(Side side, Fugacities fugacities, double share) {
    List<Double> limits =
        new Reservoir(side, fugacities, new Theta(0, 0, 0)).thetaLimits().values();
    return new Theta(share * limits.get(0), share * limits.get(1), share * limits.get(2));
  }
}
