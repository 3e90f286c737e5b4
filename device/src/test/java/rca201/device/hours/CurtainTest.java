package rca201.device.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.link.Message.Hours;
import rca201.core.scene.Change;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;
import rca201.device.display.Display;
import rca201.device.display.Layout;
import rca201.device.display.Look;
import rca201.device.display.Supply;
import rca201.device.engine.Engine;
import rca201.device.engine.Program;
import rca201.device.entropy.Entropy;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.io.file.Table;
import rca201.io.file.TomlTables;

class CurtainTest {
  @TempDir Path root;

  private final Notices notices = new Notices(text -> {});
  private Instant wallTime = Instant.parse("2027-01-05T03:00:00Z");

  private Curtain curtain(String more) {
    Table table = TomlTables.parse("f", "[hours]\nzone = 'UTC'\nopen = '10-18'\n" + more).get(0);
    Curtain curtain =
        new Curtain(
            OpeningHours.read(table).orElseThrow(),
            () -> wallTime,
            System::nanoTime,
            new Board(root),
            notices);
    curtain.look();
    return curtain;
  }

  private Path write(String name, Object text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), text + "\n");
  }

  @Test
  void itStaysLitAndSaysWhyUntilTheClockIsSet() throws IOException {
    Curtain curtain = curtain("");
    assertThat(curtain.hours().open()).isTrue();
    assertThat(notices.all())
        .containsExactly(curtain.hours().whyLit())
        .allMatch(why -> why.contains("trust_clock"));
    Path synced = write("run/systemd/timesync/synchronized", "");
    curtain.look();
    Files.delete(synced);
    curtain.look();
    assertThat(curtain.hours()).isEqualTo(new Hours(false, "2027-01-05T10:00Z", 7 * 3600, ""));
    assertThat(notices.all()).isEmpty();
  }

  @Test
  void aBatteryClockCountsOnlyIfItHasKeptTheTime() throws IOException {
    write("sys/class/rtc/rtc0/since_epoch", 20);
    assertThat(curtain("").hours().open()).isTrue();
    assertThat(curtain("trust_clock = true").hours().open()).isFalse();
    write("sys/class/rtc/rtc0/since_epoch", wallTime.getEpochSecond() + 2);
    assertThat(curtain("").hours().open()).isFalse();
    wallTime = Instant.ofEpochSecond(20);
    write("sys/class/rtc/rtc0/since_epoch", 20);
    assertThat(curtain("").hours().whyLit()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLedsFollowAJumpingClockWhileTheRunGoesOn(boolean oneColour) {
    long[] nanos = {0};
    int[] lit = {0};
    Display display =
        new Display(
            new Layout(64, 1, cell -> cell),
            new Look(Palette.DEFAULT, 2.2, 1, true, true, oneColour),
            new Supply(2000, 55, 1),
            true,
            (pixels, time) ->
                lit[0] += (int) Arrays.stream(pixels).filter(pixel -> pixel != 0).count(),
            notices);
    Curtain curtain = curtain("trust_clock = true");
    Engine engine =
        new Engine(
            1,
            Program.of(Change.of(Map.of("sites", "64", "view", "occupation"))),
            60,
            Entropy.open("seed:1", notices),
            curtain.before(display),
            () -> nanos[0],
            notices);
    assertThat(lit[0]).as("the first frame of a boot at night").isZero();
    for (int hours : new int[] {9, -24 * 400 - 9, 12, 3}) {
      wallTime = wallTime.plus(Duration.ofHours(hours));
      curtain.look();
      for (int frame = 0; frame < 600; frame++) {
        lit[0] = frame == 500 ? 0 : lit[0];
        nanos[0] = engine.tick();
      }
      assertThat(lit[0] > 0).as("at %s", wallTime).isEqualTo(hours == 9 || hours == 12);
    }
    assertThat(engine.settings())
        .extracting(Settings::paused, Settings::brightness)
        .containsExactly(false, 0.25);
  }

  /** The opening minutes of a day, as the staff would look them up on their notice board. */
  private static int[] byTheNoticeBoard(LocalDate day) {
    int month = day.getMonthValue();
    int weekday = day.getDayOfWeek().getValue();
    if (month == 12 && day.getDayOfMonth() == 25) {
      return new int[] {0, 0};
    }
    if (month == 12 && day.getDayOfMonth() == 24) {
      return new int[] {600, 840};
    }
    if (day.equals(LocalDate.of(2027, 1, 4))) {
      return new int[] {1080, 1380};
    }
    if (weekday == 1) {
      return new int[] {0, 0};
    }
    return month >= 4 && month <= 10
        ? new int[] {600, 1080}
        : weekday >= 6 ? new int[] {660, 960} : new int[] {0, 0};
  }

  @Test
  void aYearOfSeasonsDatesAndOverridesMatchesTheNoticeBoard() {
    Table table =
        TomlTables.parse(
                "f",
"""
[hours]
zone = "Europe/Berlin"
trust_clock = true
open = ["Apr-Oct daily 10:00-18:00", "Nov-Mar sat,sun 11:00-16:00", "2027-01-04 18:00-23:00", "12-24 10:00-14:00"]
closed = ["mon", "12-25"]
""")
            .get(0);
    Instant start = Instant.parse("2026-12-31T23:00:00Z");
    int ticks = 365 * 48;
    int[] tick = {0};
    int[] openings = {0, 0};
    Curtain curtain =
        new Curtain(
            null,
            () -> start.plusSeconds(1800L * tick[0]),
            () -> 1_800_000_000_000L * tick[0],
            new Board(root),
            notices);
    curtain.timetable().follow(OpeningHours.read(table).orElseThrow());
    curtain.timetable().atOpeningTime(() -> openings[0]++);
    boolean[] usual = new boolean[ticks + 600];
    for (int i = 0; i < usual.length; i++) {
      LocalDateTime local =
          LocalDateTime.ofInstant(start.plusSeconds(1800L * i), ZoneId.of("Europe/Berlin"));
      int[] minutes = byTheNoticeBoard(local.toLocalDate());
      int minute = 60 * local.getHour() + local.getMinute();
      usual[i] = minute >= minutes[0] && minute < minutes[1];
    }
    Random random = new Random(1);
    int overriddenUntil = 0;
    boolean forced = false;
    for (; tick[0] < ticks; tick[0]++) {
      if (random.nextInt(60) == 0) {
        int length = random.nextInt(5) == 0 ? 0 : random.nextInt(100);
        forced = random.nextBoolean();
        overriddenUntil = tick[0] + length;
        curtain.timetable().override(forced, Duration.ofMinutes(30L * length));
      }
      curtain.look();
      boolean lit = tick[0] < overriddenUntil ? forced : usual[tick[0]];
      int change = tick[0];
      while ((change < overriddenUntil ? forced : usual[change]) == lit) {
        change++;
      }
      openings[1] += tick[0] > 0 && usual[tick[0]] && !usual[tick[0] - 1] ? 1 : 0;
      assertThat(List.of(curtain.hours().open(), curtain.hours().secondsLeft()))
          .as("half hour %d", tick[0])
          .containsExactly(lit, 1800L * (change - tick[0]));
    }
    assertThat(openings[0]).isEqualTo(openings[1]).isGreaterThan(200);
  }
}
