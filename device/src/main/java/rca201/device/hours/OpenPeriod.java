package rca201.device.hours;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;

/**
 * A stretch of time on some days.
 *
 * @param untilMinute counted from the same midnight as {@code fromMinute}, so over 1440 for a night
 */
record OpenPeriod(Days days, int fromMinute, int untilMinute) {
  private static final int MOST_PERIODS = 400;
  private static final int DAY = 24 * 60;
  private static final int NOON = DAY / 2;
  private static final int EARLIEST_LIKELY_HOUR = 6;

  static final OpenPeriod ALWAYS = new OpenPeriod(Days.ALL, 0, DAY);

  private static final String TIME =
      "(noon|midnight|\\d{1,2}(?:[:.h]?\\d\\d)?(?: ?[ap]\\.?m\\b\\.?| ?h\\b)?)";
  private static final Pattern RANGE =
      Pattern.compile("(?<![\\d:])" + TIME + " *- *" + TIME + "(?![\\d:]|\\.\\d| *-)");
  private static final Pattern PAIR = Pattern.compile("(\\d\\d?)-(\\d\\d?)");
  private static final Pattern FULL_TIMES =
      Pattern.compile("\\d\\d?[:.]\\d\\d *- *\\d\\d?[:.]\\d\\d");

  /** What follows a pair of numbers, up to the hour of the next time. */
  private static final Pattern SEQUEL =
      Pattern.compile(
          "(?<gap>[,: ]++)(?:from"
              + " )?(?<words>\\D*+)(?<hour>\\d\\d?)(?<pm>(?:[:.]\\d\\d)?(?:-\\d\\d?)? ?p)?");

  private static final Pattern PARTS = Pattern.compile("(\\d\\d??)[:.h]?(\\d\\d)? ?([ap])?[m.h]*");

  /** Reads "tue-fri 10:00-18:00", "Apr-Oct Sat 10am-1pm, 2pm-5pm", and several such in a row. */
  static List<OpenPeriod> read(String written) {
    String text = Weekdays.tidied(written);
    List<OpenPeriod> periods = new ArrayList<>();
    List<Days> days = List.of(Days.ALL);
    int done = 0;
    Matcher range = RANGE.matcher(text);
    for (int next = 0; range.find(next); next = Math.max(done, range.start() + 1)) {
      String before = text.substring(done, range.start());
      List<Days> named =
          isDate(
                  range.group(),
                  before,
                  text.substring(range.end()).replace("noon", "12:00").replace("midnight", "24:00"),
                  done == 0)
              ? List.of()
              : daysOf(before, days, written);
      // Digits that follow no readable days may still be part of a date, as in 2027-01-04.
      if (!named.isEmpty()) {
        days = named;
        days.forEach(each -> periods.add(between(each, range.group(1), range.group(2), written)));
        if (periods.size() > MOST_PERIODS) {
          throw new BadInputException(
              "An item may have " + MOST_PERIODS + " periods at most. Use ranges of days.");
        }
        done = range.end();
      }
    }
    String rest = text.substring(done);
    if (periods.isEmpty() || !rest.matches("[,. ]*")) {
      throw rest.matches("[, ]*\\d[\\d./-]+ .*\\d:\\d\\d")
          ? Days.unreadable(written)
          : unreadable(written);
    }
    return periods;
  }

  /** Times with no days keep the days before them, and weekdays alone keep the season. */
  private static List<Days> daysOf(String text, List<Days> earlier, String written) {
    Set<DayOfWeek> weekdays = Weekdays.read(text).orElse(null);
    if (weekdays == null) {
      return Days.readDated(text, written);
    }
    return weekdays.isEmpty()
        ? earlier
        : earlier.stream()
            .map(days -> (days.kind() == Days.Kind.DATE ? Days.ALL : days).on(weekdays))
            .toList();
  }

