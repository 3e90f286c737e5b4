package rca201.host.staff.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rca201.host.staff.internal.HoursForm.Season;
import rca201.host.staff.internal.HoursForm.Span;
import rca201.host.staff.internal.HoursForm.SpecialDay;
import rca201.host.staff.internal.HoursForm.Times;
import rca201.io.hours.internal.HoursRules;

class HoursFormTest {
  private static final LocalDate TODAY = LocalDate.of(2027, 3, 1);
  private static final List<Times> USUAL = List.of(new Times("10:00", "17:00"));
  private static final List<List<Times>> EVERY_DAY = Collections.nCopies(7, USUAL);

  private static List<Times> times(Random random) {
    if (random.nextInt(8) == 0) {
      return List.of(new Times("00:00", "00:00"));
    }
    int step = random.nextBoolean() ? 60 : 1;
    return random
        .ints(0, 1440 / step)
        .distinct()
        .limit(1 + random.nextInt(2))
        .sorted()
        .mapToObj(
            from -> {
              LocalTime opens = LocalTime.MIDNIGHT.plusMinutes((long) from * step);
              LocalTime closes = opens.plusMinutes(step * (1L + random.nextInt(1440 / step - 1)));
              return new Times(opens.toString(), closes.toString());
            })
        .toList();
  }

  private static List<List<Times>> week(Random random) {
    List<List<Times>> kinds = List.of(List.of(), times(random), times(random));
    List<List<Times>> week = new ArrayList<>(random.ints(7, 0, 3).mapToObj(kinds::get).toList());
    week.set(random.nextInt(7), kinds.get(1));
    return week;
  }

  /** The days are counted from today. The year ahead ends with a 29 February. */
  private static Span span(int first, int last, boolean yearly) {
    return new Span(TODAY.plusDays(first).toString(), TODAY.plusDays(last).toString(), yearly);
  }

  /** Any schedule that the controls can make. Its special days often lie within its closures. */
  private static HoursForm schedule(Random random) {
    List<Season> seasons = new ArrayList<>();
    int[] cuts = random.ints(0, 367).distinct().limit(random.nextInt(5)).sorted().toArray();
    for (int i = 0; i + 1 < cuts.length; i += 1 + random.nextInt(2)) {
      seasons.add(new Season(span(cuts[i], cuts[i + 1] - 1, true), week(random)));
    }
    seasons.sort(Comparator.comparing(season -> season.span().first().substring(5)));
    Set<Span> closures = new LinkedHashSet<>();
    Set<Integer> special =
        new LinkedHashSet<>(random.ints(random.nextInt(2), 0, 366).boxed().toList());
    for (int i = random.nextInt(4); i > 0; i--) {
      int last = random.nextInt(3) == 0 ? 365 : random.nextInt(366);
      int first = Math.max(0, last - random.nextInt(random.nextBoolean() ? 3 : 90));
      closures.add(span(first, last, random.nextBoolean()));
      random.ints(random.nextInt(3), first, last + 1).forEach(special::add);
    }
    return new HoursForm(
        week(random),
        seasons,
        List.copyOf(closures),
        special.stream()
            .map(day -> new SpecialDay(span(day, day, random.nextBoolean()), times(random)))
            .toList(),
        List.of());
  }

  /** Compares dates as text, and shares no code with the product. */
  private static boolean includes(Span span, LocalDate date) {
    int skipped = span.yearly() ? "2027-".length() : 0;
    String first = span.first().substring(skipped);
    String last = span.last().substring(skipped);
    String day = date.toString().substring(skipped);
    return first.compareTo(last) <= 0
        ? first.compareTo(day) <= 0 && day.compareTo(last) <= 0
        : first.compareTo(day) <= 0 || day.compareTo(last) <= 0;
  }

  /** What the staff page promises: special days, then closures, then seasons, then the week. */
  private static List<String> promised(HoursForm form, LocalDate date) {
    List<Times> times = form.week().get(date.getDayOfWeek().getValue() - 1);
    for (Season season : form.seasons()) {
      if (includes(season.span(), date)) {
        times = season.week().get(date.getDayOfWeek().getValue() - 1);
      }
    }
    if (form.closures().stream().anyMatch(closure -> includes(closure, date))) {
      times = List.of();
    }
    for (SpecialDay day : form.specialDays()) {
      if (includes(day.span(), date)) {
        times = day.times();
      }
    }
    return times.stream()
        .map(one -> one.from() + "-" + one.until().replace("00:00", "24:00"))
        .toList();
  }

  @Test
  void anyScheduleComesBackTheSameAndMeansWhatThePagePromises() {
    for (int seed = 0; seed < 200; seed++) {
      HoursForm form = schedule(new Random(seed));
      HoursRules rules = form.toText().rules();
      assertThat(rules.doubts()).as("seed %d", seed).isEmpty();
      assertThat(HoursFormReader.read(rules, TODAY)).as("seed %d", seed).isEqualTo(form);
      List<LocalDate> days = TODAY.datesUntil(TODAY.plusYears(2)).toList();
      assertThat(days.stream().map(rules::timesOn).toList())
          .as("seed %d: %s", seed, form.toText())
          .isEqualTo(days.stream().map(day -> promised(form, day)).toList());
    }
  }

