package rca201.host.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Matrix;
import rca201.core.exact.Physics;
import rca201.core.exact.Reservoir;
import rca201.core.exact.SteadyState;
import rca201.core.exact.Theta;
import rca201.core.lattice.Charges;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;
import rca201.testing.PlainRule;

class TrialTest {
  private static final Physics PHYSICS = Physics.open(12, 0.7, 0.3);

  private static List<String> failures(Formulas formulas) {
    return Trial.of(PHYSICS, formulas).failed().stream().map(Claim::statement).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "0.7,0.3",
    "1,1",
    "0.5,0.25",
    "0.25,0.5",
    "1e-4,1e-4",
    "1e4,1e4",
    "1e-4,1e4",
    "1e4,1e-4",
    "0.01,1e-4",
    "100,1e4"
  })
  @Tag("slow")
  void everyClaimHoldsOverTheWholeRange(double xi, double omega) {
    Fugacities fugacities = new Fugacities(xi, omega);
    Function<Side, Theta> halfWay =
        side -> {
          Theta limits = new Reservoir(side, fugacities, Theta.ZERO).thetaLimits();
          return new Theta(limits.first() / 2, limits.second() / 3, limits.third() / 4);
        };
    assertThat(Trial.of(Physics.open(12, xi, omega), false).failed()).isEmpty();
    assertThat(
            Trial.of(
                    new Physics(
                        8,
                        Motion.OPEN,
                        fugacities,
                        halfWay.apply(Side.LEFT),
                        halfWay.apply(Side.RIGHT)),
                    false)
                .failed())
        .isEmpty();
  }

  @Test
  void theMisprintsFail() {
    assertThat(failures(Formulas.AS_PRINTED))
        .containsExactly(
            "the packing limit tells which Q+ and Q- occur",
            "lambda, the largest eigenvalue of T, solves the quartic");
  }

  @Test
  void aSlightlyWrongBoundaryTableFails() {
    assertThat(
            failures(
                new Formulas() {
                  @Override
                  double phi(Physics physics, Side side, int edge) {
                    return super.phi(physics, side, edge)
                        * (side == Side.LEFT && edge == 0b0010 ? 1.000001 : 1);
                  }
                }))
        .anyMatch(claim -> claim.startsWith("boundary: L"))
        .anyMatch(claim -> claim.contains("stationary"))
        .noneMatch(claim -> claim.startsWith("boundary: R"));
  }

  @Test
  void reservoirsThatSendNothingHaveNoUniqueState() {
    assertThat(
            failures(
                new Formulas() {
                  @Override
                  double phi(Physics physics, Side side, int edge) {
                    return 0;
                  }
                }))
        .anyMatch(claim -> claim.contains("unique"));
  }

  @Test
  void wrongCountsAndAWrongDelimiterFail() {
    assertThat(
            failures(
                new Formulas() {
                  @Override
                  double states(int sites, Charges charges) {
                    return super.states(sites, charges) + (charges.plus() == 4 ? 1 : 0);
                  }

                  @Override
                  double orbitOccupation(int sites, Charges charges) {
                    return 1 / 3.0;
                  }

                  @Override
                  Matrix delimited(Fugacities site, int value) {
                    return super.delimited(site.swapped(), value);
                  }
                }))
        .contains(
            "Omega counts the states with Q+ and Q-",
            "m_Q is the occupation over each whole orbit",
            "the cubic relation",
            "its dual",
            "V S is finite, even at omega = xi^2");
  }

  @Test
  void theRelaxationTimeIsThatOfADistributionSteppedByHand() {
    Physics physics = Physics.open(8, 0.7, 0.3);
    SteadyState exact = new SteadyState(physics.fugacities());
    Map<String, Double> chances = Map.of("00000000", 1.0);
    double[] distance = new double[121];
    for (int t = 1; t < distance.length; t++) {
      Map<String, Double> next = new HashMap<>();
      chances.forEach(
          (state, chance) ->
              IntStream.range(0, 4)
                  .forEach(
                      draws -> {
                        double right =
                            physics
                                .reservoir(Side.RIGHT)
                                .phi(Integer.parseInt(state.substring(4), 2));
                        double left =
                            physics
                                .reservoir(Side.LEFT)
                                .phi(
                                    Integer.parseInt(
                                        PlainRule.half(state, 2, '0', '0').substring(0, 4), 2));
                        next.merge(
                            PlainRule.open(state, draws & 1, draws >> 1),
                            chance
                                * (draws % 2 == 1 ? right : 1 - right)
                                * (draws > 1 ? left : 1 - left),
                            Double::sum);
                      }));
      chances = next;
      distance[t] =
          next.entrySet().stream()
              .mapToDouble(entry -> Math.abs(entry.getValue() - exact.probability(entry.getKey())))
              .sum();
    }
    assertThat(Trial.of(physics, false).relaxationSteps())
        .isCloseTo(60 / Math.log(distance[60] / distance[120]), withinPercentage(3));
  }

  @Test
  void roundingAtTheLimitsOfThetaIsNoFailure() {
    Theta nearLimit = new Theta(0.0916079783, 0.5218989359, 0.916079783);
    Trial trial =
        Trial.of(
            new Physics(10, Motion.OPEN, new Fugacities(0.1, 0.1), nearLimit, nearLimit), false);
    assertThat(trial.failed()).isEmpty();
    assertThat(trial.relaxationSteps()).isBetween(1e9, 1e12);
  }
}
