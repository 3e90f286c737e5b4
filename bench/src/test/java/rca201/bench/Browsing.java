package rca201.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rca201.core.input.Numbers;
import rca201.testing.DevTools;
import rca201.testing.Machine;

/**
 * The processor time of a browser that shows the visitor screen at 1080p. Several builds run at the
 * same time, each with its own device, host and browser, so that all meet the same load.
 */
final class Browsing {
  private static final int WARM_UP_SECONDS = 15;

  /** Two of the magnifier's stories. */
  private static final int SECONDS = 80;

  private static final int SECONDS_BETWEEN_TAPS = 4;

  /** Notes the time of each frame in which something is drawn on the picture. */
  private static final String NOTE_FRAMES =
      """
      window.frameTimes = [];
      for (const name of ['putImageData', 'drawImage']) {
        const draw = CanvasRenderingContext2D.prototype[name];
        CanvasRenderingContext2D.prototype[name] = function (...all) {
          const now = Math.round(performance.now());
          if (this.canvas.id === 'picture' && !(now - frameTimes.at(-1) < 8)) frameTimes.push(now);
          return draw.apply(this, all);
        };
      }
      """;

  private Browsing() {}

  /** Compares this build with the built checkouts in {@code others}. */
  static void measure(Path folder, List<Path> others) throws Exception {
    List<Path> builds = Stream.concat(Stream.of(Machine.ROOT), others.stream()).toList();
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    compare(folder, builds, "thin-gas", false, "scenes.start=thin-gas");
    compare(folder, builds, "wind with taps", true, "scenes.start=wind");
    compare(
        folder,
        builds,
        "closed",
        false,
        "hours.open=10:00-18:00",
        "hours.closed=" + today.minusDays(1) + " to " + today.plusDays(1),
        "hours.trust_clock=true");
  }

  private static void compare(
      Path folder, List<Path> builds, String what, boolean taps, String... settings)
      throws Exception {
    List<AutoCloseable> running = new ArrayList<>();
    try {
      List<DevTools> browsers = new ArrayList<>();
      for (Path build : builds) {
        browsers.add(start(Files.createTempDirectory(folder, "b"), build, settings, running));
      }
      Thread.sleep(1000L * WARM_UP_SECONDS);
      for (DevTools browser : browsers) {
        browser.evaluate(NOTE_FRAMES);
      }
      double[] before = browsers.stream().mapToDouble(DevTools::cpuSeconds).toArray();
      long startNanos = System.nanoTime();
      for (int turn = 0; turn < SECONDS / SECONDS_BETWEEN_TAPS; turn++) {
        for (DevTools browser : taps ? browsers : List.<DevTools>of()) {
          browser.tap(turn % 2 == 0 ? 300 : 1600, 300);
        }
        Thread.sleep(1000L * SECONDS_BETWEEN_TAPS);
      }
      double seconds = (System.nanoTime() - startNanos) / 1e9;
      double[] after = browsers.stream().mapToDouble(DevTools::cpuSeconds).toArray();
      for (int i = 0; i < builds.size(); i++) {
        Benchmarks.row(
            "visitor screen, " + what + (i == 0 ? "" : ", in " + builds.get(i)),
            "%.1f%% of a core; %s",
            100 * (after[i] - before[i]) / seconds,
            smoothness(browsers.get(i), seconds));
      }
    } finally {
      for (int i = running.size() - 1; i >= 0; i--) {
        running.get(i).close();
      }
    }
  }

  private static DevTools start(
      Path folder, Path build, String[] settings, List<AutoCloseable> running) throws Exception {
    List<Object> device = new ArrayList<>(List.of(build.resolve("bin/rca201-device"), "run"));
    Stream.concat(
            Stream.of(
                "display.type=none",
                "entropy.source=seed:1",
                "link.port=none",
                "link.socket=" + folder.resolve("link")),
            Arrays.stream(settings))
        .forEach(setting -> device.addAll(List.of("--set", setting)));
    running.add(new Launched(folder, Map.of(), device.toArray()));
    Launched host =
        new Launched(
            folder,
            Map.of(),
            build.resolve("bin/rca201"),
            "record",
            "--wait",
            "--touch",
            "--port",
            "unix:" + folder.resolve("link"),
            "--out",
            "run.db",
            "--listen",
            "127.0.0.1:0");
    running.add(host);
    Machine.await("the pages", () -> host.output().contains("Visitor screen: "));
    DevTools browser = new DevTools(folder, 1920, 1080);
    running.add(browser);
    browser.open(host.output().replaceFirst("(?s).*Visitor screen: (\\S+).*", "$1"));
    return browser;
  }

  private static String smoothness(DevTools browser, double seconds) throws Exception {
    String[] times = browser.evaluate("frameTimes.join(' ')").split(" ", -1);
    double[] gaps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> Double.parseDouble(times[i]) - Double.parseDouble(times[i - 1]))
            .toArray();
    return gaps.length == 0
        ? "no frames"
        : Numbers.format(
            "%.1f frames/s, 90%% of them %.0f to %.0f ms apart",
            gaps.length / seconds,
            Benchmarks.quantile(gaps, 0.05),
            Benchmarks.quantile(gaps, 0.95));
  }
}
