package rca201.host.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rca201.host.cli.Ran.rca201;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.testing.Machine;

/** What a physicist needs to trust a result, trace it, and take it elsewhere. */
class PublishTest {

  @TempDir Path folder;

  private Path simulate(Object... flags) {
    Path log = folder.resolve("run.db");
    rca201(Stream.concat(Stream.of("simulate", "--out", log), Stream.of(flags)).toArray()).ok();
    return log;
  }

  /** The system's package serves only the system's Python, which need not be first on the PATH. */
  private static String pythonWithNumpy() throws Exception {
    for (String python :
        List.of(Machine.requireProgram("python3").toString(), "/usr/bin/python3")) {
      if (Files.exists(Path.of(python))
          && new ProcessBuilder(python, "-c", "import numpy").start().waitFor() == 0) {
        return python;
      }
    }
    Machine.require(false, "Python with NumPy");
    throw new AssertionError("require has thrown");
  }

  private String python(String program) throws Exception {
    Process process =
        new ProcessBuilder(pythonWithNumpy(), "-c", program)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.strip();
  }

  @Test
  void aMirrorIsNoSoliton() {
    JsonNode predicted =
        rca201("predict", "--ring", "--sites", 24, "--state", "mirror@16", "--json").ok().json();
    Path log = simulate("--ring", "--sites", 24, "--state", "mirror@16", "--steps", 600);

    assertThat(predicted.at("/state/plus").asInt(-1)).isZero();
    assertThat(predicted.at("/state/minus").asInt(-1)).isZero();
    for (String name : List.of("densityPlus", "densityMinus", "currentPlus", "currentMinus")) {
      assertThat(Ran.check(log).at("/pools/0/observables/" + name + "/measured").asDouble(-1))
          .isZero();
    }
  }

  @Test
  void theorySaysThatEndsAtTheirLimitsNeverRelax() {
    JsonNode limits =
        rca201("predict", "--xi", 0.001, "--omega", 0.001, "--json").json().get("thetaLeftMax");
    String theta = limits.get(0) + "," + limits.get(1) + "," + limits.get(2);

    assertThat(
            rca201(
                    "theory",
                    "--xi",
                    0.001,
                    "--omega",
                    0.001,
                    "--theta-left",
                    theta,
                    "--theta-right",
                    theta)
                .ok()
                .out())
        .contains("never relax")
        .doesNotContain("NaN");
  }

  @Test
  void predictOffersNoVarianceWhoseErrorIsUnknown() {
    JsonNode predicted =
        rca201(
                "predict",
                "--sites",
                64,
                "--xi",
                48,
                "--omega",
                0.28,
                "--theta-left",
                "0.0354,0,0",
                "--theta-right",
                "0,0.0359,0.00193",
                "--json")
            .ok()
            .json();

    assertThat(predicted.get("currentVariancePlus").isNull()).isTrue();
    assertThat(predicted.at("/reasons/currentVariancePlus").asText()).contains("Markov chain");
  }

  @Test
  void aLogThatLacksMostOfItsStepsSaysSo() throws Exception {
    Path log = simulate("--steps", 1_000_000, "--seed", 1);
    Ran.sql(log, "DELETE FROM blocks WHERE first_step > 0");

    assertThat(rca201("check", log).out())
        .containsPattern("agrees with the exact theory. .* 99.1% of the run's steps are missing");
    assertThat(rca201("measure", log).out()).contains("99.1% of the run's steps are missing");
    assertThat(rca201("measure", log, "--json").json().get("missingSteps").asLong())
        .isEqualTo(1_000_000 - 8192);
  }

