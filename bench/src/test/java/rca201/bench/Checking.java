package rca201.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import rca201.core.input.Numbers;
import rca201.testing.Machine;

/** 'check' and 'view' on long logs. */
final class Checking {
  private Checking() {}

  static void measure(Path folder, double baseline) throws Exception {
    for (long steps : new long[] {200_000_000L, 2_000_000_000L}) {
      String log = steps + ".db";
      Launched simulate =
          Launched.run(
              folder,
              Launched.HOST,
              "simulate",
              "--sites",
              300,
              "--steps",
              steps,
              "--seed",
              1,
              "--out",
              log);
      Benchmarks.row(
          Numbers.format("simulate, %.0e steps", (double) steps),
          "%.1f s, %.2f× C",
          simulate.seconds(),
          steps / simulate.seconds() / baseline);
      Launched median = Launched.median(folder, Launched.HOST, "check", log);
      assertThat(median.output())
          .contains(Numbers.grouped(steps) + " steps replayed", "Verdict: consistent");
      Benchmarks.row(
          Numbers.format("check, %.0e steps", (double) steps),
          "%.2f s, %.2f× C, %.0f MB resident",
          median.seconds(),
          steps / median.seconds() / baseline,
          median.peakMegabytes());
    }
    scrub(folder, 2_000_000_000L);
  }

  /** From the moment that the page is up, while the verdict is still being worked out. */
  private static void scrub(Path folder, long steps) throws Exception {
    try (Launched view =
        new Launched(
            folder,
            Map.of(),
            Launched.HOST,
            "view",
            steps + ".db",
            "--no-browser",
            "--listen",
            "127.0.0.1:0")) {
      Machine.await("the page", () -> view.output().contains("Ctrl-C"));
      Random random = new Random(1);
      double[] millis = new double[50];
      for (int i = 0; i < millis.length; i++) {
        long start = System.nanoTime();
        assertThat(view.fetch("api/rows?count=200&last=" + random.nextLong(200, steps)).length)
            .isGreaterThan(200 * 300);
        millis[i] = (System.nanoTime() - start) / 1e6;
      }
      Benchmarks.row(
          "view, to any of those steps",
          "median %.0f ms, slowest %.0f ms",
          Benchmarks.quantile(millis, 0.5),
          Benchmarks.quantile(millis, 1));
    }
  }
}
