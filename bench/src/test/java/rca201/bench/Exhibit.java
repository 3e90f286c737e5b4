package rca201.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;
import rca201.core.link.Block;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.core.link.Segment;
import rca201.host.analysis.LiveJudge;
import rca201.host.analysis.Simulator;
import rca201.host.log.LogWriter;
import rca201.host.report.Json;
import rca201.testing.Machine;

/** Ninety days of a museum's playlist, beside one segment of as many steps. */
final class Exhibit {
  private static final String PLAYLIST = "playlist.db";
  private static final String PLAIN = "plain.db";

  private static final int EXPORTED_ROWS = 3_000_000;

  private final Path folder;

  private Exhibit(Path folder) {
    this.folder = folder;
  }

  static void measure(Path folder) throws Exception {
    long steps = PlaylistLog.write(folder.resolve(PLAYLIST), 90);
    Launched.run(folder, Launched.HOST, "simulate", "--steps", steps, "--seed", 1, "--out", PLAIN);
    Exhibit exhibit = new Exhibit(folder);
    exhibit.compare("check");
    Launched measured = Launched.median(folder, Launched.HOST, "measure", PLAIN);
    Benchmarks.row(
        "measure, plain", "%.2f s, %.0f MB", measured.seconds(), measured.peakMegabytes());
    exhibit.compare("report", "--out", "report.html");
    exhibit.compare("replay", "--to", 1);
    exhibit.compare("export", "--to", 1);
    exhibit.ratio(
        "check --json, against check, playlist",
        List.of("check", PLAYLIST, "--json"),
        List.of("check", PLAYLIST));
    List<Object> replay = List.of("replay", PLAIN, "--to", EXPORTED_ROWS, "--plain");
    exhibit.ratio(
        "export as CSV, against replay --plain",
        List.of("export", PLAIN, "--configurations", "--to", EXPORTED_ROWS),
        replay);
    exhibit.ratio(
        "export as .npz, against replay --plain",
        List.of("export", PLAIN, "--configurations", "--to", EXPORTED_ROWS, "--out", "rows.npz"),
        replay);

    PlaylistLog.repeat(folder.resolve(PLAYLIST), 10);
    Launched opened = Launched.median(folder, Launched.HOST, "replay", PLAYLIST, "--to", 1);
    Benchmarks.row(
        "replay --to 1, ten times that playlist",
        "%.2f s, %.0f MB",
        opened.seconds(),
        opened.peakMegabytes());
    // Its draws repeat, so its verdict is "inconsistent".
    Launched report =
        new Launched(folder, Map.of(), Launched.HOST, "report", PLAYLIST, "--out", "ten.html")
            .finishedWith(1);
    Benchmarks.row(
        "report, ten times that playlist",
        "%.0f s, %.0f MB",
        report.seconds(),
        report.peakMegabytes());
    exhibit.follow();
  }

  private void ratio(String name, List<Object> command, List<Object> against) throws Exception {
    Launched one =
        Launched.median(
            folder, Stream.concat(Stream.of(Launched.HOST), command.stream()).toArray());
    Launched other =
        Launched.median(
            folder, Stream.concat(Stream.of(Launched.HOST), against.stream()).toArray());
    Benchmarks.row(
        name,
        "%.2f s and %.2f s, %.1f×; %.0f MB",
        one.seconds(),
        other.seconds(),
        one.seconds() / other.seconds(),
        one.peakMegabytes());
  }

  private void compare(String command, Object... flags) throws Exception {
    List<Launched> both = new ArrayList<>();
    for (String log : List.of(PLAIN, PLAYLIST)) {
      both.add(
          Launched.median(
              folder,
              Stream.concat(Stream.of(Launched.HOST, command, log), Stream.of(flags)).toArray()));
    }
    Benchmarks.row(
        command + ", plain and playlist",
        "%.2f s and %.2f s, %.1f×; %.0f and %.0f MB",
        both.get(0).seconds(),
        both.get(1).seconds(),
        both.get(1).seconds() / both.get(0).seconds(),
        both.get(0).peakMegabytes(),
        both.get(1).peakMegabytes());
  }

  /** The live verdict on the tenfold log, as the pages see it. */
  private void follow() throws Exception {
    Benchmarks.row("record, stopping while it first reads that log", "%.1f s", stopAfter(3));
    Files.deleteIfExists(LiveJudge.checkpointOf(folder.resolve(PLAYLIST)));
    try (Launched view = view()) {
      Benchmarks.row(
          "live verdict, with no checkpoint",
          "%.1f s, %.0f MB",
          secondsUntil(view, view.startNanos, ""),
          view.peakMegabytes());
    }
    try (Launched view = view();
        LogWriter log = new LogWriter(folder.resolve(PLAYLIST))) {
      Machine.await("the page", () -> view.output().contains("Ctrl-C"));
      long up = System.nanoTime();
      Benchmarks.row(
          "live verdict, from a checkpoint",
          "%.2f s after the page is up, %.1f s after the launch, %.0f MB",
          secondsUntil(view, up, ""),
          (System.nanoTime() - view.startNanos) / 1e9,
          view.peakMegabytes());
      Coin coin = Coin.from(new SplittableRandom(1));
      Physics physics = Physics.open(144, 0.03, 0.03);
      Segment segment = new Segment(-1, 0, physics, physics.sample(coin), true, 0, "", 0);
      Simulator device = new Simulator(segment, coin);
      Block late = device.next(777);
      log.transaction(
          () -> {
            log.addBoot(-1, Instant.now(), new Position(0, 0));
            log.report(new SegmentReport(segment, 0, false));
            log.store(new Steps(-1, 0, device.next(1000)));
          });
      Benchmarks.row(
          "live verdict, after a boot",
          "%.2f s",
          secondsUntil(view, System.nanoTime(), " 777 missing"));
      log.transaction(() -> log.store(new Steps(-1, 0, late)));
      Benchmarks.row(
          "live verdict, after a refetched block",
          "%.2f s",
          secondsUntil(view, System.nanoTime(), " 0 missing"));
    }
    Benchmarks.row("record, stopping with a current verdict", "%.1f s", stopAfter(3));
  }

  private Launched view() throws IOException {
    return new Launched(
        folder,
        Map.of(),
        Launched.HOST,
        "view",
        PLAYLIST,
        "--no-browser",
        "--listen",
        "127.0.0.1:0");
  }

  /** Until the verdict is current, and its totals hold some words. */
  private static double secondsUntil(Launched view, long sinceNanos, String words)
      throws Exception {
    Machine.await("the page", () -> view.output().contains("Ctrl-C"));
    while (true) {
      JsonNode status = Json.MAPPER.readTree(view.fetch("api/status"));
      if (status.get("reading").asDouble() == 1 && status.get("totals").asText().contains(words)) {
        return (System.nanoTime() - sinceNanos) / 1e9;
      }
      assertThat(System.nanoTime() - sinceNanos).as(status.toString()).isLessThan(600_000_000_000L);
      Thread.sleep(50);
    }
  }

  /** From Ctrl-C to the end of a recording, which the demo is, on the long log. */
  private double stopAfter(int seconds) throws Exception {
    Launched demo =
        new Launched(
            folder,
            Map.of(),
            Launched.HOST,
            "demo",
            "--out",
            PLAYLIST,
            "--no-browser",
            "--listen",
            "127.0.0.1:0");
    long asked;
    try (demo) {
      Machine.await("the page", () -> demo.output().contains("Dashboard"));
      Thread.sleep(1000L * seconds);
      asked = System.nanoTime();
    }
    return (System.nanoTime() - asked) / 1e9;
  }
}
