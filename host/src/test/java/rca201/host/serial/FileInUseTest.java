package rca201.host.serial;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.scene.Change;
import rca201.device.engine.Program;
import rca201.host.cli.Ran;
import rca201.host.log.LogReader;
import rca201.host.log.Timeline;
import rca201.testing.Machine;

/** What people do to a log's file while it is being recorded to. */
class FileInUseTest {
  private static final int RATE = 12;

  @TempDir Path folder;
  private Path stick;

  @BeforeEach
  void plugIn() throws Exception {
    Machine.requireLinux();
    stick = Files.createDirectory(folder.resolve("stick"));
  }

  private World world() throws Exception {
    Program program = Program.of(Change.of(Map.of("sites", "16", "rate", "" + RATE)));
    return new World(folder, stick.resolve("run.db"), 1, program);
  }

  /** By another process, since closing a file here would undo SQLite's locks on it. */
  private Path copyOf(Path file) throws Exception {
    Path copy = folder.resolve("copy.db");
    assertThat(new ProcessBuilder("cp", file.toString(), copy.toString()).start().waitFor())
        .isZero();
    return copy;
  }

  private static long stepsIn(Path log) throws Exception {
    return Long.parseLong(Ran.sql(log, "SELECT ifnull(sum(steps), 0) FROM blocks").get(0));
  }

  @Test
  void aCopyOfTheMainFileIsNeverTenSecondsBehind() throws Exception {
    try (World world = world()) {
      world.run(2, 1);
      for (int second = 0; second < 25; second++) {
        assertThat(stepsIn(copyOf(world.log)))
            .isPositive()
            .isGreaterThan(world.recorded - 8 * RATE);
        world.run(1, 1);
      }
    }
  }

  @Test
  void aRenamedLogIsLeftWholeAndANewOneIsFilledFromTheDevice() throws Exception {
    World world = world();
    Path renamed = stick.resolve("monday.db");
    long committed;
    try (world;
        LogReader pages = LogReader.following(world.log)) {
      world.run(29, 1);
      Timeline timeline = new Timeline(pages, damage -> assertThat(damage).isEmpty());
      long before = pages.backfills();
      committed = timeline.last();
      assertThat(stepsIn(copyOf(world.log))).as("some are only in the -wal").isLessThan(committed);

      Files.move(world.log, renamed);
      timeline.refresh();
      world.calm();
      timeline.refresh();
      assertThat(timeline.last()).isGreaterThan(committed + 15 * RATE);
      assertThat(pages.backfills()).isNotEqualTo(before);
    }
    assertThat(world.said).singleElement().asString().contains("run.db has been renamed");
    assertThat(stick.toFile().list()).containsExactlyInAnyOrder("run.db", "monday.db");
    assertThat(TrueHistory.heldBy(world, renamed)).isEqualTo(committed + 1);
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }

  @Test
  void deletingAnyOfItsFilesLosesNothing() throws Exception {
    World world = world();
    try (world) {
      for (List<String> endings :
          List.of(List.of(""), List.of("-wal"), List.of("", "-wal", "-shm", ".lock"))) {
        world.run(13, 1);
        for (String ending : endings) {
          Files.delete(Path.of(world.log + ending));
        }
        world.calm();
        assertThat(stepsIn(world.log)).isGreaterThan(world.recorded - 2 * RATE);
      }
    }
    assertThat(world.said).hasSize(3);
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }

  @Test
  void aBackupThatIsMovedIntoItsPlaceIsContinued() throws Exception {
    World world = world();
    try (world;
        LogReader pages = LogReader.following(world.log)) {
      world.run(12, 1);
      Path backup = stick.resolve("backup.db");
      Ran.rca201("backup", world.log, "--out", backup).ok();
      world.run(1002, 1);
      pages.backfills();
      Files.move(backup, world.log, REPLACE_EXISTING);
      pages.backfills();
      world.calm();
    }
    assertThat(Ran.sql(world.log, "PRAGMA integrity_check")).containsExactly("ok");
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }

  @Test
  void aLogThatIsEmptiedInPlaceIsNotWrittenOn() throws Exception {
    World world = world();
    try (world) {
      world.run(20, 1);
      Files.write(world.log, new byte[0]);
      world.run(5, 1);
      assertThat(world.said)
          .singleElement()
          .asString()
          .contains("emptied or overwritten", "set aside");
      assertThat(stick.toFile().listFiles((in, name) -> name.matches("run.db.damaged-[-\\d]+"))[0])
          .isEmpty();
      world.calm();
    }
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }

  @Test
  void aReaderThatHoldsTheMainFileBackIsNamed() throws Exception {
    try (World world = world()) {
      world.run(10, 1);
      try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + world.log)) {
        other.createStatement().executeQuery("SELECT * FROM blocks, sqlite_master").next();
        world.run(25, 5);
      }
      assertThat(world.said).singleElement().asString().contains("rca201 backup");
      world.run(2, 1);
      assertThat(stepsIn(copyOf(world.log))).isGreaterThan(world.recorded - 8 * RATE);
    }
  }

  @Test
  void aStickThatIsMissingAtBootOrPulledIsWaitedFor() throws Exception {
    Path pocket = Files.move(stick, folder.resolve("pocket"));
    World world = world();
    try (world;
        LogReader pages = LogReader.following(world.log)) {
      for (int round = 0; round < 2; round++) {
        world.run(60, 1);
        assertThat(world.recorder.storageProblem()).contains("no such file or folder", "paused");
        assertThatThrownBy(() -> world.recorder.finish(world.nanos()))
            .hasMessageContaining("could not be written");
        assertThat(pages.lastSegment()).isZero();
        assertThat(stick).doesNotExist();

        Files.move(pocket, stick);
        world.calm();
        assertThat(world.recorder.storageProblem()).isEmpty();
        assertThat(pages.lastSegment()).isOne();
        if (round == 0) {
          Files.move(stick, pocket);
        }
      }
    }
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }

  @Test
  void committingSeldomTheWallSwitchCostsLessThanHalfAMinuteAsADeclaredGap() throws Exception {
    World world = world();
    int cuts = 6;
    try (world) {
      world.commitEvery = Duration.ofSeconds(25);
      for (int cut = 0; cut < cuts; cut++) {
        long start = world.recorded - stepsIn(world.log);
        world.run(60 + 4 * cut, 1);
        assertThat(world.recorded - stepsIn(world.log) - start).isLessThan(28 * RATE);
        world.rebootDevice();
        world.restartHost();
      }
      world.calm();
    }
    assertThat(TrueHistory.lackedBy(world)).isBetween(5L * RATE * cuts, 28L * RATE * cuts);
    assertThat(Ran.sql(world.log, "SELECT lost FROM gaps WHERE steps IS NULL")).hasSize(cuts);
  }
}
