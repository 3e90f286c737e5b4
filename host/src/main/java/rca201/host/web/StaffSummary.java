package rca201.host.web;

import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Hours;
import rca201.host.serial.Recorder;

/** How the exhibit is, in words for people who have only a phone and the wall switch. */
record StaffSummary(Monitoring monitoring, StaffWords words, List<String> wordsNotices) {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm");
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("EEEE d MMMM", Locale.ENGLISH);
  private static final String RESTART =
      " Switch it off at the wall, wait ten seconds, and switch it on again. If that does not help,"
          + " show this page to a technician.";

  /**
   * @param state "running", "closed" or "fault"
   * @param notices the details, which are for a technician
   */
  record Now(
      String state,
      String sentence,
      List<String> notices,
      String scene,
      String playlist,
      boolean lit) {}

  Now now(Recorder recorder) {
    Hello hello =
        recorder.remote().hello().filter(last -> recorder.remote().isConnected()).orElse(null);
    Optional<String> trouble = monitoring.trouble();
    Set<String> notices = new LinkedHashSet<>(hello == null ? List.of() : hello.health().notices());
    notices.addAll(List.of(trouble.orElse(""), recorder.logNotice(), words.problem()));
    notices.addAll(wordsNotices);
    notices.remove("");
    if (hello == null) {
      return new Now(
          "fault",
          "The program that runs the lights is not answering." + RESTART,
          List.copyOf(notices),
          "",
          "",
          false);
    }
    String fault =
        monitoring.displayFault().isPresent()
            ? "The lights are not working. Check that their power supply is plugged in." + RESTART
            : !recorder.diskProblem().isEmpty()
                ? "The show goes on, but it is not being recorded. If the exhibit has a USB stick,"
                    + " check that it is plugged in. Otherwise show this page to a technician."
                : trouble.isPresent() ? "The exhibit is stuck." + RESTART : "";
    return new Now(
        !fault.isEmpty() ? "fault" : hello.hours().open() ? "running" : "closed",
        fault.isEmpty() ? usual(hello) : fault,
        List.copyOf(notices),
        hello.settings().name(),
        hello.health().playlist(),
        hello.hours().open());
  }

  static String usual(Hello hello) {
    Hours hours = hello.hours();
    String state =
        !hours.open() ? "Closed" : hello.settings().paused() ? "Lit, but paused," : "Running";
    if (!hours.whyLit().isEmpty()) {
      return "Running, but it does not know the time, so it stays lit. Check its network, or show"
          + " this page to a technician.";
    }
    try {
      OffsetDateTime change = OffsetDateTime.parse(hours.changesAt());
      long days =
          ChronoUnit.DAYS.between(
              change.minusSeconds(hours.secondsLeft()).toLocalDate(), change.toLocalDate());
      return state
          + " until "
          + TIME.format(change)
          + (days == 0 ? " today." : days == 1 ? " tomorrow." : " on " + DAY.format(change) + ".");
    } catch (DateTimeParseException neverChanges) {
      return state.replaceFirst(",$", "") + ".";
    }
  }
}
