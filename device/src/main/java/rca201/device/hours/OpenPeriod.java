package rca201.device.hours;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;

/**
 * A stretch of time on some days of the week.
 *
 * @param untilMinute counted from the same midnight as {@code fromMinute}, so over 1440 for a night
 */
record OpenPeriod(Set<DayOfWeek> days, int fromMinute, int untilMinute) {
  private static final int DAY = 24 * 60;
  private static final int NOON = DAY / 2;

  static final OpenPeriod ALWAYS = new OpenPeriod(EnumSet.allOf(DayOfWeek.class), 0, DAY);

  private static final String TIME =
      "(noon|midnight|\\d{1,2}(?:[:.h]?\\d\\d)?(?: ?[ap]\\.?m\\b\\.?| ?h\\b)?)";
  private static final Pattern RANGE =
      Pattern.compile("(?<![\\d:])" + TIME + " *- *" + TIME + "(?![\\d:])");
  private static final Pattern PARTS = Pattern.compile("(\\d\\d??)[:.h]?(\\d\\d)? ?([ap])?[m.h]*");

  /** Reads "tue-fri 10:00-18:00", "Sat 10am-1pm, 2pm-5pm", and several such in a row. */
  static List<OpenPeriod> read(String written) {
    String text = Weekdays.tidied(written);
    List<OpenPeriod> openings = new ArrayList<>();
    Set<DayOfWeek> days = ALWAYS.days();
    int done = 0;
    for (Matcher range = RANGE.matcher(text); range.find(); done = range.end()) {
      Set<DayOfWeek> named =
          Weekdays.read(text.substring(done, range.start())).orElseThrow(() -> unreadable(written));
      days = named.isEmpty() ? days : named;
      openings.add(between(days, range.group(1), range.group(2), written));
    }
    if (openings.isEmpty() || !text.substring(done).matches("[,. ]*")) {
      throw unreadable(written);
    }
    return openings;
  }

  private static OpenPeriod between(Set<DayOfWeek> days, String first, String last, String written) {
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
            + ". Give days in English and then times, as in \"tue-fri 10:00-18:00\". Days off go in"
            + " closed.");
  }
}
