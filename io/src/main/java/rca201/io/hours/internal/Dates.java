package rca201.io.hours.internal;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The dates from {@code first} to {@code last}, both included. Yearly dates are stored in one leap
 * year, and they run over New Year if {@code last} is the earlier.
 */
public record Dates(LocalDate first, LocalDate last, boolean yearly) {
  /** A leap year so far ahead that no date with a real year falls in it. */
  public static final int ANY_YEAR = 2400;

  public Dates {
    if (yearly) {
      first = first.withYear(ANY_YEAR);
      last = last.withYear(ANY_YEAR);
    }
  }

  public boolean contains(LocalDate date) {
    LocalDate day = yearly ? date.withYear(ANY_YEAR) : date;
    boolean begun = !day.isBefore(first);
    boolean unended = !day.isAfter(last);
    return last.isBefore(first) ? begun || unended : begun && unended;
  }

  /** Each of the dates in order, but at most a year of them. */
  public Stream<LocalDate> each() {
    LocalDate end = last.isBefore(first) ? last.plusYears(1) : last;
    return first.datesUntil(end.plusDays(1)).limit(366);
  }

  public boolean overlaps(Dates other) {
    return each().anyMatch(other::contains) || other.each().anyMatch(this::contains);
  }

  /** One date as in "4 January 2027", without the year if these dates are yearly. */
  String name(LocalDate day) {
    return day.format(DateTimeFormatter.ofPattern(yearly ? "d MMMM" : "d MMMM y", Locale.ENGLISH));
  }
}
