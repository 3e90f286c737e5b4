package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import rca201.core.link.Message.Hours;

class HoursStatusTest {
  private static String text(Hours hours) {
    return HoursStatus.of(hours).orElseThrow().text();
  }

  @Test
  void theTimeIsThatOfTheDevicesOwnZone() {
    assertThat(text(new Hours(true, "2027-01-05T01:00+13:00", 60, "")))
        .isEqualTo("Open. Closes on Tuesday 5 January at 01:00.");
  }

  @Test
  void withNoTimeToGiveItSaysWhy() {
    assertThat(HoursStatus.of(new Hours(true, "", 0, "The clock is not set.")))
        .contains(new HoursStatus(false, "", "The clock is not set."));
    assertThat(text(new Hours(false, "", 0, ""))).endsWith("It does not open within a year.");
    assertThat(HoursStatus.of(Hours.NONE)).isEmpty();
  }
}
