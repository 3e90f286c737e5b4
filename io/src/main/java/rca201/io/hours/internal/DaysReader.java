package rca201.io.hours.internal;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;

/** Parses the days of one item of the opening hours, which may mix weekdays and dates. */
record DaysReader(String written, Consumer<String> doubts, DateReader dates) {
  /** Matches a full weekday and comma before a date, as in "monday, 15 february". */
  private static final Pattern WEEKDAY_OF_DATE =
      Pattern.compile(
          "\\b((?:mon|tues|wednes|thurs|fri|satur|sun)day),"
              + " (?=[a-z]{3,9}\\.? \\d|\\d\\d?[a-z.]* [a-z]|[\\d.-]*\\d{4})");

  DaysReader(String written, Consumer<String> doubts) {
    this(written, doubts, new DateReader(written, doubts));
  }

  /** Parses an item of the key "closed": a list of days, and any open dates after "except". */
  List<Days> closed() {
    String[] halves = Weekdays.tidied(written).split(",? except ", 2);
    List<Days> named = halves.length == 1 ? List.of() : dates.all(halves[1]);
    List<Dates> exceptions =
        named.stream()
            .filter(days -> days.kind() == Days.Kind.DATE)
            .map(days -> requireNonNull(days.dates()))
            .toList();
    if (halves.length > 1 && (named.isEmpty() || exceptions.size() < named.size())) {
      throw unreadable();
    }
    return closed(halves[0]).stream().map(days -> days.except(exceptions)).toList();
  }

  private List<Days> closed(String text) {
    boolean isPlainlyAList = written.matches("(?is).*(\\band\\b|[&+;]).*");
    String joined = isPlainlyAList ? text : withWeekdaysOfDates(text);
    List<Days> whole = limitedToWeekdays(withoutFillers(joined), " ");
    if (!whole.isEmpty() && dates.all(joined).isEmpty()) {
      return whole;
    }
    List<Days> listed = DateReader.parts(joined).stream().map(this::closedPart).toList();
    List<Days> others = listed.stream().filter(days -> days.dates() != null).toList();
    if (isPlainlyAList || others.size() != 1 || listed.size() == 1) {
      return listed;
    }
    Days other = others.get(0);
    if (other.kind() == Days.Kind.USUAL) {
      Dates months = requireNonNull(other.dates());
      boolean isSeason = months.first().getMonth() != months.last().getMonth();
      doubts.accept(
          "Write \"Mondays in January\" or \"Mondays from November to March\" for weekdays within"
              + " months, or use two items for both.");
      List<Days> season = isSeason ? limitedToWeekdays(joined, ", ") : List.of();
      return season.isEmpty() ? listed : season;
    }
    if (listed.size() == 2 && text.matches("[a-z]+(?<!s)\\.?,.*")) {
      doubts.accept("Use two items for both, or leave out the weekday for the date alone.");
    }
    return listed;
  }

  private Days closedPart(String part) {
    return weekdays(part)
        .map(Days.ALL::on)
        .or(() -> dates.one(part))
        .or(() -> limitedToWeekdays(withoutFillers(part), " ").stream().findFirst())
        .orElseThrow(this::unreadable);
  }

  /**
   * Removes the comma of "monday, 15 february" and of "mon, 2027-02-15", so that the weekday is
   * read as part of the date. A short name is dropped instead, and only if the date has a year and
   * falls on that weekday.
   */
  private String withWeekdaysOfDates(String text) {
    List<String> parts = DateReader.parts(text);
    String joined = WEEKDAY_OF_DATE.matcher(String.join(", ", parts)).replaceAll("$1 ");
    DateReader quiet = new DateReader(written, advice -> {});
    if (parts.size() == 2 && !parts.get(0).endsWith("days")) {
      DayOfWeek weekday = Weekdays.named(parts.get(0).replace(".", "")).orElse(null);
      Days date = quiet.one(parts.get(1)).filter(one -> one.kind() == Days.Kind.DATE).orElse(null);
      Dates day = date == null ? null : date.dates();
      if (day != null && !day.yearly() && day.first().getDayOfWeek() == weekday) {
        return parts.get(1);
      }
    }
    return quiet.all(joined).isEmpty() ? text : joined;
  }

  /**
   * Parses the text before the times in an item of the key "open": months or dates, with any
   * weekdays before or after them. The list is empty if the text is something else.
   */
  List<Days> dated(String tidied) {
    String text = withWeekdaysOfDates(withoutFillers(tidied));
    List<Days> days = dates.all(text);
    return days.isEmpty() ? limitedToWeekdays(text, ",? ") : days;
  }

  private static String withoutFillers(String text) {
    return text.replaceAll("\\b(from|on|in)\\b|:", " ")
        .replaceAll(" +", " ")
        .replaceAll("^[,. ]+|[, ]+$", "");
  }

  /** Parses weekdays and months or date ranges, in either order, around {@code separator}. */
  private List<Days> limitedToWeekdays(String text, String separator) {
    Matcher gap = Pattern.compile("(?<![, ])" + separator + "(?!,)").matcher(text);
    List<Days> days = List.of();
    while (days.isEmpty() && gap.find()) {
      String first = text.substring(0, gap.start());
      String second = text.substring(gap.end());
      days = limited(first, second);
      days = days.isEmpty() ? limited(second, first) : days;
    }
    return days;
  }

  private List<Days> limited(String calendar, String week) {
    Set<DayOfWeek> named = weekdays(week).orElse(null);
    List<Days> days = named == null ? List.of() : dates.all(calendar);
    return named == null || days.stream().anyMatch(each -> each.kind() == Days.Kind.DATE)
        ? List.of()
        : days.stream().map(each -> each.on(named)).toList();
  }

  private static Optional<Set<DayOfWeek>> weekdays(String text) {
    return Weekdays.read(text).filter(days -> !days.isEmpty());
  }

  BadInputException unreadable() {
    return new BadInputException(
        "Cannot read the day "
            + Words.quote(written)
            + ". Write it like \"25 Dec\" for every year, \"4 Jan 2027\" for one, \"29 Dec to 31"
            + " Dec\" for a range, or \"Apr-Oct\" for a season. In numbers, give the date alone,"
            + " with the month before the day, as in \"12-25\".");
  }
}
