package rca201.device.hours;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.core.link.Message.Hours;
import rca201.device.hours.internal.Timetable;
import rca201.io.file.Table;

/**
 * The section [hours]. It is a function of the present time, so no jump of the clock can upset it.
 */
public final class OpeningHours {
  private static final int MOST_RULES = 400;
  private static final int LONGEST_RULE = 2000;
  private static final int DAYS_AHEAD = 367;

  private final List<OpenPeriod> openings;
  private final List<Days> daysOff;
  private final ZoneId zone;
  private final boolean trustsClock;

  private OpeningHours(Table table) {
    List<OpenPeriod> listed =
        rules(table, "open", OpenPeriod::read).stream().flatMap(List::stream).toList();
    if (table.has("open") && listed.isEmpty()) {
      throw new BadInputException(
              "With no opening hours the LEDs would never be lit. Give some hours, or remove the"
                  + " key open.")
          .at(table.placeOf("open"));
    }
    openings =
        listed.isEmpty()
            ? List.of(OpenPeriod.ALWAYS)
            : listed.stream().sorted(Comparator.comparingInt(OpenPeriod::fromMinute)).toList();
    daysOff = rules(table, "closed", Days::readClosed).stream().flatMap(List::stream).toList();
    zone = table.read("zone", OpeningHours::zone).orElseGet(ZoneId::systemDefault);
    trustsClock = table.flag("trust_clock", false);
  }

  /** Empty if the table sets no hours. */
  public static Optional<OpeningHours> read(Table table) {
    OpeningHours hours = new OpeningHours(table);
    return table.has("open") || !hours.daysOff.isEmpty() ? Optional.of(hours) : Optional.empty();
  }

  private static <T> List<T> rules(Table table, String key, Function<String, T> parser) {
    List<String> texts = table.readEach(key, text -> text);
    if (texts.size() > MOST_RULES
        || texts.stream().anyMatch(text -> text.length() > LONGEST_RULE)) {
      throw new BadInputException(
              key
                  + " takes up to "
                  + MOST_RULES
                  + " items of "
                  + LONGEST_RULE
                  + " characters. Use ranges of days.")
          .at(table.placeOf(key));
    }
    return table.readEach(key, parser);
  }

  private static ZoneId zone(String text) {
    String wanted = "/" + text.strip().replace(' ', '_').toLowerCase(Locale.ROOT);
    List<String> names =
        ZoneId.getAvailableZoneIds().stream()
            .filter(name -> ("/" + name).toLowerCase(Locale.ROOT).endsWith(wanted))
            .sorted(Comparator.comparingInt(String::length))
            .toList();
    boolean exact = !names.isEmpty() && names.get(0).length() == wanted.length() - 1;
    // "GMT+1" must not be taken for Etc/GMT+1, whose sign is the other way round.
    boolean city = names.size() == 1 && !names.get(0).startsWith("Etc/");
    try {
      return ZoneId.of(exact || city ? names.get(0) : text.strip());
    } catch (DateTimeException unknown) {
      throw new BadInputException(
          "Unknown zone "
              + Words.quote(text)
              + ". Write it like \"Europe/Berlin\"; 'timedatectl list-timezones' lists them.");
    }
  }

  /** Always open, in the system's zone. */
  static OpeningHours always() {
    return new OpeningHours(new Table("hours", ""));
  }

  List<Timetable.Day> days(Instant wallTime, int count) {
    LocalDate today = LocalDate.ofInstant(wallTime, zone);
    return today
        .datesUntil(today.plusDays(count))
        .map(
            day ->
                new Timetable.Day(
                    day.toString(),
                    openingsOn(day).stream()
                        .map(
                            period ->
                                clock(period.fromMinute()) + "-" + clock(period.untilMinute()))
                        .distinct()
                        .toList()))
        .toList();
  }

  private static String clock(int minute) {
    return Numbers.format("%02d:%02d", minute == 24 * 60 ? 24 : minute / 60 % 24, minute % 60);
  }

  boolean trustsClock() {
    return trustsClock;
  }

  /** Whether it is open at a time, and when that changes. */
  Hours at(Instant wallTime) {
    LocalDate today = LocalDate.ofInstant(wallTime, zone);
    // The end of the openings that reach, without a break, from before now to after it.
    Instant openUntil = wallTime;
    for (int ahead = -1; ahead <= DAYS_AHEAD; ahead++) {
      LocalDate day = today.plusDays(ahead);
      for (OpenPeriod opening : openingsOn(day)) {
        Instant from = firstReading(day, opening.fromMinute());
        Instant until = firstReading(day, opening.untilMinute());
        if (!from.isAfter(openUntil)) {
          openUntil = until.isAfter(openUntil) ? until : openUntil;
        } else if (until.isAfter(from)) {
          boolean open = openUntil.isAfter(wallTime);
          return changing(open, wallTime, open ? openUntil : from);
        }
      }
    }
    boolean open = openUntil.isAfter(wallTime);
    return open && openUntil.isBefore(firstReading(today.plusDays(DAYS_AHEAD), 0))
        ? changing(true, wallTime, openUntil)
        : new Hours(open, "", 0, "");
  }

  Hours changing(boolean open, Instant wallTime, Instant change) {
    return new Hours(
        open,
        change.atZone(zone).toOffsetDateTime().toString(),
        change.getEpochSecond() - wallTime.getEpochSecond(),
        "");
  }

  /**
   * The periods that name a day most narrowly. Dates open a closed weekday, but not a closed date.
   * A night belongs to the day on which it begins.
   */
  private List<OpenPeriod> openingsOn(LocalDate day) {
    List<OpenPeriod> matching =
        openings.stream().filter(period -> period.days().contains(day)).toList();
    Days.Kind narrowest =
        matching.stream()
            .map(period -> period.days().kind())
            .max(Comparator.naturalOrder())
            .orElse(Days.Kind.USUAL);
    boolean closed =
        daysOff.stream()
            .anyMatch(
                off -> off.contains(day) && (narrowest == Days.Kind.USUAL || !off.isWeekly()));
    return closed
        ? List.of()
        : matching.stream().filter(period -> period.days().kind() == narrowest).toList();
  }

  /** When the clock on the wall first reads a time or later; summer time skips and repeats some. */
  private Instant firstReading(LocalDate day, int minute) {
    LocalDateTime time = day.atStartOfDay().plusMinutes(minute);
    ZoneOffsetTransition shift = zone.getRules().getTransition(time);
    return shift != null && shift.isGap() ? shift.getInstant() : time.atZone(zone).toInstant();
  }
}
