package rca201.host.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rca201.host.log.internal.Database;

/**
 * Finds the segment that holds the n-th configuration of a log. It keeps a bounded list of marks at
 * evenly spaced segments, and makes them only when they are needed. Not thread-safe.
 */
final class SegmentIndex {
  private static final int MOST_MARKS = 1024;
  private static final int FIRST_STRIDE = 256;
  private static final int ROWS_AT_A_TIME = 128;

  /** SQL for a segment's number of configurations. It is at least 1, even for a damaged row. */
  private static final String LENGTH = "max(CAST(steps AS INTEGER), 0) + 1";

  private static final String LENGTHS =
      "SELECT boot, number, " + LENGTH + " AS length FROM segments";
  private static final String FROM_MARK =
      " WHERE (boot, number) >= (?1, ?2) ORDER BY boot, number ";

  /** A place in the order of the run, and the number of the first configuration from there on. */
  record Mark(long boot, long number, long offset) {
    static final Mark START = new Mark(0, 0, 0);
  }

  /** A batch of spans, and where the next batch begins, or null if this is the last. */
  private record Page(List<Timeline.Span> spans, @Nullable Mark next) {}

  private record End(long boot, long number, long length) {}

  private final LogReader log;
  private List<Mark> marks = new ArrayList<>(List.of(Mark.START));
  private int stride = FIRST_STRIDE;
  private End end = new End(0, -1, 0);

  SegmentIndex(LogReader log) {
    this.log = log;
  }

  void forget() {
    marks = new ArrayList<>(List.of(Mark.START));
    stride = FIRST_STRIDE;
  }

  void findEnd() {
    String query = LENGTHS + " ORDER BY boot DESC, number DESC LIMIT 1";
    Database.RowReader<End> reader = row -> new End(row.getLong(1), row.getLong(2), row.getLong(3));
    end = log.first(query, reader).orElse(new End(0, -1, 0));
  }

  /** Returns the place of the segment with this configuration, or the place after the last. */
  Mark seek(long configuration) {
    Mark[] place = {markBefore(configuration)};
    log.scan(
        LENGTHS + FROM_MARK,
        row -> {
          Mark next = after(place[0], row.getLong(1), row.getLong(2), row.getLong(3));
          boolean passes = next != null && next.offset() <= configuration;
          place[0] = next != null && passes ? next : place[0];
          return passes;
        },
        place[0].boot(),
        place[0].number());
    return place[0];
  }

  boolean isPastEnd(Mark place) {
    return isPastEnd(place.boot(), place.number());
  }

  private boolean isPastEnd(long boot, long number) {
    return boot > end.boot() || (boot == end.boot() && number > end.number());
  }

  /** Returns the place after a segment, or null if the segment is newer than the last refresh. */
  private @Nullable Mark after(Mark place, long boot, long number, long length) {
    boolean isLast = boot == end.boot() && number == end.number();
    return isPastEnd(boot, number)
        ? null
        : new Mark(boot, number + 1, place.offset() + (isLast ? end.length() : length));
  }

  /** The spans between two configurations. A damaged segment is reported, and left out. */
  Stream<Timeline.Span> spans(long from, long to, Consumer<String> damaged) {
    return Stream.iterate(
            read(seek(from), from, to, damaged),
            Objects::nonNull,
            page -> page.next() == null ? null : read(page.next(), from, to, damaged))
        .flatMap(page -> page.spans().stream());
  }

  private Page read(Mark start, long from, long to, Consumer<String> damaged) {
    List<Timeline.Span> spans = new ArrayList<>();
    Mark[] place = {start};
    int[] rows = {0};
    log.scan(
        "SELECT s.*, b.token, b.started_utc, "
            + LENGTH
            + " AS length FROM segments s LEFT JOIN boots b ON b.id = s.boot"
            + FROM_MARK,
        row -> {
          Mark next =
              after(place[0], row.getLong("boot"), row.getLong("number"), row.getLong("length"));
          if (next == null) {
            return false;
          }
          StoredSegment segment = Rows.segmentOrNull(row, damaged);
          long offset = place[0].offset();
          if (segment != null && next.offset() > from) {
            long last = Math.min(next.offset() - 1, to);
            spans.add(new Timeline.Span(segment, Math.max(0, from - offset), last - offset));
          }
          place[0] = next;
          return next.offset() <= to && ++rows[0] < ROWS_AT_A_TIME;
        },
        start.boot(),
        start.number());
    return new Page(spans, rows[0] == ROWS_AT_A_TIME ? place[0] : null);
  }

  private Mark markBefore(long configuration) {
    // Adds marks only while the target could lie a whole stride of segments beyond the last one.
    for (boolean more = true; more && newest().offset() + stride <= configuration; ) {
      more = addMark();
    }
    int index = marks.size() - 1;
    while (index > 0 && marks.get(index).offset() > configuration) {
      index--;
    }
    return marks.get(index);
  }

  private Mark newest() {
    return marks.get(marks.size() - 1);
  }

  /** Adds the next mark, if there is one. Summing in SQL is far faster than reading the rows. */
  private boolean addMark() {
    Mark from = newest();
    String query = "SELECT boot, number FROM segments" + FROM_MARK + "LIMIT 1 OFFSET ?3";
    Database.RowReader<Mark> place = row -> new Mark(row.getLong(1), row.getLong(2), 0);
    Mark next = log.first(query, place, from.boot(), from.number(), stride).orElse(null);
    if (next == null || isPastEnd(next)) {
      return false;
    }
    String sum = "SELECT sum(length) FROM (" + LENGTHS + FROM_MARK + "LIMIT ?3)";
    long between = log.number(sum, from.boot(), from.number(), stride);
    marks.add(new Mark(next.boot(), next.number(), from.offset() + between));
    if (marks.size() > MOST_MARKS) {
      List<Mark> all = marks;
      marks = new ArrayList<>();
      IntStream.iterate(0, i -> i < all.size(), i -> i + 2).forEach(i -> marks.add(all.get(i)));
      stride *= 2;
    }
    return true;
  }
}
