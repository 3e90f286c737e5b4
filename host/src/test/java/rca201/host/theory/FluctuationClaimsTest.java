package rca201.host.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import rca201.core.exact.CountingStatistics;
import rca201.core.exact.Echoes;
import rca201.core.exact.Fillings;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Observable;
import rca201.core.exact.Physics;
import rca201.core.exact.Theta;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Soliton;
import rca201.testing.Reference;

class FluctuationClaimsTest {
  private static final Physics PHYSICS = Physics.open(8, 0.7, 0.3);
  private static final double SLIGHTLY = 1.000001;

  private static List<String> failures(Formulas formulas) {
    return FluctuationClaims.of(PHYSICS, formulas).stream()
        .filter(claim -> !claim.holds())
        .map(Claim::statement)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0.7,0.3", "1,1", "0.5,0.25", "1e-4,1e-4", "1e4,1e4", "1e-4,1e4", "1e4,1e-4", "50,5"})
  void everyClaimHoldsOverTheWholeRange(double xi, double omega) {
    assertThat(FluctuationClaims.of(Physics.open(10, xi, omega)))
        .hasSize(9)
        .filteredOn(claim -> !claim.holds())
        .isEmpty();
  }

  @Test
  void equalEndsHaveTheExactVarianceAtOtherThetasToo() {
    Theta theta = new Theta(0.1, 0.2, 0.15);
    Physics physics = new Physics(10, Motion.OPEN, new Fugacities(0.7, 0.7), theta, theta);
    Transitions chain = new Transitions(new Formulas(), physics);
    assertThat(new Echoes(physics).varianceIsExact()).isTrue();
    assertThat(chain.varianceRate(chain.stationary(), chain.passing(Soliton.MINUS)))
        .isCloseTo(new Echoes(physics).currentVariance(Soliton.MINUS), withinPercentage(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"8,3", "10,4", "12,5", "14,6"})
  void theMiddleOfAChainThatReflectsBlinksByTheLawUntilItHearsTheEnds(int sites, int longest) {
    Physics physics = PHYSICS.withSites(sites);
    assertThat(physics.obeysBlinkLaw(longest)).isTrue();
    assertThat(physics.obeysBlinkLaw(longest + 1)).isFalse();
    Transitions chain = new Transitions(new Formulas(), physics);
    Fillings fillings = Fillings.of(physics.fugacities());
    double[] lit = chain.values(state -> state.get(sites / 2 | 1));
    double[] dark = chain.values(state -> 1 - state.get(sites / 2 | 1));
    double[] weights = Transitions.times(chain.stationary(), lit);
    for (int steps = 1; steps <= longest; steps++) {
      weights = chain.stepped(weights);
      assertThat(Transitions.dot(weights, lit) * fillings.meanInterval())
          .isCloseTo(fillings.chanceOfInterval(steps), within(1e-12));
      weights = Transitions.times(weights, dark);
    }
  }

  @Test
  void endsThatReflectAreNoWindow() {
    assertThat(
            failures(
                new Formulas() {
                  @Override
                  Physics transparent(Physics physics) {
                    return physics;
                  }
                }))
        .contains(
            "transparent ends make a window on the endless chain",
            "successive intervals are independent",
            "the generating function, from the tilted matrix");
  }

  @Test
  void slightlyWrongFillingsFail() {
    assertThat(
            failures(
                new Formulas() {
                  @Override
                  Fillings fillings(Fugacities fugacities) {
                    Fillings right = super.fillings(fugacities);
                    return new Fillings(right.plus(), right.minus() * SLIGHTLY);
                  }
                }))
        .contains(
            "the fillings give the five observables",
            "the blink law",
            "the generating function, from the tilted matrix");
  }

  @Test
  void eachSlightlyWrongFormulaFailsItsOwnClaim() {
    Formulas wrong =
        new Formulas() {
          @Override
          double covariance(Fugacities fugacities, int distance) {
            return super.covariance(fugacities, distance) * (distance == 5 ? SLIGHTLY : 1);
          }

          @Override
          double correlationLength(Fugacities fugacities) {
            return super.correlationLength(fugacities) * SLIGHTLY;
          }

          @Override
          double currentVariance(Physics physics, Soliton soliton) {
            return super.currentVariance(physics, soliton) * SLIGHTLY;
          }
        };
    assertThat(failures(wrong))
        .containsExactly(
            "the correlation in space",
            "its length, from the second eigenvalue of T",
            "the variances of the currents",
            "the same with reflections, at omega = xi and theta = 0");
  }

  static Stream<JsonNode> reference() {
    return Reference.read("beyond").valueStream();
  }

  @ParameterizedTest
  @MethodSource("reference")
  void theChainOfFourteenSitesHasTheReferenceVariances(JsonNode known) {
    Physics physics = Physics.open(14, known.get("xi").asDouble(), known.get("omega").asDouble());
    Transitions chain = new Transitions(new Formulas(), physics);
    double[] steady = chain.stationary();
    JsonNode rates = known.at("/thetaZero/varianceRates(14)");
    for (Observable observable : Observable.ALL) {
      assertThat(chain.varianceRate(steady, chain.values(observable)))
          .isCloseTo(rates.get(observable.key()).asDouble(), withinPercentage(1e-6));
    }
    assertThat(new Echoes(physics).currentVariance(Soliton.MINUS))
        .isCloseTo(
            rates.get("currentMinus").asDouble(),
            withinPercentage(known.get("xi").equals(known.get("omega")) ? 1e-6 : 2));
  }

  @Test
  void theDistributionOfPassingSolitonsGrowsAsTheGeneratingFunctionSays() {
    double[] generating = new double[2];
    for (int i = 0; i < 2; i++) {
      double[] chances = PassingSolitons.distribution(PHYSICS, Soliton.MINUS, 96 + i);
      assertThat(Arrays.stream(chances).sum()).isCloseTo(1, within(1e-12));
      generating[i] =
          IntStream.range(0, chances.length).mapToDouble(n -> chances[n] * Math.exp(0.5 * n)).sum();
    }
    assertThat(Math.log(generating[1] / generating[0]))
        .isCloseTo(
            new CountingStatistics(Fillings.of(PHYSICS.fugacities())).generatingFunction(0, 0.5),
            within(1e-10));
  }

  /** This is what allows the formula for a longer chain with these ends. */
  @ParameterizedTest
  @CsvSource({"0.7,0.3", "50,5", "48,0.28", "0.1,0.0001", "10000,100", "10,1"})
  void withDefaultEndsTheVariancesFormulaIsCloseAlreadyAtFourteenSites(double xi, double omega) {
    Physics physics = Physics.open(14, xi, omega);
    for (Soliton soliton : Soliton.values()) {
      assertThat(new Echoes(physics).currentVariance(soliton))
          .isCloseTo(
              PassingSolitons.exactVariance(physics, soliton).orElseThrow(), withinPercentage(0.5));
    }
  }
}
