package rca201.core.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static rca201.core.lattice.Soliton.MINUS;
import static rca201.core.lattice.Soliton.PLUS;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import rca201.core.input.BadInputException;
import rca201.core.lattice.Side;
import rca201.testing.Reference;

class FluctuationFormulasTest {
  static Stream<JsonNode> reference() {
    return Reference.read("beyond").valueStream();
  }

  static Stream<Physics> wholeRange() {
    SplittableRandom random = new SplittableRandom(14);
    return Stream.concat(
        Stream.of(
            Physics.open(8, 1e-4, 1e-4),
            Physics.open(8, 1e4, 1e-4),
            Physics.open(8, 1e4, 1e4),
            Physics.open(8, 1, 1)),
        Stream.generate(
                () ->
                    Physics.open(
                        8,
                        Math.pow(10, random.nextDouble(-4, 4)),
                        Math.pow(10, random.nextDouble(-4, 4))))
            .limit(30));
  }

  private static void matches(double value, JsonNode expected) {
    assertThat(expected.isNumber()).isTrue();
    close(value, expected.asDouble(), 1e-8);
  }

  private static void close(double value, double expected, double relative) {
    assertThat(value).isCloseTo(expected, within(relative * Math.abs(expected)));
  }

  @ParameterizedTest
  @MethodSource("reference")
  void theReferenceValuesAreMatched(JsonNode known) {
    Physics physics = Physics.open(144, known.get("xi").asDouble(), known.get("omega").asDouble());
    Fillings fillings = Fillings.of(physics.fugacities());
    matches(fillings.plus(), known.get("fillingPlus"));
    matches(fillings.minus(), known.get("fillingMinus"));
    SpaceCorrelation space = new SpaceCorrelation(physics.fugacities());
    for (int i = 2; i <= 8; i++) {
      matches(fillings.chanceOfInterval(i), known.at("/blinks/" + i));
      matches(space.at(i), known.at("/space/" + i));
    }
    matches(space.at(1), known.at("/space/1"));
    if (physics.fugacities().xi() == 3) {
      // The root is double here, and the reference has only half of its digits.
      close(space.length(), 2 / Math.log((7 + Math.sqrt(13)) / 4), 1e-13);
      close(space.length(), known.get("correlationLength").asDouble(), 2e-8);
    } else {
      matches(space.length(), known.get("correlationLength"));
    }
    matches(SoundPeak.of(fillings, PLUS).variance(), known.get("peakVariancePlus"));
    matches(SoundPeak.of(fillings, MINUS).variance(), known.get("peakVarianceMinus"));
    matches(SoundPeak.of(fillings, PLUS).weight(), known.get("peakWeightPlus"));
    matches(SoundPeak.of(fillings, MINUS).weight(), known.get("peakWeightMinus"));

    Physics window = physics.withTransparentEnds();
    matches(window.thetaLeft().second(), known.at("/transparentThetas/0/1"));
    matches(window.thetaRight().second(), known.at("/transparentThetas/1/1"));
    CountingStatistics counting = new CountingStatistics(fillings);
    matches(counting.generatingFunction(0.5, 0), known.at("/transparent/scgf(0.5,0)"));
    matches(counting.generatingFunction(-0.4, 0.2), known.at("/transparent/scgf(-0.4,0.2)"));
    matches(new Echoes(window).currentVariance(PLUS), known.at("/transparent/currentVariancePlus"));

    BoundaryMap ends = new BoundaryMap(physics);
    matches(ends.reflection(Side.LEFT), known.at("/thetaZero/reflectionLeft"));
    matches(ends.reflection(Side.RIGHT), known.at("/thetaZero/reflectionRight"));
    matches(new Echoes(physics).relaxationSteps(), known.at("/thetaZero/relaxationSteps(144)"));
    Fillings stair = new Fillings(0, 0);
    for (int i = 0; i < 3; i++) {
      stair = ends.next(stair);
      matches(stair.plus(), known.at("/thetaZero/stairsFromEmpty/" + i + "/0"));
      matches(stair.minus(), known.at("/thetaZero/stairsFromEmpty/" + i + "/1"));
    }
  }

