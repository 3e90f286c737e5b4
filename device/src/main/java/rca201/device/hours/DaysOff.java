package rca201.device.hours;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;

/** The days on which the exhibit does not open: dates, ranges of them, or days of the week. */
final class DaysOff {
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
  private static final String YEAR = "(?: (?<year>\\d{4}))?";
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

  private DaysOff() {}

  static Predicate<LocalDate> read(String written) {
    // The comma of "January 4, 2027" does not part two dates.
    String text = Weekdays.tidied(written).replaceAll(", (?=\\d{4}($|[ ,]))", " ");
    List<Predicate<LocalDate>> parts =
        Arrays.stream(text.split(",", -1)).map(part -> part(part.strip(), written)).toList();
    return date -> parts.stream().anyMatch(part -> part.test(date));
  }

  private static Predicate<LocalDate> part(String text, String written) {
    Set<DayOfWeek> days = Weekdays.read(text).orElse(Set.of());
    if (!days.isEmpty()) {
      return date -> days.contains(date.getDayOfWeek());
    }
    String[] ends = text.split(" +- +", 2);
    Date first = date(ends[0], written);
    Date last = date(ends[ends.length - 1], written);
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

  private static Date date(String text, String written) {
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
    throw new BadInputException(
        "Cannot read the day "
            + Words.quote(written)
            + ". Write the month before the day: \"12-25\" for every year, \"2027-01-04\" for one,"
            + " or \"12-24 to 01-02\".");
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
