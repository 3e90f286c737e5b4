package rca201.host.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.link.Message.Position;
import rca201.host.cli.Ran;
import rca201.host.log.internal.Connections;
import rca201.testing.Child;
import rca201.testing.Machine;

/** Backups, links, read-only media and network shares. */
class KeepingTest {
  /** All that the docs' lines need of pandas. */
  private static final String PANDAS =
      """
      import sys, types
      sys.modules["pandas"] = types.SimpleNamespace(read_sql=lambda q, db: db.execute(q).fetchall())
      """;

  @TempDir Path folder;

  private static Path simulated(Path log, int seed) {
    Ran.rca201("simulate", "--sites", 16, "--steps", 5000, "--seed", seed, "--out", log).ok();
    return log;
  }

  private static void writeProtect(Path place) throws Exception {
    try (Stream<Path> files = Files.list(place)) {
      for (Path file : files.toList()) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
      }
    }
    Files.setPosixFilePermissions(place, PosixFilePermissions.fromString("r-xr-xr-x"));
  }

  private static List<String> host(String... arguments) {
    return Child.java(System.getProperty("java.class.path"), Child.HOST, List.of(arguments));
  }

  private String outputOf(List<String> command) throws Exception {
    try (Child reader = Child.unprivileged(folder, command)) {
      assertThat(reader.exitStatus()).as(reader.err()).isZero();
      return reader.out().strip();
    }
  }

  private String python(Path in, String lines) throws Exception {
    String program = PANDAS + "import os; os.chdir('" + in + "')\n" + lines;
    return outputOf(List.of(Machine.requireProgram("python3").toString(), "-c", program));
  }

  @Test
  void finishedLogsOpenFromReadOnlyMediaWithTheDocsLines() throws Exception {
    String lines =
        Files.readString(Machine.ROOT.resolve("docs/log-format.md"))
            .split("```python\n")[1]
            .split("```")[0];
    Path fresh = Files.createDirectory(folder.resolve("fresh"));
    simulated(fresh.resolve("run.db"), 1);
    Path old = Files.createDirectory(folder.resolve("old"));
    Files.copy(
        Machine.ROOT.resolve("host/src/test/resources/golden/version-1.db"), old.resolve("run.db"));
    writeProtect(fresh);
    writeProtect(old);

    assertThat(python(fresh, lines + "print(len(summaries))")).isEqualTo("5");
    assertThat(python(old, lines + "print(len(summaries))")).isEqualTo("24");
    assertThat(
            python(
                fresh,
                "import sqlite3; print(*sqlite3.connect('run.db').execute('SELECT sum(steps) FROM"
                    + " blocks').fetchone())"))
        .as("with no more than its name")
        .isEqualTo("5000");
    assertThat(outputOf(host("backup", "old/run.db", "--out", "copy.db"))).contains("20,019 steps");
  }

  @Test
  void aLogAndItsWalAreReadFromReadOnlyMedia() throws Exception {
    Path card = Files.createDirectory(folder.resolve("card"));
    for (String ending : List.of("", "-wal")) {
      Files.copy(
          Machine.ROOT.resolve("host/src/test/resources/golden/killed-1.2.0.db" + ending),
          card.resolve("run.db" + ending));
    }
    writeProtect(card);
    // The main file alone has 88.
    assertThat(outputOf(host("check", "card/run.db"))).contains("390 steps replayed");
    assertThat(outputOf(host("backup", "card/run.db", "--out", "copy.db"))).contains("390 steps");
    assertThat(card.toFile().list()).containsOnly("run.db", "run.db-wal");
  }

  @Test
  void aLinkToAGrowingLogShowsAReaderWhoMayNotWriteAllOfIt() throws Exception {
    Path place = Files.createDirectory(folder.resolve("service"));
    Path log = simulated(place.resolve("run.db"), 1);
    Files.createSymbolicLink(folder.resolve("link.db"), log);
    try (LogWriter writer = new LogWriter(log)) {
      writer.transaction(() -> writer.database().update("UPDATE segments SET steps = 7000"));
      writeProtect(place);
      assertThat(outputOf(host("check", "link.db")))
          .contains("5,000 steps replayed, 2,000 missing");
    }
  }

  @Test
  void aShareIsNamedAsSqliteWantsIt() {
    assertThat(Connections.sqliteForm(URI.create("file://server/my%20share/run.db")))
        .isEqualTo("file:////server/my%20share/run.db");
    assertThat(Connections.sqliteForm(URI.create("file:///C:/runs/run.db")))
        .isEqualTo("file:///C:/runs/run.db");
  }

  @Test
  void anUnusableTemporaryFolderIsNotBlamedOnTheLog() throws Exception {
    simulated(folder.resolve("run.db"), 1);
    for (List<String> command : List.of(host("check", "run.db"), host("demo", "--listen=none"))) {
      List<String> flagged = new ArrayList<>(command);
      flagged.addAll(1, List.of("-Djava.io.tmpdir=" + folder.resolve("absent"), "-Duser.home=?"));
      try (Child child = new Child(folder, Map.of(), flagged)) {
        assertThat(child.exitStatus()).isEqualTo(3);
        assertThat(child.err()).contains("temporary folder", "absent").doesNotContain("run.db");
      }
    }
  }

  @Test
  void aBackupHasEveryCommitInOneFile() throws Exception {
    Path log = simulated(folder.resolve("run.db"), 1);
    Path copy = folder.resolve("it's 100% a copy?.db");
    try (LogWriter writer = new LogWriter(log)) {
      writer.transaction(() -> writer.database().update("UPDATE segments SET steps = 7000"));
      assertThat(Ran.rca201("backup", log, "--out", copy).ok().out()).contains("5,000 steps");
      assertThat(Ran.check(copy)).isEqualTo(Ran.check(log));
    }
    simulated(log, 2);
    Ran.rca201("backup", log, "--out", copy).ok();
    assertThat(Ran.rca201("replay", copy).out()).isEqualTo(Ran.rca201("replay", log).out());
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void aBackupReplacesNothingElse() throws Exception {
    Path log = simulated(folder.resolve("run.db"), 1);
    Path older = folder.resolve("older.db");
    Ran.rca201("backup", log, "--out", older).ok();
    simulated(log, 2);
    Path link = Files.createSymbolicLink(folder.resolve("link.db"), older);
    Path notes = Files.writeString(folder.resolve("notes.txt"), "Keep me, please.".repeat(100));
    for (Path out : List.of(log, older, link, notes)) {
      byte[] before = Files.readAllBytes(out);
      assertThat(Ran.rca201("backup", older, "--out", out).status()).as("%s", out).isEqualTo(2);
      assertThat(out).hasBinaryContent(before);
    }
    assertThat(Ran.rca201("backup", log, "--out", folder.resolve("no/copy.db")).err())
        .contains("no such file or folder");
    try (LogWriter writer = new LogWriter(older)) {
      writer.transaction(() -> {});
      assertThat(Ran.rca201("backup", log, "--out", older).err()).contains("Another rca201");
    }
    assertThat(folder.toFile().list()).hasSize(4);
  }

  @Test
  void aLogThatIsRenamedUnderAnyWriterIsWholeAndThatIsSaid() throws Exception {
    Machine.requireLinux();
    LogWriter writer = new LogWriter(folder.resolve("run.db"));
    writer.transaction(() -> writer.addBoot(7, null, new Position(0, 0)));
    Path renamed = Files.move(folder.resolve("run.db"), folder.resolve("renamed.db"));
    assertThatThrownBy(writer::close).hasMessageContaining("whole under its new name");
    assertThat(folder.toFile().list()).containsExactly("renamed.db");
    assertThat(Ran.sql(renamed, "SELECT token FROM boots")).containsExactly("7");
  }
}
