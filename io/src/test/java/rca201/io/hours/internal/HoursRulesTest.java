package rca201.io.hours.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In each table, an item that begins with "-" belongs to closed, and " / " separates items. */
class HoursRulesTest {
  private static HoursRules rules(String items) {
    List<String> all = List.of(items.split(" / "));
    return HoursRules.of(
        all.stream().filter(item -> !item.startsWith("-")).toList(),
        all.stream().filter(item -> item.startsWith("-")).map(item -> item.substring(1)).toList());
  }

  private static String canonical(HoursRules rules) {
    return Stream.concat(
            OpenPeriod.texts(rules.periods()).stream(),
            rules.daysOff().stream().map(days -> "-" + days.text()))
        .collect(joining(" / "));
  }

  private static void assertReadAs(String written, String meaning) {
    HoursRules read = rules(written);
    assertThat(canonical(read).replace("every day 00:00-24:00 / ", "")).isEqualTo(meaning);
    assertThat(rules(meaning).calendar(LocalDate.of(2026, 1, 1), 1100))
        .as("the reading, written out, means the same")
        .isEqualTo(read.calendar(LocalDate.of(2026, 1, 1), 1100));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
-Monday, February 15, 2027 | -15 February 2027
-mon, 2027-02-15 | -15 February 2027
-Thursday, 24 December 2026 to Saturday, 2 January 2027 | -24 December 2026 to 2 January 2027
-Mondays, 25 Dec | -Mondays / -25 December
-Mondays and Nov-Mar | -Mondays / -November to March
-Nov-Mar and Mondays | -November to March / -Mondays
-Mondays from November to March | -Mondays from November to March
-Mon, Tue in January | -Monday to Tuesday in January
-28 Dec–2 Jan | -28 December to 2 January
-Dec 24-Jan 2 | -24 December to 2 January
-24.12.-31.12. | -24 December to 31 December
-24 Dec to 2 Jan 2027 | -24 December 2026 to 2 January 2027
-24 Dec 2026 to 2 Jan | -24 December 2026 to 2 January 2027
-27, 28 and 29 December | -27 December / -28 December / -29 December
-December 27, 28 | -27 December / -28 December
-25th of December | -25 December
-29-31 Dec | -29 December to 31 December
-Dec 29-31 | -29 December to 31 December
-December 29 - 31, 2027 | -29 December 2027 to 31 December 2027
-24 Dec to 2 Jan except 31 Dec 2026 | -24 December to 2 January except 31 December 2026
1 Oct-31 Mar 10:00-17:00 | 1 October to 31 March 10:00-17:00
Sat 1 Apr to 31 Oct 10-17 | Saturdays from 1 April to 31 October 10:00-17:00
1 Jul 2027 to 10 Aug 2027 10-17 | 1 July 2027 to 10 August 2027 10:00-17:00
Jan 4–6, 11am–4pm | 4 January to 6 January 11:00-16:00
dec 24-26 10:00-14:00 | 24 December to 26 December 10:00-14:00
10 to 12 dec 14:00-18:00 | 10 December to 12 December 14:00-18:00
Jan 10-14 | January 10:00-14:00
Tue, 5 Jan 2027 10:00-23:00 | 5 January 2027 10:00-23:00
Fri 6–9pm | Fridays 18:00-21:00
10am-5pm daily | every day 10:00-17:00
10-12, 14-18 Mon-Fri | Monday to Friday 10:00-12:00, 14:00-18:00
Sat 22:00-02:00, 03:00-05:00 | Saturdays 22:00-02:00, 03:00-05:00
Sat 7-9 | Saturdays 07:00-09:00
""")
  void textWithOneMeaningIsReadWithoutADoubt(String written, String meaning) {
    assertReadAs(written, meaning);
    assertThat(rules(written).doubts()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
-Mondays, Nov-Mar | -Mondays from November to March
-Nov-Mar, Mondays | -Mondays from November to March
-Mondays, January | -Mondays / -January
-mon, 12-25 | -Mondays / -25 December
-Monday, February 16, 2027 | -16 February 2027
-Friday, December 25 | -Friday 25 December
Tue 5 Jan 10:00-23:00 | Tuesday 5 January 10:00-23:00
Tue-Fri 10-12, 2-5 | Tuesday to Friday 10:00-12:00, 14:00-17:00
Sat 10-2pm, 6-9 | Saturdays 10:00-14:00, 18:00-21:00
Sun 1:30-4:30 | Sundays 13:30-16:30
Sat 6pm-10:30 | Saturdays 18:00-22:30
09-12 13:00-17:00 | every day 09:00-12:00, 13:00-17:00
09-12 13:00-17:00 / 24 Dec 10-12 | every day 09:00-12:00, 13:00-17:00 / 24 December 10:00-12:00
sat 10-12 / 09-12 13:00-17:00 | Saturdays 10:00-12:00 / 12 September 13:00-17:00
Jan 10-12, 14-18 | January 10:00-12:00, 14:00-18:00
Jan 10-12, 2pm-6pm | 10 January to 12 January 14:00-18:00
Mo-Tu 09:00-17:00; Tu 13:00-20:00 | Monday to Tuesday 09:00-17:00 / Tuesdays 13:00-20:00
""")
  void doubtfulTextRunsUnderTheLikelierReadingAndSaysSo(String written, String meaning) {
    assertReadAs(written, meaning);
    assertThat(rules(written).doubts()).singleElement().asString().contains(" is read as \"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
1 Oct to 31 Mar 10:00-16:00 / Thu 10:00-20:00 / -Mondays | 2027-01-04 | 10:00-16:00 | every day of the week
1 Oct to 31 Mar 10:00-16:00 / Thu 10:00-20:00 / -Mondays | 2027-01-07 | 10:00-16:00 | in place of the usual
Mo-Fr 09:00-12:00, 14:00-17:00; We 09:00-12:00 | 2027-01-06 | 09:00-12:00 14:00-17:00 | "Wednesdays 09:00-12:00" has no effect
daily 10-18 / Nov-Mar 11-16 | 2027-01-06 | 10:00-18:00 11:00-16:00 | added together
4 Jan 2027 10:00-23:00 | 2027-01-05 | '' | dark on every other day
daily 10-17 / 31 Dec 2026 18:00-01:00 / -24 Dec to 2 Jan | 2026-12-31 | '' | no effect, because its days are closed
daily 10-17 / -Mondays, Nov-Mar | 2027-01-04 | '' | Mondays from November to March
daily 10-17 / -Mondays, Nov-Mar | 2027-01-05 | 10:00-17:00 | Mondays from November to March
daily 10-17 / -Mondays, Nov-Mar | 2027-04-05 | 10:00-17:00 | Mondays from November to March
daily 10-17 / Tue 5 Jan 10-23 | 2027-01-05 | 10:00-23:00 | Add the year
daily 10-17 / Tue 5 Jan 10-23 | 2028-01-05 | 10:00-17:00 | Add the year
""")
  void aSurprisingEffectHasARemark(String written, LocalDate day, String times, String remark) {
    assertThat(String.join(" ", rules(written).timesOn(day))).isEqualTo(times);
    assertThat(rules(written).remarks()).anyMatch(each -> each.contains(remark));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Tue-Sun 10:00-17:00 / Thu 10:00-21:00 / -12-24..12-26",
        "Apr-Oct tue-sun 10-18 / Nov-Mar sat,sun 11-16 / 12-24 10:00-14:00 / -12-25",
        "daily 10-17 / 31 Dec 2026 18-23 / -24 Dec to 2 Jan except 31 Dec 2026",
        "daily 10-17 / 24 Dec 10-12 / -1 Dec 2027 to 31 Dec 2027",
        "-Mondays"
      })
  void ordinaryHoursHaveNoRemark(String written) {
    assertThat(rules(written).remarks()).isEmpty();
  }
}
