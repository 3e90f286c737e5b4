package rca201.host.log;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a log holds, told without replaying it. */
public final class RunSummary {
  /** {@code date} is in UTC, and null for what has no time, such as a simulation. */
  public record Day(@Nullable String date, long boots, long segments, long steps) {}

  private RunSummary() {}

  /** The segments of the latest days, oldest first, by the day on which they began. */
  public static List<Day> days(LogReader log, int most) {
    // By boot first, so that a date is worked out for each day and not for each segment.
    return log.list(
        """
        WITH starts AS MATERIALIZED (
          SELECT id, CAST(1000 * unixepoch(started_utc, 'subsec') AS INTEGER) ms FROM boots)
        SELECT * FROM (
          SELECT date(day * 86400, 'unixepoch'), count(*), sum(segments), sum(steps) FROM (
            SELECT (ms + start_ms) / 86400000 day, count(*) segments, sum(steps) steps
            FROM segments CROSS JOIN starts ON starts.id = boot GROUP BY boot, day)
          GROUP BY day ORDER BY day DESC LIMIT ?)
        ORDER BY 1
        """,
        row -> new Day(row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4)),
        most);
  }

  public static boolean hasBoot(LogReader log, long token) {
    return log.number("SELECT 1 FROM boots WHERE token = ?", token) == 1;
  }

  /** Whether the log has more segments than this. It counts no further. */
  public static boolean hasMoreSegmentsThan(LogReader log, int count) {
    return log.number("SELECT 1 FROM segments LIMIT 1 OFFSET ?", count) == 1;
  }
}