  @ParameterizedTest
  @MethodSource("wholeRange")
  void fillingsGiveWhatTheMatrixProductGives(Physics physics) {
    SteadyState steady = new SteadyState(physics.fugacities());
    Fillings fillings = Fillings.of(physics.fugacities());
    close(fillings.fugacities().xi(), physics.fugacities().xi(), 1e-8);
    close(fillings.fugacities().omega(), physics.fugacities().omega(), 1e-8);
    close(fillings.densityOfPlus(), Observable.DENSITY_PLUS.exact(steady), 1e-9);
    close(fillings.swapped().currentOfPlus(), Observable.CURRENT_MINUS.exact(steady), 1e-9);
    close(IntStream.range(0, 9000).mapToDouble(fillings::chanceOfInterval).sum(), 1, 1e-9);
    close(
        IntStream.range(0, 9000).mapToDouble(t -> t * fillings.chanceOfInterval(t)).sum(),
        1 / Observable.OCCUPATION.exact(steady),
        1e-9);
  }

  @ParameterizedTest
  @MethodSource("wholeRange")
  void transparentEndsSendTheSameWhateverArrives(Physics physics) {
    Fillings steady = Fillings.of(physics.fugacities());
    Physics window = physics.withTransparentEnds();
    Fillings sent = new BoundaryMap(window).next(new Fillings(0.9, 0.01));
    close(sent.plus(), steady.plus(), 1e-7);
    close(sent.minus(), steady.minus(), 1e-7);
    assertThat(physics.hasTransparentEnds()).isFalse();
    assertThat(window.describe()).endsWith(", transparent ends");
    assertThat(new Echoes(window).relaxationSteps()).isZero();
  }

  @ParameterizedTest
  @MethodSource("wholeRange")
  void theReflectionAtThetaZeroHasItsClosedForm(Physics physics) {
    double p = Fillings.of(physics.fugacities()).plus();
    double m = Fillings.of(physics.fugacities()).minus();
    close(
        new BoundaryMap(physics).reflection(Side.LEFT),
        p * (1 - p) * (1 - p * m) / ((1 + m) * (p + m - 2 * p * m)),
        1e-8);
  }

  @ParameterizedTest
  @MethodSource("wholeRange")
  void theGeneratingFunctionHasTheMeanAndTheVarianceAsItsSlopes(Physics physics) {
    Fillings fillings = Fillings.of(physics.fugacities());
    CountingStatistics counting = new CountingStatistics(fillings);
    assertThat(counting.generatingFunction(0, 0)).isCloseTo(0, within(1e-13));
    close(counting.tiltedCurrent(0), fillings.currentOfPlus(), 1e-8);
    close(
        (counting.tiltedCurrent(1e-3) - counting.tiltedCurrent(-1e-3)) / 2e-3,
        new Echoes(physics.withTransparentEnds()).currentVariance(PLUS),
        1e-4);
    double current = counting.tiltedCurrent(1);
    close(counting.rate(current), current - counting.generatingFunction(1, 0), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "0.3,two chances",
    "'0,3,0,1',decimals with a point",
    "'0,0.5',strictly between",
    "'0.5,1',strictly between",
    "'30,10',strictly between",
    "'0.5,0.00001',Raise the second",
    "'0.9999,0.5',Lower the first",
    "'a,0.5',must be a number"
  })
  void badFillingsAreRefusedWithTheMend(String text, String mend) {
    assertThatThrownBy(() -> Fillings.parse("fillings", text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(mend);
  }

  @Test
  void fillingsAreDescribedByShortFugacities() {
    Fugacities fugacities = Fillings.parse("fillings", " 0.5, 0.0001").fugacities();
    assertThat(Physics.open(8, fugacities.xi(), fugacities.omega()).describe())
        .isEqualTo("8 sites, xi 1.26001, omega 0.000158761");
  }
}
