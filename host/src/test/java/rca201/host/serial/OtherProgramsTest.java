package rca201.host.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.Collation;
import rca201.core.scene.Change;
import rca201.device.engine.Program;
import rca201.host.cli.Ran;
import rca201.testing.Child;
import rca201.testing.Machine;

/** What people do to a log with sqlite3. The judge is what SQLite finds in a copy of its files. */
@Tag("slow")
class OtherProgramsTest {
  private static final String STEPS = "SELECT sum(steps) FROM blocks";
  private static final String INDEX = "CREATE INDEX mine ON blocks (draws)";
  private static final String TABLE = "CREATE TABLE mine AS SELECT * FROM blocks";

  /** With so small a cache, the changes reach the file before the transaction ends. */
  private static final String OPEN_TRANSACTION =
      "PRAGMA cache_size = 2; BEGIN; DELETE FROM blocks; DELETE FROM intervals";

  private static final String SHRINKING_VACUUM =
      "CREATE TABLE big AS SELECT zeroblob(1500000); DROP TABLE big; VACUUM";
  private static final Program PROGRAM = Program.of(Change.of(Map.of("sites", "16", "rate", "60")));

  @TempDir static Path library;
  private static Path failingDisk;

  @TempDir Path folder;

  @BeforeAll
  static void buildDisk() throws Exception {
    failingDisk = Machine.compile("host/src/test/c/failing-disk.c", library);
  }

  private static World world(Path log, long seed) throws Exception {
    return new World(log.getParent(), log, seed, PROGRAM);
  }

  private Path newLog() throws Exception {
    return Files.createTempDirectory(folder, "case").resolve("run.db");
  }

  /** Runs sqlite3, and kills it at its Nth write. Returns whether it got that far. */
  private boolean sqlite3(Path log, String sql, int killAt) throws Exception {
    try (Child sqlite =
        new Child(
            folder,
            Map.of("LD_PRELOAD", failingDisk.toString(), "FAILING_DISK_KILL_AT", "" + killAt),
            List.of(Machine.requireProgram("sqlite3").toString(), log.toString(), sql))) {
      assertThat(sqlite.exitStatus()).as(sqlite.err()).isIn(0, 137);
      return sqlite.exitStatus() != 0;
    }
  }

  /** The files as a power cut would leave them. Copying them here would undo SQLite's locks. */
  private Path afterPowerCut(Path log) throws Exception {
    Path copy = newLog();
    for (String ending : List.of("", "-wal", "-journal")) {
      if (Files.exists(Path.of(log + ending))) {
        assertThat(new ProcessBuilder("cp", log + ending, copy + ending).start().waitFor())
            .isZero();
      }
    }
    return copy;
  }

  private static long steps(Path log) throws Exception {
    return Long.parseLong(Ran.sql(log, STEPS).get(0));
  }

