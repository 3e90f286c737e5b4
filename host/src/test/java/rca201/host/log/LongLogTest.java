package rca201.host.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.link.Message.Position;
import rca201.host.cli.Ran;

/** Logs of very many segments. Work is counted in rows and not in time. */
class LongLogTest {
  @TempDir Path folder;

  /** Boots of 1,000 segments, which have no blocks and take {@code id % 7} steps each. */
  private Path logOf(int boots) throws SQLException {
    Path log = folder.resolve("run.db");
    Ran.rca201("simulate", "--sites", 8, "--steps", 1, "--seed", 1, "--out", log).ok();
    String counting = "WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n LIMIT %d) ";
    Ran.sql(
        log, counting.formatted(boots - 1) + "INSERT INTO boots SELECT i, i, NULL, 0, 0 FROM n");
    Ran.sql(
        log,
        counting.formatted(boots * 1000 - 1)
            + "INSERT INTO segments SELECT i, (i + 999) / 1000, (i - 1) % 1000, sites, motion, xi,"
            + " omega, theta_left, theta_right, start, 1, 0, '', 0, 0, i % 7, 0, 1, NULL, NULL,"
            + " NULL, NULL, NULL FROM n, segments WHERE id = 1");
    return log;
  }

  @Test
  void everyStretchIsThatOfCountingFromTheStart() throws SQLException {
    // More than the index has marks for, so that it has to thin them.
    int segments = 300_000;
    List<Long> offsets = new ArrayList<>(List.of(0L));
    for (int id = 1; id <= segments; id++) {
      offsets.add(offsets.get(id - 1) + id % 7 + 1);
    }
    Random random = new Random(1);
    try (LogReader log = new LogReader(logOf(segments / 1000))) {
      Timeline timeline = new Timeline(log, damage -> assertThat(damage).isEmpty());
      for (int trial = 0; trial < 60; trial++) {
        long from = (long) Math.pow(offsets.get(segments) + 100.0, random.nextDouble(0.3, 1));
        from = trial == 50 ? offsets.get(segments) - 3 : from;
        long to = from + random.nextInt(1500);
        long next = from;
        for (Timeline.Span span : timeline.stretch(from, to)) {
          assertThat(offsets.get((int) span.segment().id() - 1) + span.from()).isEqualTo(next);
          next += span.to() - span.from() + 1;
        }
        assertThat(next - 1)
            .isEqualTo(Math.min(to, offsets.get(segments) - 1))
            .isEqualTo(timeline.lastUpTo(to));
      }
      assertThat(timeline.last()).isEqualTo(offsets.get(segments) - 1);
    }
  }

  @Test
  void theTimelineStandsStillUntilItIsRefreshed() throws SQLException {
    Path file = logOf(2);
    try (LogReader log = new LogReader(file)) {
      Timeline timeline = new Timeline(log, damage -> {});
      long last = timeline.last();
      Ran.sql(file, "UPDATE segments SET steps = steps + 10 WHERE id = 2000");
      assertThat(timeline.last()).isEqualTo(last);
      timeline.refresh();
      assertThat(timeline.last()).isEqualTo(last + 10);

      Ran.sql(file, "UPDATE segments SET steps = steps + 100 WHERE id = 2");
      Ran.sql(file, "UPDATE log SET backfills = backfills + 1");
      timeline.refresh();
      assertThat(timeline.last()).isEqualTo(last + 110);
    }
  }

  @Test
  void aSegmentIsReadOnlyWhenItIsWantedAndItsDamageIsToldOnce() throws SQLException {
    Path log = logOf(2);
    Ran.sql(log, "UPDATE segments SET motion = 'sideways' WHERE id = 1500");
    assertThat(Ran.rca201("replay", log, "--to", 1).ok().lines()).hasSize(2);
    Ran whole = Ran.rca201("export", log, "--configurations");
    assertThat(whole.status()).isEqualTo(3);
    assertThat(whole.err()).containsOnlyOnce("Segment 1500 is damaged");
  }

  @Test
  void theWriterLooksNoFurtherBackThanTheDeviceRemembers() throws SQLException {
    try (LogWriter log = new LogWriter(logOf(5))) {
      log.transaction(
          () -> {
            log.awaitFrom(5, new Position(990, 2));
            assertThat(log.awaited(5).segments()).hasSizeBetween(9, 10);
            assertThat(log.progress(5)).hasSize(1000);

            long before = log.database().number("SELECT total_changes()");
            log.giveUpBefore(5, new Position(992, 0));
            log.addBoot(6, null, new Position(0, 0));
            assertThat(log.database().number("SELECT total_changes()") - before).isBetween(9L, 16L);
          });
    }
  }
}
