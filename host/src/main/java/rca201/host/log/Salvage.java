package rca201.host.log;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Numbers;
import rca201.core.link.Block;
import rca201.host.log.internal.Connections;
import rca201.host.log.internal.Database;
import rca201.host.log.internal.LogBytes;
import rca201.host.log.internal.PageRows;
import rca201.io.cli.FaultException;

/** Fills a new log with every row of a damaged one that can still be read and replayed. */
final class Salvage {
  private static final int MOST_NAMED = 20;

  /** A row's table is told by its number of columns. */
  private static final int BOOT_COLUMNS = 5;

  private static final int SEGMENT_COLUMNS = 23;
  private static final int BLOCK_COLUMNS = 11;
  private static final int EVENT_COLUMNS = 4;

  private final Database copy;
  private final LogReader reader;
  private final BlockTable blocks;

  /** The highest id of a segment that a block refers to. */
  private long lastSegment;

  private Salvage(Database copy) {
    this.copy = copy;
    reader = new LogReader(copy, () -> 0);
    blocks = new BlockTable(copy);
  }

  /** Returns what could not be saved, in sentences. These are also kept in the copy's events. */
  static List<String> copy(LogBytes log, String name, Path draft, Path out) {
    try (Database copy = Database.forWriting(draft)) {
      // The draft is thrown away if anything fails.
      copy.number("PRAGMA journal_mode = OFF");
      copy.execute("BEGIN");
      Salvage salvage = new Salvage(copy);
      salvage.scan(log, salvage::takeDescription);
      copy.update(
          "INSERT INTO boots SELECT boot, random(), NULL, 0, 0 FROM segments WHERE boot NOT IN"
              + " (SELECT id FROM boots) GROUP BY boot");
      salvage.scan(log, salvage::takeBlock);
      copy.update(
          "UPDATE segments SET steps = max(steps, ifnull((SELECT max(k.first_step + k.steps) FROM"
              + " blocks k WHERE segment = id), 0))");
      copy.update("UPDATE segments SET lost_before = steps");
      if (copy.number("SELECT count(*) FROM segments") == 0) {
        throw new FaultException(
            "Nothing in "
                + name
                + " can be saved: the description of every segment is lost. Restore a backup.");
      }
      List<String> losses = salvage.losses(log);
      copy.update(
          "INSERT INTO events VALUES (NULL, ?, 'salvage', ?)",
          WallTimes.ofEvent(Instant.now()),
          ("This log was salvaged from " + name + ". " + String.join(" ", losses)).strip());
      copy.execute("COMMIT");
      return losses;
    } catch (SQLException e) {
      throw Connections.failure(out, "write", e);
    }
  }

  private interface Step {
    void take(long id, List<@Nullable Object> values) throws SQLException;
  }

  private void scan(LogBytes log, Step step) throws SQLException {
    for (Iterator<PageRows.Row> rows = PageRows.of(log).iterator(); rows.hasNext(); ) {
      PageRows.Row row = rows.next();
      step.take(row.id(), row.values());
    }
  }

  private void takeDescription(long id, List<@Nullable Object> values) throws SQLException {
    // The id of these tables is stored as a null.
    if (values.isEmpty() || values.get(0) != null) {
      return;
    }
    values.set(0, id);
    String row =
        IntStream.rangeClosed(1, values.size())
            .mapToObj(column -> "?" + column)
            .collect(joining(", "));
    String insert =
        switch (values.size()) {
          case BOOT_COLUMNS -> "INSERT OR IGNORE INTO boots SELECT " + row;
          case EVENT_COLUMNS -> "INSERT OR IGNORE INTO events SELECT " + row;
          // Of two versions of a row, the later has more steps.
          case SEGMENT_COLUMNS ->
              values.subList(0, 18).contains(null)
                  ? ""
                  : "INSERT OR REPLACE INTO segments SELECT "
                      + row
                      + " WHERE NOT EXISTS (SELECT 1 FROM segments WHERE id = ?1 AND (steps, ended)"
                      + " >= (?16, ?18))";
          default -> "";
        };
    if (!insert.isEmpty()) {
      copy.update(insert, values.toArray());
    }
  }

  private void takeBlock(long id, List<@Nullable Object> values) throws SQLException {
    if (values.size() != BLOCK_COLUMNS || !(values.get(0) instanceof Long segmentId)) {
      return;
    }
    lastSegment = Math.max(lastSegment, segmentId);
    StoredSegment segment = reader.segment(segmentId, damage -> {}).orElse(null);
    if (segment == null) {
      return;
    }
    try {
      Block block =
          copy.list(
                  "SELECT ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11",
                  row -> Rows.block(row, segment.physics()),
                  values.toArray())
              .get(0);
      if (block.replayTo(block.endStep()).snapshot().digest() == block.endDigest()) {
        blocks.store(segment, block);
      }
    } catch (IllegalArgumentException damaged) {
      // It becomes a gap.
    }
  }

  private List<String> losses(LogBytes log) throws SQLException {
    List<String> losses =
        copy.list(
            "SELECT segment, first_step, steps FROM gaps WHERE steps IS NOT NULL LIMIT ?",
            row ->
                Numbers.format(
                    "Missing: %s from step %,d of segment %d.",
                    Numbers.counted(row.getLong(3), "step"), row.getLong(2), row.getLong(1)),
            MOST_NAMED + 1);
    if (losses.size() > MOST_NAMED) {
      losses.set(MOST_NAMED, "More steps are missing; 'rca201 check --json' lists the gaps.");
    }
    losses.addAll(
        copy.list(
            "SELECT before + 1, id - 1 FROM (SELECT id, lag(id, 1, 0) OVER (ORDER BY id) before"
                + " FROM (SELECT id FROM segments UNION SELECT ?1 + 1)) WHERE id > before + 1 LIMIT"
                + " ?2",
            row ->
                Numbers.format(
                    "Missing: segments %d to %d, whose settings are lost.",
                    row.getLong(1), row.getLong(2)),
            lastSegment,
            MOST_NAMED));
    if (log.bytesCutOff() > 0) {
      losses.add(
          "The file lacked its last "
              + Numbers.counted(log.bytesCutOff(), "byte")
              + "; any later segments are lost too.");
    }
    return losses;
  }
}
