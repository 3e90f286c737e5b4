package rca201.device.hours;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;

/**
 * Some days of the year: weekdays, months, a range of dates, or one date.
 *
 * @param dates the part of the year to which {@code weekdays} are limited
 */
record Days(Kind kind, Predicate<LocalDate> dates, Set<DayOfWeek> weekdays) {
  /** How the days were named. Hours for a later kind replace those for an earlier one. */
  enum Kind {
    /** By weekdays or months. */
    USUAL,
    DATE_RANGE,
    DATE
  }

  private static final Set<DayOfWeek> WEEK = Set.of(DayOfWeek.values());
  static final Days ALL = new Days(Kind.USUAL, date -> true, WEEK);

  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
  private static final String YEAR = "(?: (?<year>\\d{4}))?";
  private static final Pattern MONTHS =
      Pattern.compile("([a-z]{3,9})\\.?(?: *- *([a-z]{3,9})\\.?)?");
  private static final List<Pattern> FORMS =
      Stream.of(
              "(?:(?<year>\\d{4})-)?(?<month>\\d\\d?)-(?<day>\\d\\d?)",
              "(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})?",
              DAY + "\\.? " + MONTH + YEAR,
              MONTH + " " + DAY + YEAR)
          .map(Pattern::compile)
          .toList();

  /** A date, or with no year that day of every year. */
  private record Date(@Nullable Integer year, MonthDay day) {}

  boolean contains(LocalDate day) {
    return weekdays.contains(day.getDayOfWeek()) && dates.test(day);
  }

  /** Whether these are the same weekdays all year. */
  boolean isWeekly() {
    return dates.equals(ALL.dates);
  }

  Days on(Set<DayOfWeek> others) {
    return new Days(kind, dates, others);
  }

  /** Reads an item of closed: weekdays, months, dates and ranges, with commas between them. */
  static List<Days> readClosed(String written) {
    return parts(withWholeRanges(Weekdays.tidied(written)))
        .map(
            part ->
                weekdays(part)
                    .map(ALL::on)
                    .or(() -> inCalendar(part, written))
                    .orElseThrow(() -> unreadable(written)))
        .toList();
  }

  /** Turns "29-31 dec" and "dec 29-31", with or without a year, into ranges of two whole dates. */
  private static String withWholeRanges(String tidied) {
    String days = "(?<![\\d-])(?<from>\\d\\d?) *- *(?<to>\\d\\d?)";
    String year = ",?(?<year> \\d{4}|)";
    String whole = "${from} ${month}${year} - ${to} ${month}${year}";
    return tidied
        .replaceAll("^" + days + " " + MONTH + year + "$", whole)
        .replaceAll("^" + MONTH + " " + days + year + "$", whole);
  }

  /**
   * Reads what stands before the times in an item of open: months or dates, with any weekdays after
   * or before them. The list is empty if the tidied text is something else.
   */
  static List<Days> readDated(String tidied, String written) {
    String text =
        tidied
            .replaceAll("\\b(from|on|in)\\b|:", " ")
            .replaceAll(" +", " ")
            .replaceAll("^[,. ]+|[, ]+$", "");
    List<Days> days = allInCalendar(text, written);
    for (int space = text.indexOf(' ');
        days.isEmpty() && space > 0;
        space = text.indexOf(' ', space + 1)) {
      String first = text.substring(0, space).replaceFirst(",$", "");
      String second = text.substring(space + 1);
      days = limited(first, second, written);
      days = days.isEmpty() ? limited(second, first, written) : days;
    }
    return days;
  }

  private static List<Days> limited(String calendar, String week, String written) {
    Set<DayOfWeek> named = weekdays(week).orElse(null);
    if (named == null) {
      return List.of();
    }
    List<Days> days = allInCalendar(calendar, written);
    if (days.stream().anyMatch(each -> each.kind == Kind.DATE)) {
      throw new BadInputException(
          Words.quote(written)
              + " has both a date and a weekday. Give the date alone, as in \"12-24"
              + " 10:00-14:00\".");
    }
    return days.stream().map(each -> each.on(named)).toList();
  }

