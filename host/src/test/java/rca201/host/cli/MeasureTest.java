package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rca201.host.cli.Ran.rca201;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.scene.Settings;
import rca201.host.fluctuations.LiveSurvey;
import rca201.host.report.Json;
import rca201.io.file.SceneFile;
import rca201.testing.Machine;

class MeasureTest {
  private Path log;

  @BeforeEach
  void nameTheLog(@TempDir Path folder) {
    log = folder.resolve("run.db");
  }

  private void simulate(double xi, int steps, int seed) {
    rca201(
            "simulate",
            "--xi",
            xi,
            "--ends",
            "transparent",
            "--steps",
            steps,
            "--seed",
            seed,
            "--out",
            log)
        .ok();
  }

  @Test
  void everyFigureHasItsExactValueAndAnErrorOrSaysWhatItNeeds() {
    simulate(0.1, 30_000, 1);
    JsonNode pool = rca201("measure", log, "--json").ok().json().at("/pools/0");
    JsonNode predicted = rca201("predict", "--ends", "transparent", "--json").json();
    for (List<String> names :
        List.of(
            List.of("/blinks/4", "/blinks/4"),
            List.of("/sound/minus/velocity", "/peakVelocityMinus"),
            List.of("/sound/plus/weight", "/peakWeightPlus"),
            List.of("/sound/plus/variance", "/peakVariancePlus"),
            List.of("/counting/plus/mean", "/currentPlus"),
            List.of("/counting/minus/variance", "/currentVarianceMinus"))) {
      JsonNode figure = pool.at(names.get(0));
      double exact = predicted.at(names.get(1)).asDouble();
      assertThat(figure.fieldNames()).toIterable().containsExactly("measured", "exact", "sigma");
      assertThat(figure.get("exact").asDouble()).isCloseTo(exact, within(1e-12));
      assertThat(figure.get("measured").asDouble())
          .isCloseTo(exact, within(4 * figure.get("sigma").asDouble()));
    }
    assertThat(pool.at("/blinks/9/measured").isNull()).isTrue();
    assertThat(pool.at("/blinks/9/moreSteps").asLong()).isGreaterThan(1_000_000);
    assertThat(rca201("measure", log).ok().out())
        .contains("transparent ends: 30,000 steps")
        .containsPattern("3 steps +0\\.8\\d+ +0\\.00\\d+ +0\\.839\\d +[+-]\\d\\.\\d sigma")
        .doesNotContain("9 steps")
        .containsPattern(
            "\\d more figures are not measured yet. The next needs about [\\d,]+ more averaged"
                + " steps, a run [\\d.]+ times as long");
  }

  @Test
  void aLogOfTheFirstFormatIsAveragedAsTheVerdictAveragesIt() throws Exception {
    try (InputStream golden = getClass().getResourceAsStream("/golden/version-1.db")) {
      Files.copy(golden, log);
    }
    JsonNode judged = Ran.check(log).get("pools");
    JsonNode measured = rca201("measure", log, "--json").ok().json().get("pools");
    assertThat(measured).hasSameSizeAs(judged).anyMatch(pool -> pool.get("reason").isNull());
    for (int i = 0; i < judged.size(); i++) {
      for (String name :
          measured.get(i).get("reason").isNull()
              ? List.of("steps", "averagedSteps", "xi")
              : List.of("steps")) {
        assertThat(measured.get(i).get(name)).isEqualTo(judged.get(i).get(name));
      }
    }
  }

  @Test
  void damageAndABrokenRuleAreSaid() throws Exception {
    simulate(0.1, 30_000, 1);
    Ran.sql(log, "UPDATE blocks SET end_crc = end_crc + 1 WHERE first_step = 8192");
    assertThat(rca201("measure", log, "--json").ok().err()).contains("breaks the rule in 1 place");
    Ran.sql(log, "UPDATE blocks SET draws = x'00' WHERE first_step = 8192");
    Ran damaged = rca201("measure", log, "--json");
    assertThat(damaged.status()).isEqualTo(3);
    assertThat(damaged.json().at("/pools/0/averagedSteps").asInt()).isEqualTo(30_000 - 8192);
  }

  @Test
  void threeSettingsMakeAScan() {
    simulate(1, 10_000, 1);
    simulate(0.1, 10_000, 2);
    assertThat(rca201("measure", log, "--json").json().get("scan").isNull()).isTrue();
    simulate(10, 10_000, 3);
    JsonNode scan = rca201("measure", log, "--json").json().get("scan");
    assertThat(scan.get("points").findValuesAsText("xi")).containsExactly("0.1", "1.0", "10.0");
    JsonNode speed = scan.at("/points/2/minus/speed");
    assertThat(speed.get("measured").asDouble())
        .isCloseTo(
            scan.get("curve").get(scan.get("curve").size() - 1).at("/minus/speed").asDouble(),
            within(4 * speed.get("sigma").asDouble()));
  }

  @Test
  void theReadySceneFileScansXi() throws Exception {
    assertThat(
            SceneFile.parse(
                "scan", Files.readString(Path.of("../scenes/scan-xi.toml")), Settings.DEFAULT))
        .extracting(scene -> scene.change().applyTo(Settings.DEFAULT).physics())
        .hasSize(8)
        .doesNotHaveDuplicates()
        .allMatch(physics -> physics.hasTransparentEnds() && physics.fugacities().omega() == 0.3);
  }

  @Test
  void theLiveFiguresFollowAGrowingLogAndAFilledGap() throws Exception {
    simulate(0.1, 30_000, 1);
    Ran.sql(log, "CREATE TABLE held AS SELECT * FROM blocks WHERE first_step = 8192");
    Ran.sql(log, "DELETE FROM blocks WHERE first_step = 8192");
    try (LiveSurvey live = new LiveSurvey(log)) {
      Machine.await("the first look", () -> live.look().result().steps() == 30_000 - 8192);
      simulate(0.1, 5000, 2);
      Machine.await("the growth", () -> live.look().result().steps() == 35_000 - 8192);
      Ran.sql(log, "INSERT INTO blocks SELECT * FROM held");
      Ran.sql(log, "UPDATE log SET backfills = backfills + 1");
      Machine.await("the gap", () -> live.look().result().steps() == 35_000);
      assertThat(Json.MAPPER.readTree(Json.MAPPER.writeValueAsString(live.look().result())))
          .isEqualTo(((ObjectNode) rca201("measure", log, "--json").json()).without("about"));
    }
  }
}