  /**
   * Whether digits such as 12-24 are a date. They could also be the hours from noon to midnight.
   */
  private static boolean isDate(String digits, String before, String after, boolean isFirst) {
    Matcher pair = PAIR.matcher(digits);
    Matcher sequel = SEQUEL.matcher(after);
    if (!pair.matches() || !sequel.lookingAt()) {
      return false;
    }
    boolean hasComma = sequel.group("gap").contains(",");
    String words = sequel.group("words");
    boolean hasFullTimes = FULL_TIMES.matcher(after.substring(sequel.start("hour"))).lookingAt();
    boolean followsWeekdays = !Weekdays.read(before).orElse(Set.of()).isEmpty();
    if (!words.isEmpty()) {
      // As in "24-26 dec 10:00-14:00" and "12-24 thu 10:00-14:00", but not "10-18, sat 10-14".
      return !hasComma
          && (Days.isMonth(words.split("[^a-z]", 2)[0])
              || (isFirst && !followsWeekdays && hasFullTimes));
    }
    int from = Integer.parseInt(pair.group(1));
    int until = Integer.parseInt(pair.group(2));
    int nextHour = Integer.parseInt(sequel.group("hour")) + (sequel.group("pm") == null ? 0 : 12);
    if (areLikelyHours(from, until, nextHour)) {
      // "10-12 14-18" is a day with a break, and "10-12 14:00-18:00" is the 12th of October.
      return !hasComma
          && !followsWeekdays
          && hasFullTimes
          && pair.group(1).matches("0[1-9]|1[0-2]");
    }
    return hasComma
        ? !followsWeekdays && from <= 12 && after.contains(":")
        : hasFullTimes || from <= 12;
  }

  private static boolean areLikelyHours(int from, int until, int nextHour) {
    return (from == 0 || from >= EARLIEST_LIKELY_HOUR) && from < until && until <= nextHour;
  }

  private static OpenPeriod between(Days days, String first, String last, String written) {
    int from = minuteOf(first, written);
    int until = minuteOf(last, written);
    boolean mayOpenAfterNoon = isBare(first) && last.contains("p") && from + NOON < until;
    if (mayOpenAfterNoon && from < NOON / 2) {
      // As in "1-5pm".
      from += NOON;
    } else if (mayOpenAfterNoon || (isBare(last) && until <= from && from < until + NOON)) {
      throw new BadInputException(
          Words.quote(written)
              + " could mean times before or after noon. Use the 24-hour clock with two digits,"
              + " as in 10:00-18:00 or 10:00-01:00, or write am and pm.");
    }
    if (from == until || from == DAY) {
      throw new BadInputException(
          Words.quote(written)
              + " has no time between its opening and its closing. A whole day is 00:00-24:00.");
    }
    return new OpenPeriod(days, from, until > from ? until : until + DAY);
  }

  /** Whether a time might be on the 12-hour clock without saying so. */
  private static boolean isBare(String time) {
    return time.matches("([1-9]|1[0-2])([:.]\\d\\d)?") && !time.matches("1[0-2]:\\d\\d");
  }

  private static int minuteOf(String time, String written) {
    Matcher parts = PARTS.matcher(time);
    if (!parts.matches()) {
      return time.equals("noon") ? NOON : 0;
    }
    int hour = Integer.parseInt(parts.group(1));
    int minute = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    String half = parts.group(3);
    if (minute > 59 || 60 * hour + minute > DAY || (half != null && (hour == 0 || hour > 12))) {
      throw new BadInputException(
          Words.quote(time)
              + " in "
              + Words.quote(written)
              + " is not a time of day. Use 00:00 to 24:00; a night is written like 20:00-01:00.");
    }
    return half == null
        ? 60 * hour + minute
        : 60 * (hour % 12) + minute + (half.equals("p") ? NOON : 0);
  }

  private static BadInputException unreadable(String written) {
    return new BadInputException(
        "Cannot read the hours "
            + Words.quote(written)
            + ". Give days in English and then times, as in \"tue-fri 10:00-18:00\", \"Apr-Oct sat"
            + " 10:00-18:00\" or \"12-24 10:00-14:00\". Days off go in closed.");
  }
}