  private static Optional<Set<DayOfWeek>> weekdays(String text) {
    return Weekdays.read(text).filter(days -> !days.isEmpty());
  }

  private static Stream<String> parts(String text) {
    // The comma of "January 4, 2027" does not part two dates.
    return Arrays.stream(text.replaceAll(", (?=\\d{4}($|[ ,]))", " ").split(",", -1))
        .map(String::strip);
  }

  private static List<Days> allInCalendar(String text, String written) {
    List<Optional<Days>> all = parts(text).map(part -> inCalendar(part, written)).toList();
    return all.stream().allMatch(Optional::isPresent)
        ? all.stream().flatMap(Optional::stream).toList()
        : List.of();
  }

  /** A month, a date, or a range of either. */
  private static Optional<Days> inCalendar(String text, String written) {
    Matcher months = MONTHS.matcher(text);
    if (months.matches()) {
      int first = month(months.group(1));
      int last = months.group(2) == null ? first : month(months.group(2));
      Predicate<LocalDate> season =
          date ->
              Math.floorMod(date.getMonthValue() - first, 12) <= Math.floorMod(last - first, 12);
      return first == 0 || last == 0
          ? Optional.empty()
          : Optional.of(new Days(Kind.USUAL, season, WEEK));
    }
    String[] ends = text.split(" +- +", 2);
    Date first = date(ends[0]);
    Date last = date(ends[ends.length - 1]);
    return first == null || last == null
        ? Optional.empty()
        : Optional.of(
            new Days(
                ends.length == 1 ? Kind.DATE : Kind.DATE_RANGE,
                between(first, last, written),
                WEEK));
  }

  private static Predicate<LocalDate> between(Date first, Date last, String written) {
    if (first.year() == null && last.year() == null) {
      boolean overNewYear = last.day().isBefore(first.day());
      return date -> {
        boolean begun = !MonthDay.from(date).isBefore(first.day());
        boolean unended = !MonthDay.from(date).isAfter(last.day());
        return overNewYear ? begun || unended : begun && unended;
      };
    }
    if (first.year() != null && last.year() != null) {
      LocalDate from = first.day().atYear(first.year());
      LocalDate until = last.day().atYear(last.year());
      if (!until.isBefore(from)) {
        return date -> !date.isBefore(from) && !date.isAfter(until);
      }
    }
    throw new BadInputException(
        Words.quote(written)
            + " is not a range of days. Put the earlier first, and give both a year or neither.");
  }

  private static @Nullable Date date(String text) {
    for (Pattern form : FORMS) {
      Matcher match = form.matcher(text);
      try {
        if (match.matches()) {
          MonthDay day =
              MonthDay.of(month(match.group("month")), Integer.parseInt(match.group("day")));
          Integer year = match.group("year") == null ? null : Integer.valueOf(match.group("year"));
          if (year == null || day.isValidYear(year)) {
            return new Date(year, day);
          }
        }
      } catch (DateTimeException noSuchDay) {
        break;
      }
    }
    return null;
  }

  static boolean isMonth(String word) {
    return word.matches("[a-z]{3,9}") && month(word) != 0;
  }

  static BadInputException unreadable(String written) {
    return new BadInputException(
        "Cannot read the day "
            + Words.quote(written)
            + ". Write it like \"25 Dec\" for every year, \"4 Jan 2027\" for one, \"29 Dec to 31"
            + " Dec\" for a range, or \"Apr-Oct\" for a season. A date takes no weekday. In"
            + " numbers, put the month before the day, as in \"12-25\".");
  }

  /** From 1 to 12, or 0 for a word that is no month. */
  private static int month(String text) {
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : Arrays.stream(Month.values())
            .filter(month -> Words.of(month).startsWith(text))
            .mapToInt(Month::getValue)
            .findFirst()
            .orElse(0);
  }
}
