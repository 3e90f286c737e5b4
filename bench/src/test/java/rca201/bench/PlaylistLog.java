package rca201.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import rca201.core.link.Message;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.core.view.Palette;
import rca201.device.config.DeviceConfig;
import rca201.device.engine.DeviceEnd;
import rca201.device.engine.Engine;
import rca201.device.engine.Screen;
import rca201.device.entropy.Entropy;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.host.log.LogWriter;
import rca201.io.serial.Link;

/**
 * A museum's log: the packaged config's example playlist round the clock, with a power cut and a
 * boot every morning. The real engine makes it, with each scene at its own rate.
 */
final class PlaylistLog {
  private static final String PLAYLIST = "thin-gas,collision,wind,dense-gas,mirror,rewind";
  private static final Duration SCENE = Duration.ofMinutes(2);
  private static final Instant OPENING = Instant.parse("2026-01-01T09:00:00Z");

  private PlaylistLog() {}

  /** Takes the new log's name, its days and, if wanted, how many times to repeat them. */
  public static void main(String[] args) throws SQLException {
    System.out.println(write(Path.of(args[0]), Integer.parseInt(args[1])) + " steps");
    repeat(Path.of(args[0]), args.length > 2 ? Integer.parseInt(args[2]) : 1);
  }

  /** Writes a new log, and returns its steps. */
  static long write(Path file, int days) {
    long[] steps = {0};
    try (LogWriter log = new LogWriter(file)) {
      for (int day = 0; day < days; day++) {
        int today = day;
        log.transaction(() -> steps[0] += writeDay(log, today));
      }
    }
    return steps[0];
  }

  private static long writeDay(LogWriter log, int day) throws SQLException {
    Notices notices = new Notices(text -> {});
    DeviceConfig config =
        DeviceConfig.read(null, List.of("scenes.playlist=" + PLAYLIST), Board.local(), notices);
    long boot = new SplittableRandom(day).nextLong();
    long[] nanos = {0};
    Entropy entropy = Entropy.open("seed:" + (day + 1), notices);
    Engine engine =
        new Engine(boot, config.program(), 1, entropy, Screen.NONE, () -> nanos[0], notices);
    DeviceEnd device =
        new DeviceEnd(
            engine, config.program(), Palette.DEFAULT, config.saved(), Link.PIPE_BYTES_PER_SECOND);
    log.addBoot(boot, OPENING.plus(Duration.ofDays(day)), new Position(0, 0));
    long steps = 0;
    for (long end = SCENE.toNanos(); end <= Duration.ofDays(1).toNanos(); end += SCENE.toNanos()) {
      // One turn takes a whole scene's steps, so that each block is sent and stored once.
      nanos[0] = end - 1;
      engine.tick();
      nanos[0] = end;
      engine.tick();
      for (Message sent = device.poll(nanos[0]); sent != null; sent = device.poll(nanos[0])) {
        if (sent instanceof SegmentReport report) {
          log.report(report);
        } else if (sent instanceof Steps block && log.store(block)) {
          steps += block.block().steps();
        }
      }
    }
    assertThat(steps).as("a day's steps").isGreaterThan(Duration.ofDays(1).toSeconds() * 9);
    return steps;
  }

  /**
   * Makes a log that many times as long by copying its boots. It replays, but its draws repeat, so
   * it is for timing and not for a verdict.
   */
  static void repeat(Path file, int times) throws SQLException {
    try (Connection log = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement sql = log.createStatement()) {
      sql.executeUpdate("PRAGMA synchronous = OFF");
      for (String table : List.of("boots", "segments", "blocks", "intervals")) {
        sql.executeUpdate("CREATE TEMP TABLE next_" + table + " AS SELECT * FROM " + table);
      }
      long boots = sql.executeQuery("SELECT max(id) FROM boots").getLong(1);
      long segments = sql.executeQuery("SELECT max(id) FROM segments").getLong(1);
      for (int copy = 1; copy < times; copy++) {
        // Ids are moved on in the copies, which have no keys to clash.
        sql.executeUpdate(
            """
            BEGIN;
            UPDATE next_boots SET id = id + %1$d, token = token + 1,
              started_utc = strftime('%%Y-%%m-%%dT%%H:%%M:%%SZ', started_utc, '%1$d days');
            UPDATE next_segments SET id = id + %2$d, boot = boot + %1$d;
            UPDATE next_blocks SET segment = segment + %2$d, entropy = 'hardware';
            UPDATE next_intervals SET segment = segment + %2$d;
            INSERT INTO boots SELECT * FROM next_boots;
            INSERT INTO segments SELECT * FROM next_segments;
            INSERT INTO blocks SELECT * FROM next_blocks;
            INSERT INTO intervals SELECT * FROM next_intervals;
            COMMIT
            """
                .formatted(boots, segments));
      }
    }
  }
}
