package rca201.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Simulated pupils do each lesson as it says. The careful must pass, and the usual mistakes fail.
 */
class HonestErrorsTest {
  private static final int PUPILS = 400;

  private static Trajectory run(Lesson lesson, String start, int seed) {
    return LabModel.run(start, lesson.ends(), 0, lesson.left(), lesson.right(), seed);
  }

  private static Trajectory run(Lesson lesson, int seed) {
    return run(lesson, lesson.start(seed), seed);
  }

  /** Two sigma should let 95% through: fewer is unfair, and nearly all is no check. */
  private static void assertHonest(
      String name, int question, int evidence, IntToDoubleFunction pupil) {
    Lesson lesson = LabModel.lesson(name);
    List<String> verdicts =
        IntStream.rangeClosed(1, PUPILS)
            .mapToObj(seed -> lesson.verdict(question, pupil.applyAsDouble(seed), evidence))
            .toList();
    double agree = verdicts.stream().filter("agrees"::equals).count() / (double) PUPILS;
    System.out.println("MEASURED " + name + " " + question + ": " + agree + " agree");
    assertThat(agree).isBetween(0.92, 0.985);
    assertThat(verdicts.stream().filter("differs"::equals).count()).isLessThan(PUPILS / 50);
  }

  @Test
  void speedPassesWithTheRulerAnywhereOnTheTrack() {
    Lesson lesson = LabModel.lesson("speed");
    Trajectory run = run(lesson, 1);
    for (int from = 0; from <= 28; from++) {
      for (int to = from + 20; to <= 48; to++) {
        for (int off = -1; off <= 1; off++) {
          double sites = run.walls(to).indexOf('+') - run.walls(from).indexOf('+') + off;
          assertThat(lesson.verdict(0, sites / (to - from), to - from)).isEqualTo("agrees");
        }
      }
    }
    for (double wrong : new double[] {1.5, 1, 0.5}) {
      assertThat(lesson.verdict(0, wrong, 20)).isEqualTo("differs");
    }
  }

  @Test
  void theShiftPassesWithTheRulerAnywhereBelowTheSixCollisions() {
    Lesson lesson = LabModel.lesson("collision");
    Trajectory run = run(lesson, 1);
    assertThat(run.walls(0).replace(".", "")).isEqualTo("+------");
    assertThat(run.walls(40).replace(".", "")).endsWith("-+");
    Trajectory alone = run(lesson, lesson.ghost(), 1);
    assertThat(alone.walls(10).indexOf('+')).isEqualTo(run.walls(10).indexOf('+'));
    for (int step = 40; step <= 54; step++) {
      assertThat(run.walls(step).indexOf('+') - alone.walls(step).indexOf('+')).isEqualTo(8);
    }
    for (int read = 7; read <= 9; read++) {
      assertThat(lesson.verdict(0, read / 6.0, 1)).isEqualTo("agrees");
    }
    for (double wrong : new double[] {0, 1, 2, 8}) {
      assertThat(lesson.verdict(0, wrong, 54)).isEqualTo("differs");
    }
  }

  @Test
  void ringsDifferByThreesOftenEnoughToShowIt() {
    Lesson lesson = LabModel.lesson("reversal");
    int[] surpluses =
        IntStream.rangeClosed(1, PUPILS)
            .mapToObj(seed -> run(lesson, seed))
            .mapToInt(run -> run.plus(0) - run.minus(0))
            .toArray();
    assertThat(Arrays.stream(surpluses).map(surplus -> surplus % 3)).containsOnly(0);
    assertThat(Arrays.stream(surpluses).filter(surplus -> Math.abs(surplus) == 3).count())
        .isGreaterThan(PUPILS / 3);
    assertThat(Arrays.stream(surpluses).filter(surplus -> surplus == 0).count())
        .isLessThan(PUPILS / 3);
    assertThat(lesson.verdict(0, 3, 5)).isEqualTo("agrees");
    assertThat(lesson.verdict(0, 6, 5)).isEqualTo("differs");
  }

  /** Turns the two dials in turn, until the theory gives the means of ten moments. */
  private static double[] fitted(int seed) {
    Trajectory run = run(LabModel.lesson("fugacities"), seed);
    double plus = IntStream.range(0, 10).map(i -> run.plus(500 * i)).average().orElseThrow();
    double minus = IntStream.range(0, 10).map(i -> run.minus(500 * i)).average().orElseThrow();
    double xi = 0.5;
    double omega = 0.5;
    for (int turn = 0; turn < 20; turn++) {
      xi *= plus / LabModel.expected("PLUS", xi, omega, 120);
      omega *= minus / LabModel.expected("MINUS", xi, omega, 120);
    }
    return new double[] {xi, omega};
  }

  @Test
  void fugacitiesFromTenMoments() {
    assertHonest("fugacities", 0, 10, seed -> fitted(seed)[0]);
    assertHonest("fugacities", 1, 10, seed -> fitted(seed)[1]);
    assertThat(LabModel.lesson("fugacities").verdict(0, 0.19, 10)).isEqualTo("differs");
  }

  @Test
  void theSpreadOfSixRuns() {
    Lesson lesson = LabModel.lesson("errors");
    assertHonest(
        "errors",
        0,
        6,
        pupil -> {
          List<Meter> meters =
              IntStream.range(0, 6).mapToObj(i -> run(lesson, 6 * pupil + i).meter(3, 0)).toList();
          meters.forEach(meter -> meter.moveTo(20_000));
          double mean = meters.stream().mapToDouble(Meter::average).sum() / 6;
          double squares = meters.stream().mapToDouble(m -> Math.pow(m.average() - mean, 2)).sum();
          return Math.sqrt(squares / 5) / meters.get(0).naiveError();
        });
    assertThat(lesson.verdict(0, 1, 6)).isEqualTo("differs");
    assertThat(lesson.verdict(0, -12, 6)).isEqualTo("differs");
  }

  @Test
  void theShareOfAThousandGaps() {
    Lesson lesson = LabModel.lesson("blinks");
    assertHonest(
        "blinks",
        0,
        1000,
        seed -> {
          Meter meter = run(lesson, seed).meter(17, 0);
          while (IntStream.rangeClosed(1, 8).map(meter::gaps).sum() < 1000) {
            meter.moveTo(meter.steps() + 1);
          }
          return meter.gaps(3) / 1000.0;
        });
    assertThat(lesson.verdict(0, 0.5, 5800)).isEqualTo("differs");
  }

  @Test
  void theEdgeOfOneCone() {
    Lesson lesson = LabModel.lesson("butterfly");
    assertHonest(
        "butterfly",
        0,
        80,
        seed -> {
          int site = lesson.twinSite(seed);
          StringBuilder twin = new StringBuilder(lesson.start(seed));
          twin.setCharAt(site - 1, twin.charAt(site - 1) == '1' ? '0' : '1');
          String one = run(lesson, seed).state(80);
          String other = run(lesson, twin.toString(), seed).state(80);
          int edge =
              IntStream.range(0, one.length())
                  .filter(i -> one.charAt(i) != other.charAt(i))
                  .max()
                  .orElseThrow();
          return (edge + 1 - site) / 80.0;
        });
    assertThat(lesson.verdict(0, 2.0 / 3, 80)).isEqualTo("differs");
  }
}
