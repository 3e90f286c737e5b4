package rca201.host.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.link.Message;
import rca201.core.scene.Action;
import rca201.host.cli.Ran;
import rca201.host.log.FullDisk;

/** The log's times and events against the true ones. */
class TimesTest {
  private static final Instant OPENING = Instant.ofEpochSecond(1_800_000_000);
  private static final long YEAR = 365 * 86_400;

  @TempDir Path folder;

  private World world() throws Exception {
    return new World(folder, 1, Map.of("sites", "16", "rate", "12"));
  }

  private static List<Instant> times(World world, String sql) throws Exception {
    return Ran.sql(world.log, sql).stream().map(Instant::parse).toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {-50 * YEAR, -20, 3600})
  void settingTheClockCorrectsAllThatWasDatedByIt(long wrongBy) throws Exception {
    try (World world = world()) {
      world.wallJumpSeconds = wrongBy;
      world.run(100, 1);
      world.rebootDevice();
      world.run(100, 1);
      world.wallJumpSeconds = 0;
      world.recorder.announce("note", "Just after the jump.");
      world.run(10, 1);
      assertThat(times(world, "SELECT started_utc FROM boots"))
          .containsExactly(OPENING, OPENING.plusSeconds(100));
      assertThat(times(world, "SELECT time_utc FROM summaries LIMIT 1")).containsExactly(OPENING);
      assertThat(Ran.sql(world.log, "SELECT kind FROM events WHERE kind <> 'provenance'"))
          .containsExactly("gap", "note", "clock");
      assertThat(Ran.sql(world.log, "SELECT text FROM events WHERE kind = 'provenance'"))
          .hasSize(2)
          .allMatch(
              text ->
                  text.matches(
                      "Recorded by rca201 \\S+ on .+, from rca201-device \\S+ on .+; entropy:"
                          + " \\w+\\."));
      assertThat(times(world, "SELECT time_utc FROM events WHERE kind <> 'provenance' LIMIT 2"))
          .containsExactly(OPENING.plusSeconds(102), OPENING.plusSeconds(200));
    }
  }

  @Test
  void aClockThatWasSetBetweenTwoRecordingsCorrectsTheRunningBoot() throws Exception {
    try (World world = world()) {
      world.wallJumpSeconds = -YEAR;
      world.run(100, 1);
      world.wallJumpSeconds = 0;
      world.restartHost();
      world.run(10, 1);
      assertThat(times(world, "SELECT started_utc FROM boots")).containsExactly(OPENING);
      assertThat(world.said).singleElement().asString().contains("clock", OPENING.toString());
    }
  }

  @Test
  void neitherDriftNorHellosThatWaitedInABufferAreAJump() throws Exception {
    try (World world = world()) {
      for (int hour = 0; hour < 12; hour++) {
        world.run(3600, 600);
        world.wallJumpSeconds += hour % 2;
      }
      world.restartHost();
      world.run(10, 1);
      List<Message> buffered = new ArrayList<>();
      world.passes = message -> !buffered.add(message);
      world.run(60, 1);
      world.passes = message -> true;
      buffered.forEach(message -> world.recorder.receive(message, world.nanos()));
      world.run(10, 1);
      assertThat(times(world, "SELECT started_utc FROM boots")).containsExactly(OPENING);
      assertThat(world.said).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPauseOrANewRateIsNotSmearedOverABlock(boolean heardLive) throws Exception {
    List<Instant> stepTimes = new ArrayList<>();
    try (World world = world()) {
      world.connected = heardLive;
      for (Action press : List.of(Action.PAUSE, Action.FASTER, Action.STEP, Action.SLOWER)) {
        // What a visitor does is undone after two minutes.
        for (int second = 0; second < 220; second++) {
          if (second == 50) {
            world.engine.press(press);
          }
          world.run(1, 1);
          while (stepTimes.size() < world.recorded) {
            stepTimes.add(world.wallTime());
          }
        }
      }
      world.connected = true;
      world.calm();
      List<String> steps = Ran.sql(world.log, "SELECT first_step FROM summaries");
      List<Instant> times = times(world, "SELECT time_utc FROM summaries");
      assertThat(steps).hasSizeBetween(12, 35);
      for (int row = 0; row < steps.size() - 1; row++) {
        int step = Integer.parseInt(steps.get(row));
        assertThat(times.get(row))
            .as("step %d", step)
            .isCloseTo(stepTimes.get(step + 1), within(3, ChronoUnit.SECONDS));
      }
    }
  }

  @Test
  void eventsOutliveARollbackAndAreKeptOnce() throws Exception {
    try (World world = world()) {
      world.run(10, 1);
      FullDisk.set(world.writer, true);
      world.recorder.announce("note", "x".repeat(20_000));
      world.run(5, 1);
      world.rebootDevice();
      world.run(20, 1);
      FullDisk.set(world.writer, false);
      world.calm();
      assertThat(Ran.sql(world.log, "SELECT text FROM events WHERE kind <> 'provenance'"))
          .isEqualTo(world.said);
      assertThat(Ran.sql(world.log, "SELECT kind FROM events WHERE kind <> 'provenance'"))
          .containsExactly("note", "disk", "gap", "disk");
    }
  }
}
