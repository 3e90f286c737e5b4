package rca201.device.hours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collections;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.input.BadInputException;
import rca201.core.link.Message.Hours;
import rca201.device.doctor.FakePi;
import rca201.io.file.TomlTables;

class OpeningHoursTest {
  private static OpeningHours read(String lines) {
    return OpeningHours.read(TomlTables.parse("f", "[hours]\n" + lines).get(0)).orElseThrow();
  }

  /** The week from Monday 4 January 2027, as the times at which the LEDs go on and off. */
  private static String week(String open) {
    OpeningHours hours = read("zone = 'UTC'\nopen = ['" + open + "']");
    List<String> changes = new ArrayList<>();
    Instant start = Instant.parse("2027-01-03T23:59:59Z");
    for (Instant time = start.plusSeconds(hours.at(start).secondsLeft());
        time.isBefore(start.plus(Duration.ofDays(7)));
        time = time.plusSeconds(hours.at(time).secondsLeft())) {
      changes.add(
          (hours.at(time).open() ? "+" : "-")
              + DateTimeFormatter.ofPattern("EEEHH:mm", Locale.US)
                  .format(time.atZone(ZoneOffset.UTC)));
      if (hours.at(time).changesAt().isEmpty()) {
        break;
      }
    }
    return String.join(" ", changes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tue-wed 10:00-18:00|+Tue10:00 -Tue18:00 +Wed10:00 -Wed18:00",
        "Tuesday to Wednesday: 10am – 6 p.m.|+Tue10:00 -Tue18:00 +Wed10:00 -Wed18:00",
        "Tues. & Weds 10-18|+Tue10:00 -Tue18:00 +Wed10:00 -Wed18:00",
        "sat,sun 10:00-01:00|-Mon01:00 +Sat10:00 -Sun01:00 +Sun10:00",
        "weekends noon-midnight|-Mon00:00 +Sat12:00 -Sun00:00 +Sun12:00",
        "sun-mon 9.30-17h|+Mon09:30 -Mon17:00 +Sun09:30 -Sun17:00",
        "Thursdays 0900-1230, 14h30-24:00|+Thu09:00 -Thu12:30 +Thu14:30 -Fri00:00",
        "fr 1-5pm; Sa 10pm-2|+Fri13:00 -Fri17:00 +Sat22:00 -Sun02:00",
        "tue 10-12 14-18|+Tue10:00 -Tue12:00 +Tue14:00 -Tue18:00",
        "tue 10-12 14:00-18:00 wed 10-11|+Tue10:00 -Tue12:00 +Tue14:00 -Tue18:00 +Wed10:00"
            + " -Wed11:00",
        "tue 10-18 wed 10:00-11:00|+Tue10:00 -Tue18:00 +Wed10:00 -Wed11:00",
        "tue 9-12 2pm-5pm|+Tue09:00 -Tue12:00 +Tue14:00 -Tue17:00",
        "01-05 10:00-14:00|+Tue10:00 -Tue14:00",
        "01-05 18-23|+Tue18:00 -Tue23:00",
        "01-05 noon-6pm|+Tue12:00 -Tue18:00",
        "01-05, 01-07: 10:00-14:00|+Tue10:00 -Tue14:00 +Thu10:00 -Thu14:00",
        "2027-01-05 18:00-01:00|+Tue18:00 -Wed01:00",
        "5.1.2027 10.00-14.00|+Tue10:00 -Tue14:00",
        "January 5th, 2027 10am-2pm|+Tue10:00 -Tue14:00",
        "5 Jan 10-12, 14-18|+Tue10:00 -Tue12:00 +Tue14:00 -Tue18:00",
        "Jan 5 10-14|+Tue10:00 -Tue14:00",
        "12-27 to 01-05 tue-sat 10-14|+Tue10:00 -Tue14:00",
        "tue-wed 10:00-18:00, 01-05 12:00-14:00|+Tue12:00 -Tue14:00 +Wed10:00 -Wed18:00",
        "01-05 10:00-14:00, sat 10-12|+Tue10:00 -Tue14:00 +Sat10:00 -Sat12:00",
        "Apr-Oct tue 10-18, sat 10-14; Nov-Mar wed 11-16|+Wed11:00 -Wed16:00",
        "Saturdays from November to March, 11-16|+Sat11:00 -Sat16:00",
        "Dec, Jan sat,sun 11-16|+Sat11:00 -Sat16:00 +Sun11:00 -Sun16:00",
        "mon 12am-12pm|+Mon00:00 -Mon12:00",
        "tue-thu 00:00-24:00, wed 10-12|+Tue00:00 -Fri00:00"
      })
  void daysAndTimesAreReadAsPeopleWriteThem(String written, String changes) {
    assertThat(week(written)).isEqualTo(changes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'12-25'|2027-12-25 2028-12-25",
        "'25 Dec'|2027-12-25 2028-12-25",
        "'25.12.'|2027-12-25 2028-12-25",
        "'02-29'|2028-02-29",
        "2027-01-04|2027-01-04",
        "'January 4th, 2027', '4.1.2028'|2027-01-04 2028-01-04",
        "'12-31 to 01-01'|2027-01-01 2027-12-31 2028-01-01 2028-12-31",
        "'2027-03-01..2027-03-02, 2027-05-01'|2027-03-01 2027-03-02 2027-05-01"
      },
      quoteCharacter = '`')
  void datesAreReadAsPeopleWriteThem(String items, String dates) {
    OpeningHours hours = read("zone = 'utc'\nclosed = [" + items + "]");
    assertThat(
            LocalDate.of(2027, 1, 1)
                .datesUntil(LocalDate.of(2029, 1, 1))
                .filter(day -> !hours.at(day.atTime(12, 0).toInstant(ZoneOffset.UTC)).open())
                .map(LocalDate::toString))
        .containsExactly(dates.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "open|mon 10-6|before or after noon",
        "open|mon 9-10pm|before or after noon",
        "open|mon 10:00-25:00|not a time of day",
        "open|mon 10:60-18:00|not a time of day",
        "open|mon 10:00-10:00|00:00-24:00",
        "open|mon|Cannot read",
        "open|mon closed|Days off go in closed",
        "open|dienstag 10:00-18:00|in English",
        "open|10:00-18:00 except mon|Cannot read",
        "open|mon 10:00-18:005|Cannot read",
        "open|24-12 10:00-14:00|month before the day",
        "open|14-02 10:00-14:00|month before the day",
        "open|2027-02-29 10:00-14:00|month before the day",
        "open|12/24 10:00-14:00|month before the day",
        "open|24.12 10:00-14:00|month before the day",
        "open|10-5pm mon-fri, 10-2pm sat|Cannot read",
        "closed|Dec except Jan|Cannot read",
        "open|thu 12-24 10:00-14:00|date alone",
        "open|12-24 thu 10:00-14:00|date alone",
        "open|2027-01-04|Cannot read",
        "open|Apr-Okt 10:00-18:00|in English",
        "closed|25-12|month before the day",
        "closed|01/04|month before the day",
        "closed|2027-02-29|Cannot read",
        "closed|2027-02-02 to 2027-01-01|earlier first"
      })
  void whatIsUnclearIsRefusedByItsOwnLine(String key, String item, String words) {
    String fine = key.equals("open") ? "daily 10-18" : "mon";
    assertThatThrownBy(() -> read("%s = [\n  '%s',\n  '%s',\n]".formatted(key, fine, item)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("f:4: ")
        .hasMessageContaining(words);
  }

  @Test
  void zonesAreFoundByCityAndAnOffsetKeepsItsSign() {
    Instant summer = Instant.parse("2027-07-01T00:00:00Z");
    assertThat(
            Stream.of("Europe/Berlin", "berlin", "GMT+1", "new york")
                .map(zone -> read("open = '10-18'\nzone = '" + zone + "'").at(summer).changesAt()))
        .containsExactly(
            "2027-07-01T10:00+02:00",
            "2027-07-01T10:00+02:00",
            "2027-07-01T10:00+01:00",
            "2027-07-01T10:00-04:00");
    assertThatThrownBy(() -> read("zone = 'Europe/Berln'"))
        .hasMessageStartingWith("f:2: Unknown zone");
    assertThatThrownBy(() -> read("open = []")).hasMessageContaining("never be lit");
  }

  @Test
  void hoursThatNeverChangeNameNoTime() {
    assertThat(read("open = '00:00-24:00'").at(Instant.EPOCH)).isEqualTo(Hours.NONE);
    assertThat(read("closed = 'daily'").at(Instant.EPOCH)).isEqualTo(new Hours(false, "", 0, ""));
  }

  /**
   * A caretaker with a calendar, who looks at the clock on the wall and knows the rules by heart.
   */
  private static boolean caretakerLights(Calendar wall, BiPredicate<Calendar, Integer> rules) {
    Calendar dayBefore = (Calendar) wall.clone();
    dayBefore.add(Calendar.DATE, -1);
    int minute = 60 * wall.get(Calendar.HOUR_OF_DAY) + wall.get(Calendar.MINUTE);
    return rules.test(wall, minute) || rules.test(dayBefore, minute + 1440);
  }

  private static boolean isOpeningOf(Calendar day, int minute) {
    int date = 100 * (day.get(Calendar.MONTH) + 1) + day.get(Calendar.DATE);
    if (date >= 1224 || date <= 102 || (date == 501 && day.get(Calendar.YEAR) == 2027)) {
      return false;
    }
    return switch (day.get(Calendar.DAY_OF_WEEK)) {
      case Calendar.MONDAY -> false;
      case Calendar.FRIDAY -> minute >= 600 && minute < 1440;
      case Calendar.SATURDAY -> minute < 60 || (minute >= 600 && minute < 1440 + 135);
      case Calendar.SUNDAY -> minute >= 165 && minute < 1440 + 90;
      default -> (minute >= 600 && minute < 780) || (minute >= 840 && minute < 1080);
    };
  }

  private static final String SEASONS =
      """
      open = [
        "Apr-Oct tue-sun 10:00-18:00", "Nov-Mar sat,sun 11:00-16:00", "Jul-Aug daily 20:00-02:30",
        "2027-01-04 18:00-23:00", "12-24 10:00-14:00", "10-12 14:00-18:00", "2027-03-27 22:00-04:00",
        "12-20 to 01-02 mon-fri 12:00-15:00", "2028-01-05 09:00-10:00", "05-01 09:00-12:00", "02-14 10:00-12:00",
      ]
      closed = ["mon", "12-25", "2027-05-01", "Feb"]
      """;

  /** The rules of {@link #SEASONS}, by heart. */
  private static boolean isSeasonalOpeningOf(Calendar day, int minute) {
    int month = day.get(Calendar.MONTH) + 1;
    int date = 100 * month + day.get(Calendar.DATE);
    int fullDate = 10_000 * day.get(Calendar.YEAR) + date;
    int weekday = day.get(Calendar.DAY_OF_WEEK);
    boolean weekend = weekday == Calendar.SATURDAY || weekday == Calendar.SUNDAY;
    if (date == 1225 || fullDate == 20270501 || month == 2) {
      return false;
    }
    int[] special =
        Map.of(
                20270104,
                new int[] {18, 23},
                20270327,
                new int[] {22, 28},
                20280105,
                new int[] {9, 10})
            .getOrDefault(
                fullDate, Map.of(1224, new int[] {10, 14}, 1012, new int[] {14, 18}).get(date));
    if (special != null) {
      return minute >= 60 * special[0] && minute < 60 * special[1];
    }
    if ((date >= 1220 || date <= 102) && !weekend) {
      return minute >= 720 && minute < 900;
    }
    return isUsualOpening(month, weekday, weekend, minute);
  }

  private static boolean isUsualOpening(int month, int weekday, boolean weekend, int minute) {
    if (month < 4 || month > 10) {
      return weekend && minute >= 660 && minute < 960;
    }
    boolean summerNight = (month == 7 || month == 8) && minute >= 1200 && minute < 1440 + 150;
    return weekday != Calendar.MONDAY && (summerNight || (minute >= 600 && minute < 1080));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Europe/Berlin", "America/Santiago"})
  void aYearOfSeasonsAndDatesMatchesAPlainSecondImplementation(String zone) {
    assertYear(
        read(SEASONS + "zone = '" + zone + "'"), zone, OpeningHoursTest::isSeasonalOpeningOf);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "['tue 10:00-12:00', '14:00-16:00']",
        "[\"tue 10-12\",\"14-16\"]",
        "[tue 10:00-12:00,14:00-16:00]",
        "[mon,tue 10-12,14-16]"
      })
  void aListOnTheCommandLineIsReadAsInTheFile(String list, @TempDir Path root) {
    OpeningHours hours =
        FakePi.of(root, "4 Model B").config("hours.zone=UTC", "hours.open=" + list).hours();
    assertThat(
            Stream.of("05T11", "06T11", "06T15")
                .map(time -> hours.at(Instant.parse("2027-01-" + time + ":00:00Z")).open()))
        .containsExactly(true, false, true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10-12 14-18",
        "10-12, 14:00-18:00",
        "9-12 14:00-18:00",
        "10-12, sat 14-18",
        "10-12 sat 14-18",
        "10-14 14-18"
      })
  void bareHoursAreNotTakenForADate(String open) {
    assertThat(
            read("zone = 'UTC'\nopen = '" + open + "'")
                .at(Instant.parse("2027-01-05T11:00:00Z"))
                .open())
        .isTrue();
  }

  /** Summer time falls within these nights: at 02:00, at midnight, and by half an hour. */
  @ParameterizedTest
  @ValueSource(
      strings = {"Europe/Berlin", "America/New_York", "America/Santiago", "Australia/Lord_Howe"})
  void aYearMatchesAPlainSecondImplementation(String zone) {
    OpeningHours hours =
        read(
            """
            open = ["tue-fri 10:00-13:00, 14:00-18:00", "fri 12:00-24:00", "sat 00:00-01:00, 10:00-02:15", "sun 02:45-01:30"]
            closed = ["12-24 to 01-02", "2027-05-01"]
            zone = "%s"
            """
                .formatted(zone));
    assertYear(hours, zone, OpeningHoursTest::isOpeningOf);
  }

  private static void assertYear(
      OpeningHours hours, String zone, BiPredicate<Calendar, Integer> rules) {
    long start = Instant.parse("2027-01-01T00:00:00Z").toEpochMilli();
    long tick = 15 * 60_000;
    int year = 365 * 96;
    boolean[] lit = new boolean[year + 20 * 96];
    Calendar wall = new GregorianCalendar(TimeZone.getTimeZone("UTC"));
    long latestReading = 0;
    for (int i = 0; i < lit.length; i++) {
      long now = start + i * tick;
      // When the clock is put back, the caretaker does not do the same things twice.
      latestReading = Math.max(latestReading, now + TimeZone.getTimeZone(zone).getOffset(now));
      wall.setTimeInMillis(latestReading);
      lit[i] = caretakerLights(wall, rules);
    }
    // In any order, as a clock that jumps would ask.
    List<Integer> moments = new ArrayList<>(IntStream.range(0, year).boxed().toList());
    Collections.shuffle(moments, new Random(1));
    for (int i : moments) {
      int change = i;
      while (lit[change] == lit[i]) {
        change++;
      }
      Instant now = Instant.ofEpochMilli(start + i * tick);
      Hours told = hours.at(now);
      assertThat(List.of(told.open(), told.secondsLeft()))
          .as("at %s", now)
          .isEqualTo(List.of(lit[i], (change - i) * tick / 1000));
    }
  }
}