  @Test
  void theDigestIsTheSameForABackupAndIsTheOneThatTheDocsDefine() throws Exception {
    Path log = simulate("--steps", 20_000, "--seed", 1, "--sites", 10, "--xi", 0.7);
    rca201("backup", log, "--out", folder.resolve("copy.db")).ok();
    JsonNode about = Ran.check(log).get("about");
    rca201("report", log, "--out", folder.resolve("run.html")).ok();

    assertThat(Ran.check(folder.resolve("copy.db")).get("about")).isEqualTo(about);
    assertThat(rca201("measure", log, "--json").json().get("about")).isEqualTo(about);
    assertThat(about.at("/recording/0").asText())
        .startsWith("Simulated by rca201 " + about.get("version").asText());
    assertThat(folder.resolve("run.html")).content().contains(about.get("digest").asText());
    assertThat(
            python(
                """
                import hashlib, sqlite3, struct
                sha = hashlib.sha256()
                rows = sqlite3.connect("run.db").execute("SELECT first_step, steps, start, draws, forced FROM blocks ORDER BY 1")
                for first, steps, start, draws, forced in rows:
                    sha.update(struct.pack(">ii8dqii", 10, 0, 0.7, 0.1, *[0] * 6, first, steps, len(forced or b"")))
                    sha.update(start + draws + (forced or b""))
                print(sha.hexdigest())
                """))
        .isEqualTo(about.get("digest").asText());
  }

  @Test
  void theDocsNumpyLinesReproduceTheMeanCountOfMeasure() throws Exception {
    Path log = simulate("--steps", 50_000, "--seed", 1, "--state", "vacuum");
    simulate("--steps", 30_000, "--seed", 2);
    rca201("export", log, "--configurations", "--out", folder.resolve("run.npz")).ok();
    String lines =
        Files.readString(Path.of("../docs/measure.md")).split("```python\n")[1].split("```")[0];

    assertThat(Double.parseDouble(python(lines)))
        .isCloseTo(
            rca201("measure", log, "--json")
                .json()
                .at("/pools/0/counting/plus/mean/measured")
                .asDouble(),
            within(1e-12));
  }

  @Test
  void anNpzHoldsTheRowsOfTheCsvAndTheStepsThatTheVerdictAverages() throws Exception {
    Path log = folder.resolve("run.db");
    try (InputStream golden = getClass().getResourceAsStream("/golden/version-1.db")) {
      Files.copy(golden, log);
    }
    simulate("--steps", 20_000, "--seed", 1, "--sites", 10);
    Ran.sql(log, "DELETE FROM blocks WHERE first_step = 8192");
    for (String name : List.of("run.csv", "run.npz")) {
      rca201("export", log, "--configurations", "--out", folder.resolve(name)).ok();
    }
    long averaged =
        Ran.check(log)
            .get("pools")
            .valueStream()
            .mapToLong(pool -> pool.get("averagedSteps").asLong())
            .sum();

    assertThat(
            python(
                """
                import numpy as np
                data = np.load("run.npz")
                bits, table = np.unpackbits(data["bits"], axis=1, bitorder="little"), data["stretches"]
                lines = iter(open("run.csv").read().splitlines()[1:])
                for segment, step, first, rows, sites, averaged in table:
                    for i, row in enumerate(bits[first:first + rows]):
                        assert next(lines).rstrip(",") == ",".join(map(str, [segment, step + i, *row[:sites]]))
                        assert not row[sites:].any()
                assert next(lines, None) is None and table["rows"].sum() == len(bits)
                print(table["rows"][table["averaged"]].sum())
                """))
        .isEqualTo(Long.toString(averaged));
  }

  @Test
  void measureLeadsWithWhatItMeasuredAndNamesPoolsByTheirScenes() throws Exception {
    Path log = simulate("--ring", "--steps", 100);
    simulate("--xi", 3, "--steps", 50);
    simulate("--steps", 30_000, "--seed", 1);
    Ran.sql(log, "UPDATE segments SET scene = '<b>calm' WHERE steps = 30000");
    List<String> lines = rca201("measure", log).ok().lines();
    rca201("report", log, "--out", folder.resolve("run.html")).ok();

    assertThat(lines.get(0)).startsWith("<b>calm (144 sites");
    assertThat(lines.subList(lines.size() - 6, lines.size()).toString())
        .containsSubsequence(
            "xi 3", "Nothing is measured yet. The first figure needs about", "ring");
    assertThat(String.join("\n", lines)).doesNotContainPattern("e\\+\\d");
    assertThat(folder.resolve("run.html"))
        .content()
        .contains("&lt;b&gt;calm (144 sites")
        .doesNotContain("<b>calm");
  }
}