  /** A backup now, and a recording after a power cut now, both have all that SQLite finds. */
  private void assertNothingWouldBeLost(Path log) throws Exception {
    long committed = steps(afterPowerCut(log));
    Path cut = afterPowerCut(log);
    for (String flag : List.of("--salvage=false", "--salvage")) {
      Path backup = newLog();
      Ran ran = Ran.rca201("backup", flag, cut, "--out", backup);
      if (ran.status() == 0) {
        assertThat(steps(backup)).isEqualTo(committed);
      } else {
        assertThat(Path.of(cut + "-journal")).as(ran.err()).isNotEmptyFile();
        assertThat(List.of(ran, Ran.rca201("check", cut)))
            .allMatch(it -> it.status() == 3 && it.err().contains("Nothing is lost"));
      }
    }
    World next = world(cut, 2);
    try (next) {
      next.run(4, 1);
    }
    assertThat(next.said).allMatch(line -> line.startsWith("The device has restarted"));
    assertThat(Ran.sql(cut, STEPS + " WHERE segment = 1")).containsExactly("" + committed);
    assertThat(steps(cut)).isGreaterThan(committed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"VACUUM", SHRINKING_VACUUM, INDEX, TABLE, OPEN_TRANSACTION})
  void besideARecordingWholeOrInterrupted(String sql) throws Exception {
    Path log = newLog();
    World world = world(log, 1);
    try (world) {
      world.run(600, 60);
      boolean killed = true;
      for (int killAt = 1; killed; killAt *= 7) {
        world.run(3, 1);
        killed = sqlite3(log, sql, killAt);
        world.run(2, 1);
        assertNothingWouldBeLost(log);
        if (killed) {
          sqlite3(
              log,
              "DROP TABLE IF EXISTS big; DROP "
                  + (sql.equals(INDEX) ? "INDEX" : "TABLE")
                  + " IF EXISTS mine",
              0);
        }
      }
      world.calm();
    }
    assertThat(world.said).isEmpty();
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"VACUUM", INDEX, TABLE, OPEN_TRANSACTION})
  void onAFinishedLogWholeOrInterrupted(String sql) throws Exception {
    Path finished = newLog();
    Ran.rca201("simulate", "--sites", 16, "--steps", 60_000, "--seed", 1, "--out", finished).ok();
    int interrupted = 0;
    boolean killed = true;
    for (int killAt = 2; killed; killAt += 1 + killAt / 3) {
      Path log = afterPowerCut(finished);
      killed = sqlite3(log, sql, killAt);
      interrupted += Ran.rca201("check", log).status() == 3 ? 1 : 0;
      assertThat(steps(afterPowerCut(log))).isEqualTo(60_000);
      assertNothingWouldBeLost(log);
    }
    assertThat(interrupted).as("times that SQLite had a change to undo").isPositive();
  }

  /** Each VACUUM makes the next stamp a random one, which is lower half of the time. */
  @Test
  void aVacuumWhileAnotherQueryIsOpenLosesNothingWhicheverStampFollows() throws Exception {
    Path log = newLog();
    World world = world(log, 1);
    try (world) {
      for (int round = 0; round < 6; round++) {
        world.run(3, 1);
        try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + log)) {
          other.createStatement().executeQuery("SELECT * FROM blocks, sqlite_master").next();
          world.run(round % 2, 1);
          sqlite3(log, round % 3 == 0 ? SHRINKING_VACUUM : "VACUUM", 0);
          world.run(2, 1);
          assertNothingWouldBeLost(log);
        }
      }
      world.calm();
    }
    assertThat(world.said).noneMatch(line -> line.contains("set aside"));
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }

  @Test
  void aTransactionThatIsLeftOpenPausesTheRecordingUntilItEnds() throws Exception {
    Path log = newLog();
    World world = world(log, 1);
    try (world) {
      world.run(5, 1);
      try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + log)) {
        other.createStatement().executeUpdate("BEGIN; DELETE FROM blocks");
        world.run(1, 1);
        assertThat(world.recorder.diskProblem()).contains("another program has locked it");
        assertNothingWouldBeLost(log);
      }
      world.calm();
      assertThat(world.recorder.diskProblem()).isEmpty();
    }
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }

  @Test
  void aTableThatOnlyItsOwnProgramCanCheckIsNoDamage() throws Exception {
    Path log = newLog();
    Ran.rca201("simulate", "--sites", 16, "--steps", 100, "--seed", 1, "--out", log).ok();
    try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + log)) {
      Collation.create(
          other,
          "own",
          new Collation() {
            @Override
            protected int xCompare(String one, String another) {
              return another.compareTo(one);
            }
          });
      other
          .createStatement()
          .executeUpdate(
              "CREATE TABLE notes (text TEXT COLLATE own UNIQUE); INSERT INTO notes VALUES ('a')");
    }
    World world = world(log, 1);
    try (world) {
      world.run(4, 1);
    }
    assertThat(world.said).containsExactly("The device has restarted.");
    assertThat(steps(log)).isGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0", "1.3.0"})
  void aLogAndItsWalAsEachReleaseLeftThemWhenItWasKilled(String release) throws Exception {
    assertNothingWouldBeLost(
        Machine.ROOT.resolve("host/src/test/resources/golden/killed-" + release + ".db"));
  }
}
