package rca201.host.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Steps;
import rca201.core.scene.Change;
import rca201.device.engine.Program;
import rca201.host.analysis.LiveJudge;
import rca201.host.cli.Ran;
import rca201.host.fluctuations.LiveSurvey;
import rca201.host.log.FullDisk;
import rca201.testing.Machine;

/** Each fault of the recorder names its present cause, and ends when that does. */
class FaultsEndTest {
  @TempDir Path folder;

  private World world(Path log) throws Exception {
    return new World(folder, log, 1, Program.of(Change.of(Map.of("sites", "16", "rate", "1"))));
  }

  @Test
  void aDiskThatComesBackWhileTheDeviceIsOffIsNoLongerFaulty() throws Exception {
    try (World world = world(folder.resolve("stick/run.db"))) {
      world.run(5, 1);
      world.connected = false;
      world.run(10, 1);
      assertThat(world.recorder.diskProblem()).contains("no such file or folder");
      Files.createDirectory(folder.resolve("stick"));
      world.run(3, 1);
      assertThat(world.recorder.storageProblem()).isEmpty();
      assertThat(world.said).last().asString().contains("written again", "pause are missing");
      world.recorder.finish(world.nanos());
      assertThat(Ran.check(world.log).get("missingSteps").asLong())
          .as("declared")
          .isBetween(4L, 6L);
    }
  }

  @Test
  void aDiskThatComesBackJustBeforeTheEndGetsALastTry() throws Exception {
    try (World world = world(folder.resolve("stick/run.db"))) {
      world.run(3, 1);
      world.engine.end();
      world.run(1, 1);
      Files.createDirectory(folder.resolve("stick"));
      world.recorder.finish(world.nanos());
      assertThat(world.recorder.diskProblem()).isEmpty();
      assertThat(Ran.check(world.log).get("missingSteps").asLong())
          .isPositive()
          .isEqualTo(world.recorded - 1 - Ran.stepsIn(world.log));
    }
  }

  @Test
  void aPauseNamesItsPresentCauseAndAFullDiskDoesNotComeAndGo() throws Exception {
    Path log = folder.resolve("stick/run.db");
    try (World world = new World(folder, log, 1, Program.of(Change.of(Map.of("rate", "5000"))))) {
      world.run(2, 1);
      Files.createDirectory(log.getParent());
      Files.writeString(log, "Notes");
      world.run(3, 1);
      assertThat(world.recorder.diskProblem()).contains("not an rca201 log");
      Files.delete(log);
      world.calm();
      world.said.clear();
      FullDisk.set(world.writer, true);
      world.run(40, 1);
      assertThat(world.said).singleElement().asString().contains("the disk is full");
      FullDisk.set(world.writer, false);
      world.calm();
      assertThat(world.recorder.diskProblem()).isEmpty();
    }
  }

  @Test
  void aDeviceThatHasGoneIsNoLongerSaidToBeHeard() throws Exception {
    try (World world = world(folder.resolve("run.db"))) {
      world.passes = message -> !(message instanceof Steps);
      world.run(15, 1);
      assertThat(world.recorder.storageProblem()).contains("The device is heard");
      world.connected = false;
      world.run(6, 1);
      assertThat(world.recorder.storageProblem()).isEmpty();
      assertThatThrownBy(() -> world.recorder.finish(world.nanos()))
          .hasMessageStartingWith("The device stopped or was cut off");
    }
  }

  @Test
  void aDeviceThatIsStoppedAfterItsFirstHelloIsSaidToHaveStopped() throws Exception {
    try (World world = world(folder.resolve("run.db"))) {
      world.connected = false;
      world.run(10, 1);
      world.connected = true;
      world.passes = message -> !(message instanceof Steps);
      world.engine.end();
      world.run(1, 1);
      assertThatThrownBy(() -> world.recorder.finish(world.nanos()))
          .hasMessageStartingWith("The device was stopped")
          .hasMessageNotContaining("cable");
    }
  }

  @Test
  void stepsThatComeBeforeTheFirstHelloShowThatTheDeviceWasHeard() throws Exception {
    try (World world = world(folder.resolve("run.db"))) {
      world.run(5, 1);
      world.restartHost();
      assertThat(world.recorder.hasHeardDevice()).isFalse();
      world.passes = message -> !(message instanceof Hello);
      world.run(2, 1);
      world.recorder.finish(world.nanos());
      assertThat(world.recorder.remote().hello()).isEmpty();
      assertThat(world.recorder.hasHeardDevice()).isTrue();
    }
  }

  @Test
  void newsOfTheLogsFileIsShownForADay() throws Exception {
    Machine.requireLinux();
    try (World world = world(folder.resolve("run.db"))) {
      world.run(5, 1);
      Files.move(world.log, folder.resolve("monday.db"));
      world.run(24 * 3600, 3600);
      assertThat(world.recorder.logNotice()).contains("has been renamed");
      world.run(2 * 3600, 3600);
      assertThat(world.recorder.logNotice()).isEmpty();
    }
  }

  @Test
  void theVerdictAndTheMeasurementsGoOnWhenTheLogCanBeReadAgain() throws Exception {
    Path log = Files.writeString(folder.resolve("run.db"), "Notes");
    try (LiveJudge judge = new LiveJudge(log);
        LiveSurvey survey = new LiveSurvey(log)) {
      Machine.await(
          "both faults", () -> !judge.problem().isEmpty() && !survey.look().problem().isEmpty());
      Files.delete(log);
      Ran.rca201("simulate", "--sites", 16, "--steps", 10, "--seed", 1, "--out", log).ok();
      Machine.await(
          "their end", () -> judge.problem().isEmpty() && survey.look().problem().isEmpty());
    }
  }
}
