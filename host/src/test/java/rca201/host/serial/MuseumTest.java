package rca201.host.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.scene.Action;
import rca201.device.config.DeviceConfig;
import rca201.device.engine.Program;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.host.analysis.LiveJudge;
import rca201.host.analysis.Verdict;
import rca201.host.cli.Ran;
import rca201.host.report.VerdictText;
import rca201.testing.Machine;

/**
 * A museum's life in virtual time: the example playlist, visitors at the buttons, mishaps, and the
 * wall switch each night. The live verdict follows the log throughout, in real time.
 */
class MuseumTest {
  private static final long HOUR = 3600;
  private static final int STRIDE = 20;
  private static final List<Action> BUTTONS =
      List.of(
          Action.INJECT_LEFT,
          Action.INJECT_RIGHT,
          Action.PAUSE,
          Action.STEP,
          Action.NEXT_SCENE,
          Action.FASTER,
          Action.SLOWER);

  @TempDir Path folder;

  static Program playlist() {
    return DeviceConfig.read(
            null,
            List.of("scenes.playlist=thin-gas,collision,wind,dense-gas,mirror,rewind"),
            new Board(Path.of("no-board")),
            new Notices(text -> {}))
        .program();
  }

  private World museum() throws Exception {
    return new World(folder, folder.resolve("run.db"), 11, playlist());
  }

  private static int openFor(World world, long seconds) {
    int presses = 0;
    for (long closing = world.seconds + seconds; world.seconds < closing; ) {
      world.run(world.random.nextInt(900), STRIDE);
      for (int left = world.random.nextInt(8); left > 0; left--, presses++) {
        world.engine.press(BUTTONS.get(world.random.nextInt(BUTTONS.size())));
        world.run(2, 2);
      }
      if (world.random.nextInt(6) == 0) {
        LosingNothingTest.trouble(world, false);
      }
    }
    world.calm();
    return presses;
  }

  /** The log stands still meanwhile, since virtual time does. */
  private static void awaitCurrent(LiveJudge judge, Path log, boolean inEveryWord)
      throws Exception {
    long steps = Long.parseLong(Ran.sql(log, "SELECT sum(steps) FROM blocks").get(0));
    Machine.await("a verdict on " + steps + " steps", () -> judge.verdict().steps() == steps);
    if (inEveryWord) {
      List<String> checked = Ran.rca201("check", log).ok().lines();
      Machine.await(
          "the verdict of check",
          () ->
              String.join("\n", VerdictText.lines(judge.verdict(), false))
                  .lines()
                  .toList()
                  .equals(checked));
    }
    assertThat(judge.problem()).isEmpty();
    assertThat(judge.verdict().status()).isNotEqualTo(Verdict.Status.INCONSISTENT);
  }

  private void live(int days, long hoursOpen) throws Exception {
    World world = museum();
    int presses = 0;
    try (world) {
      LiveJudge judge = new LiveJudge(world.log);
      try {
        for (int day = 1; day <= days; day++) {
          presses += openFor(world, hoursOpen * HOUR);
          awaitCurrent(judge, world.log, day == days || Integer.bitCount(day) == 1);
          if (day < days) {
            world.seconds += (24 - hoursOpen) * HOUR;
            world.rebootDevice();
            world.restartHost();
            // The switch takes the host too on every other night, and on the rest only the link.
            if (day % 2 == 0) {
              judge.close();
              judge = new LiveJudge(world.log);
            }
          }
        }
      } finally {
        judge.close();
      }
    }
    long lost = TrueHistory.lackedBy(world);
    Machine.report(
        "%d days, %,d segments, %,d presses, %,d configurations, %,d in declared gaps",
        days, world.truth.size(), presses, world.recorded, lost);
    assertThat(lost).as("at most the last second of each day").isLessThan(days * 250L);
    assertThat(Ran.sql(world.log, "SELECT count(*) FROM gaps WHERE steps IS NULL"))
        .containsExactly(Integer.toString(days - 1));
    assertThat(Ran.sql(world.log, "SELECT DISTINCT scene FROM segments")).hasSize(6);
    assertThat(Ran.sql(world.log, "SELECT 1 FROM blocks WHERE length(forced) > 0")).isNotEmpty();
  }

  @Test
  void threeShortDays() throws Exception {
    live(3, 2);
  }

  @Tag("full")
  @Test
  void ninetyDays() throws Exception {
    live(90, 8);
  }
}