  /** Any mixture of a technician's rules, with an unrelated closure added on the page. */
  @Test
  void anEditLosesNothingOfAConfig() {
    List<String> open =
        List.of(
            "tue-sun 10-17",
            "thu 10-21",
            "Apr-Oct 9-12, 13-15, 16-19",
            "Nov-Mar sat,sun 11-16",
            "1 Oct to 31 Mar 10:00-16:00",
            "20 Dec to 2 Jan mon-fri 12-15",
            "24 Dec 10-14",
            "31 Dec 2027 18:00-01:00",
            "1 Jul 2027 to 31 Aug 2027 sat 8-22",
            "Tue 5 Jan 10-23",
            "4 Jan 1999 10-12");
    List<String> closed =
        List.of(
            "Mondays",
            "24 Dec to 2 Jan",
            "Feb",
            "Mondays, Nov-Mar",
            "2027-05-01",
            "weekends",
            "Sat from 1 Jun 2027 to 31 Jul 2027",
            "Dec except 6 Dec",
            "Friday 13 August");
    LocalDate party = LocalDate.of(2027, 9, 9);
    Span closure = new Span(party.toString(), party.toString(), false);
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      HoursForm.Text config =
          new HoursForm.Text(
              open.stream().filter(item -> random.nextInt(3) == 0).toList(),
              closed.stream().filter(item -> random.nextInt(4) == 0).toList());
      HoursForm form = HoursFormReader.read(config.rules(), TODAY);
      List<Span> closures = Stream.concat(form.closures().stream(), Stream.of(closure)).toList();
      HoursForm edited =
          new HoursForm(form.week(), form.seasons(), closures, form.specialDays(), form.kept());
      Map<String, List<String>> expected = config.rules().calendar(TODAY, 2500);
      expected.put(party.toString(), List.of());
      assertThat(edited.toText().rules().calendar(TODAY, 2500))
          .as("%s", config)
          .isEqualTo(expected);
    }
  }

  @Test
  void aConfigsSeasonsAndClosedWeekdaysFillTheControls() {
    HoursForm form =
        HoursFormReader.read(
            HoursRules.of(
                List.of("Apr-Oct 10-18", "Nov-Mar sat,sun 11-16", "31 Dec 2027 18:00-01:00"),
                List.of("Mondays", "24 Dec to 2 Jan")),
            TODAY);
    assertThat(form.toText().open())
        .containsExactly(
            "Tuesday to Sunday from 1 April to 31 October 10:00-18:00",
            "Saturday to Sunday from 1 November to 31 March 11:00-16:00",
            "31 December 2027 18:00-01:00");
    assertThat(form.closures()).containsExactly(new Span("2027-12-24", "2028-01-02", true));
    assertThat(form.kept())
        .as("the closure hides it, and an edit elsewhere must not open it")
        .containsExactly(new HoursForm.Kept(true, "31 December 2027 18:00-01:00"));
  }

  @Test
  void aSpecialDayLeavesAnExhibitWithNoHoursOpenOnTheOtherDays() {
    HoursForm always = HoursFormReader.read(HoursRules.of(List.of(), List.of()), TODAY);
    List<SpecialDay> one = List.of(new SpecialDay(span(3, 3, false), USUAL));
    assertThat(new HoursForm(always.week(), List.of(), List.of(), one, List.of()).toText().open())
        .containsExactly("every day 00:00-24:00", "4 March 2027 10:00-17:00");
  }

  @Test
  void aSlipInTheControlsIsRefusedWithItsCause() {
    Map.of(
            "Fill in every date",
            new Span("", "", false),
            "before its first day",
            span(5, 4, false),
            "less than a year",
            span(0, 366, true),
            "in the years",
            new Span("0027-01-01", "2027-01-02", false))
        .forEach(
            (cause, span) ->
                assertThatThrownBy(
                        new HoursForm(EVERY_DAY, List.of(), List.of(span), List.of(), List.of())
                            ::toText)
                    .hasMessageContaining(cause));
    List<Season> overlapping =
        List.of(new Season(span(0, 9, true), EVERY_DAY), new Season(span(9, 20, true), EVERY_DAY));
    assertThatThrownBy(
            new HoursForm(EVERY_DAY, overlapping, List.of(), List.of(), List.of())::toText)
        .hasMessageContaining("overlaps");
    List<List<Times>> never = Collections.nCopies(7, List.of());
    assertThatThrownBy(new HoursForm(never, List.of(), List.of(), List.of(), List.of())::toText)
        .hasMessageContaining("never be open");
  }
}
