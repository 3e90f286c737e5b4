package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rca201.host.cli.Ran.rca201;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.testing.Reference;

class PredictTest {
  private static final JsonNode KNOWN = Reference.read("beyond").get(1);

  private static Ran predict(String flags) {
    return rca201(Stream.of(("predict " + flags).split(" ", -1)).toArray());
  }

  @Test
  void eachValueSaysWhereItHoldsAndAMissingOneSaysWhy() {
    JsonNode json = predict("--xi 0.7 --omega 0.3 --tilt 0.5,0 --json").ok().json();
    for (String name :
        List.of(
            "/fillingMinus",
            "/correlationLength",
            "/peakVarianceMinus",
            "/peakWeightPlus",
            "/blinks/8")) {
      assertThat(json.at(name).asDouble()).isCloseTo(KNOWN.at(name).asDouble(), within(1e-10));
    }
    assertThat(json.get("reflectionRight").asDouble()).isCloseTo(0.2502938174, within(1e-9));
    assertThat(json.get("blinks").fieldNames())
        .toIterable()
        .hasSize(11)
        .startsWith("2")
        .endsWith("12");
    assertThat(json.at("/holds/fillingPlus").asText()).isEqualTo("exact");
    assertThat(json.at("/holds/relaxationSteps").asText()).isEqualTo("long chains");
    assertThat(json.at("/holds/peakVelocityMinus").asText()).isEqualTo("long lags");
    assertThat(json.get("scgf").isNull()).isTrue();
    assertThat(json.at("/reasons/scgf").asText()).contains("--ends transparent");
    assertThat(predict("--tilt 0.5,0").ok().out())
        .containsPattern("scgf +none: no formula")
        .containsPattern("relaxationSteps +248.0820453 +for long chains");
    assertThat(predict("--json").json().has("scgf")).isFalse();
  }

  @Test
  void fillingsAndTransparentEndsGiveTheGeneratingFunction() {
    String fillings = KNOWN.get("fillingPlus") + "," + KNOWN.get("fillingMinus");
    JsonNode json =
        predict("--fillings " + fillings + " --ends transparent --tilt -0.4,0.2 --json")
            .ok()
            .json();
    assertThat(json.get("xi").asDouble()).isEqualTo(0.7);
    assertThat(json.get("scgf").asDouble())
        .isCloseTo(KNOWN.at("/transparent/scgf(-0.4,0.2)").asDouble(), within(1e-12));
    assertThat(json.at("/holds/scgf").asText()).isEqualTo("exact");
    assertThat(json.get("reflectionLeft").asDouble(1)).isZero();
    assertThat(json.get("relaxationSteps").isNull()).isTrue();
  }

  @Test
  void aRingHasNoEndsAndATableOfItsStates() {
    JsonNode json = predict("--ring --sites 12 --state-counts --json").ok().json();
    assertThat(json.get("reflectionLeft").isNull()).isTrue();
    assertThat(json.at("/reasons/reflectionLeft").asText()).isEqualTo("a ring has no ends");
    assertThat(
            json.get("stateCounts").valueStream().mapToInt(row -> row.get("states").asInt()).sum())
        .isEqualTo(322);
    assertThat(predict("--ring --sites 12 --state-counts").out())
        .containsPattern("\\n  0 +0 +0.3333333333 +3\\R");
  }

  @Test
  void theEntropyDensityIsThatOfTheCountsOnALongRing() {
    JsonNode at =
        predict("--densities 0.1,0.05 --densities 0,0 --json").ok().json().get("entropyAt");
    JsonNode counted =
        predict("--ring --sites 480 --state-counts --json")
            .json()
            .get("stateCounts")
            .valueStream()
            .filter(row -> row.get("plus").asInt() == 48 && row.get("minus").asInt() == 24)
            .findFirst()
            .orElseThrow();
    assertThat(at.at("/0/entropyDensity").asDouble())
        .isCloseTo(Math.log(counted.get("states").asDouble()) / 480, within(0.01));
    assertThat(at.at("/1/entropyDensity").asDouble(-1)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "'--fillings 0.3,0.1 --omega 2',cannot go together with omega",
    "'--ends transparent --theta-left 0,0,0',cannot go together with theta_left",
    "--ends transparant,Did you mean transparent",
    "--tilt 0.5,two numbers",
    "'--tilt 99,0',from -20 to 20",
    "'--densities 0.3,0.3',No state has",
    "'--densities -0.1,0',out of range",
    "--state-counts,Add --ring",
    "--ring --sites 514 --state-counts,up to 512"
  })
  void whatCannotBeGivenIsRefused(String flags, String message) {
    Ran ran = predict(flags);
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains(message);
  }

  @Test
  void theorySaysWhenItUsedFewerSites() {
    assertThat(rca201("theory", "--sites", 12).ok().out())
        .contains(
            "12 sites were asked for",
            "12 on the ring, and only 10 on the open chain",
            "tilted matrix");
    assertThat(rca201("theory", "--sites", 8).ok().out()).doesNotContain("asked for");
  }
}
