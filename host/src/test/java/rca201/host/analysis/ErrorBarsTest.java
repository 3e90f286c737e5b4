package rca201.host.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Physics;
import rca201.core.exact.Theta;
import rca201.core.input.Numbers;
import rca201.core.lattice.Motion;
import rca201.testing.Machine;

/** (measured - exact) / sigma should have a spread of 1. */
@Tag("slow")
class ErrorBarsTest {
  private static void assertSpread(Physics physics, long steps, int runs) {
    Map<String, DoubleSummaryStatistics> squares = new LinkedHashMap<>();
    BiConsumer<String, Double> note =
        (name, deviation) ->
            squares
                .computeIfAbsent(name, unused -> new DoubleSummaryStatistics())
                .accept(deviation * deviation);
    for (Verdict.Comparison result :
        IntStream.range(0, runs)
            .parallel()
            .mapToObj(
                seed ->
                    Runs.judge(Runs.steady(physics, seed), Runs.fair(seed), steps)
                        .verdict()
                        .pools()
                        .get(0)
                        .comparison())
            .toList()) {
      result
          .observables()
          .forEach((observable, estimate) -> note.accept(observable.key(), estimate.deviation()));
      note.accept("xi", (result.fit().xi() - physics.fugacities().xi()) / result.fit().xiSigma());
      note.accept(
          "omega",
          (result.fit().omega() - physics.fugacities().omega()) / result.fit().omegaSigma());
    }
    Machine.report(
        "spread over %d runs of %,d steps, %s: %s",
        runs,
        steps,
        physics.describe(),
        squares.entrySet().stream()
            .map(
                entry ->
                    Numbers.format(
                        "%s %.2f", entry.getKey(), Math.sqrt(entry.getValue().getAverage())))
            .collect(joining(", ")));
    assertThat(squares)
        .hasSize(7)
        .allSatisfy(
            (name, square) ->
                assertThat(Math.sqrt(square.getAverage())).as(name).isBetween(0.85, 1.15));
  }

  @ParameterizedTest
  @CsvSource({"0.02,0.02", "3,3", "0.7,0.05"})
  void inALesson(double xi, double omega) {
    assertSpread(Physics.open(144, xi, omega), 30_000, 300);
  }

  @Test
  void onALongerChainThanTheOneThatIsSimulated() {
    assertSpread(Physics.open(400, 100, 100), 60_000, 200);
  }

  @Tag("full")
  @ParameterizedTest
  @CsvSource({"0.01,0.01", "0.1,0.1", "3,3", "100,100", "0.7,0.3", "2,0.02"})
  void inALessonAndInALongRun(double xi, double omega) {
    assertSpread(Physics.open(144, xi, omega), 30_000, 1000);
    assertSpread(Physics.open(300, xi, omega), 2_000_000, 300);
  }

  @Tag("full")
  @Test
  void atTheEdgesOfTheSettings() {
    assertSpread(Physics.open(8, 0.1, 0.1), 30_000, 500);
    assertSpread(Physics.open(1000, 0.1, 0.1), 300_000, 300);
    assertSpread(Physics.open(1000, 3, 3), 300_000, 300);
    assertSpread(Physics.open(144, 1e4, 1e4), 300_000, 300);
    assertSpread(Physics.open(144, 1e-4, 1e-4), 3_000_000, 200);
    assertSpread(
        new Physics(
            144,
            Motion.OPEN,
            new Fugacities(0.7, 0.3),
            new Theta(0.1, 0.5, 0.2),
            new Theta(0.3, 0.3, 0.1)),
        300_000,
        300);
  }
}
