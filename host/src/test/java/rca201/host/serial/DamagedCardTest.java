package rca201.host.serial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.device.engine.Program;
import rca201.host.analysis.LiveJudge;
import rca201.host.cli.Ran;
import rca201.host.log.internal.LogBytes;
import rca201.host.log.internal.WalFile;
import rca201.host.web.Address;
import rca201.host.web.Dashboard;
import rca201.host.web.VisitorText;
import rca201.testing.Machine;

/** A museum's log, damaged in every way that a card does it. */
class DamagedCardTest {
  private static final int PAGE = 1024;
  private static final String BLOCKS =
      "SELECT segment || ' ' || first_step || ' ' || steps || hex(start) || hex(draws) FROM blocks";
  private static final Program PLAYLIST = MuseumTest.playlist();

  @TempDir static Path museum;

  /** The main file and its -wal at the ends of some hours, as a power cut would leave them. */
  private static final List<byte[]> MAINS = new ArrayList<>();

  private static final List<byte[]> WALS = new ArrayList<>();
  private static byte[] finished;
  private static Set<String> configurations;

  @TempDir Path folder;
  private int cases;

  @BeforeAll
  static void recordSomeDays() throws Exception {
    Machine.requireLinux();
    try (World world = new World(museum, museum.resolve("run.db"), 1, PLAYLIST)) {
      for (int day = 0; day < 3; day++) {
        world.run(1200, 20);
        world.run(8, 1);
        try (LogBytes shared = LogBytes.open(world.log)) {
          // By another process, since closing the file here would undo SQLite's locks on it.
          MAINS.add(
              new ProcessBuilder("cat", world.log.toString())
                  .start()
                  .getInputStream()
                  .readAllBytes());
          assertThat(WalFile.isForeignTo(shared)).isFalse();
        }
        WALS.add(Files.readAllBytes(Path.of(world.log + "-wal")));
        world.rebootDevice();
      }
    }
    finished = Files.readAllBytes(museum.resolve("run.db"));
    configurations = Set.copyOf(Ran.rca201("replay", museum.resolve("run.db")).ok().lines());
  }

  private Path log(byte[] main, byte... wal) throws IOException {
    Path log =
        Files.write(
            Files.createDirectory(folder.resolve("case" + ++cases)).resolve("run.db"), main);
    if (wal.length > 0) {
      Files.write(Path.of(log + "-wal"), wal);
    }
    return log;
  }

  /** Records for a while, as the service does, and gives what was said. */
  private static List<String> recordOn(Path log) throws Exception {
    World world = new World(log.getParent(), log, 2, PLAYLIST);
    try (world) {
      world.run(8, 2);
      assertThat(world.recorder.storageProblem()).isEmpty();
    }
    assertThat(Ran.sql(log, "PRAGMA integrity_check")).containsExactly("ok");
    assertThat(
            Ran.sql(
                log,
                "SELECT sum(k.steps) > 0 FROM blocks k, segments s WHERE k.segment = s.id AND boot"
                    + " = (SELECT max(id) FROM boots)"))
        .containsExactly("1");
    return world.said;
  }

  private static List<byte[]> setAside(Path log, String word) throws IOException {
    List<byte[]> all = new ArrayList<>();
    for (File file :
        log.getParent()
            .toFile()
            .listFiles((in, name) -> name.matches(".*\\." + word + "-[-\\d]+"))) {
      all.add(Files.readAllBytes(file.toPath()));
    }
    return all;
  }

  /** By SQLite's own account of which rows have a part on which page. */
  private static List<String> blocksUntouched(Path sound, IntPredicate isHit) throws Exception {
    Set<Long> lostSegments = rowsOn(sound, "segments", isHit);
    Set<Long> lostBlocks = rowsOn(sound, "blocks", isHit);
    return Ran.sql(
        sound,
        BLOCKS
            + " WHERE rowid NOT IN ("
            + list(lostBlocks)
            + ") AND segment NOT IN ("
            + list(lostSegments)
            + ")");
  }

  private static String list(Set<Long> ids) {
    return ids.stream().map(String::valueOf).collect(joining(","));
  }

  private static Set<Long> rowsOn(Path sound, String table, IntPredicate isHit) throws Exception {
    List<String> ids = Ran.sql(sound, "SELECT rowid FROM " + table + " ORDER BY rowid");
    Set<Long> hit = new HashSet<>();
    int first = 0;
    int next = 0;
    for (String line :
        Ran.sql(
            sound,
            "SELECT pagetype || ' ' || pageno || ' ' || ncell || ' ' || path FROM dbstat WHERE"
                + " pagetype != 'internal' AND name = '"
                + table
                + "' ORDER BY path")) {
      String[] page = line.split(" ");
      if (page[0].equals("leaf")) {
        first = next;
        next += Integer.parseInt(page[2]);
      }
      if (isHit.test(Integer.parseInt(page[1]))) {
        int cell =
            page[0].equals("leaf")
                ? -1
                : Integer.parseInt(page[3].replaceAll(".*/(\\w+)\\+.*", "$1"), 16);
        ids.subList(cell < 0 ? first : first + cell, cell < 0 ? next : first + cell + 1)
            .forEach(id -> hit.add(Long.valueOf(id)));
      }
    }
    return hit;
  }

  private void assertSurvives(byte[] damaged, IntPredicate isHit) throws Exception {
    Path sound = museum.resolve("run.db");
    Path log = log(damaged);
    List<String> all = Ran.sql(sound, BLOCKS);
    List<String> untouched = blocksUntouched(sound, isHit);
    Path saved = log.resolveSibling("saved.db");
    Ran salvage = Ran.rca201("backup", "--salvage", log, "--out", saved);
    if (salvage.status() == 0) {
      List<String> kept = Ran.sql(saved, BLOCKS);
      assertThat(kept).containsAll(untouched);

      assertThat(Ran.sql(saved, "PRAGMA integrity_check")).containsExactly("ok");
      assertThat(Ran.rca201("replay", saved).ok().lines()).allMatch(configurations::contains);
      assertThat(Ran.sql(saved, "SELECT text FROM events WHERE kind = 'salvage'"))
          .singleElement()
          .asString()
          .contains(salvage.err().strip().replace('\n', ' '));
      if (!kept.containsAll(all)) {
        assertThat(salvage.err()).as("what is lost is named").isNotEmpty();
      }
    } else {
      assertThat(untouched).as(salvage.err()).isEmpty();
      assertThat(salvage.err()).contains("Nothing in run.db can be saved");
    }

    try (LiveJudge judge = new LiveJudge(log);
        Dashboard pages =
            new Dashboard(Address.parse("127.0.0.1:0"), log, judge, null, VisitorText.read(null))) {
      for (String path : List.of("exhibit", "api/status")) {
        try (InputStream page =
            URI.create(pages.url() + path)
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
          assertThat(page).isNotEmpty();
        }
      }
    }
    assertThat(log).as("after its readers").hasBinaryContent(damaged);

    Path before = Files.write(log.resolveSibling("before.db"), damaged);
    if (recordOn(log).toString().contains("set aside")) {
      assertThat(setAside(log, "damaged")).containsExactly(damaged);
    } else {
      assertThat(Ran.sql(log, BLOCKS))
          .as("continued, so SQLite finds it sound")
          .containsAll(Ran.sql(before, BLOCKS));
    }
  }

  private void damage(int everyPage, int cuts) throws Exception {
    Random random = new Random(1);
    for (int page = 1;
        page <= finished.length / PAGE;
        page += page < 3 ? 1 : 1 + random.nextInt(2 * everyPage - 1)) {
      int hit = page;
      for (byte[] source : List.of(new byte[finished.length], MAINS.get(random.nextInt(2)))) {
        byte[] damaged = finished.clone();
        if (page * PAGE <= source.length) {
          System.arraycopy(source, (page - 1) * PAGE, damaged, (page - 1) * PAGE, PAGE);
          assertSurvives(damaged, number -> number == hit);
        }
      }
    }
    for (int length :
        IntStream.concat(
                IntStream.of(50, finished.length - 4096), random.ints(cuts, 1, finished.length))
            .toArray()) {
      assertSurvives(Arrays.copyOf(finished, length), number -> number * PAGE > length);
    }
  }

  @Test
  @Tag("slow")
  void somePagesZeroedOrStaleAndSomeCuts() throws Exception {
    damage(9, 3);
  }

  @Test
  @Tag("full")
  void everyPageZeroedOrStaleAndManyCuts() throws Exception {
    damage(1, 100);
  }

  @Test
  void aWalIsAppliedOnlyToTheFileThatItBelongsTo() throws Exception {
    List<byte[]> mains = Stream.concat(MAINS.stream(), Stream.of(finished)).toList();
    for (int main = 0; main < mains.size(); main++) {
      List<String> alone = Ran.sql(log(mains.get(main)), BLOCKS);
      for (int wal = 0; wal < WALS.size(); wal++) {
        List<String> expected =
            main == wal ? Ran.sql(log(mains.get(main), WALS.get(wal)), BLOCKS) : alone;
        assertThat(main != wal || !expected.equals(alone)).as("its own -wal holds steps").isTrue();
        Path log = log(mains.get(main), WALS.get(wal));
        for (String flag : List.of("--salvage", "--salvage=false")) {
          Ran.rca201("backup", flag, log, "--out", log.resolveSibling(flag)).ok();
          assertThat(Ran.sql(log.resolveSibling(flag), BLOCKS)).hasSameElementsAs(expected);
        }
        assertThat(log).hasBinaryContent(mains.get(main));
        assertThat(Path.of(log + "-wal")).hasBinaryContent(WALS.get(wal));
        recordOn(log);
        assertThat(Ran.sql(log, BLOCKS)).containsAll(expected);
        assertThat(setAside(log, "stale"))
            .containsExactlyElementsOf(main == wal ? List.of() : List.of(WALS.get(wal)));
      }
    }
  }

  @Test
  void aWalThatOnlyLooksForeignIsNeverLeftOutOfABackupInSilence() throws Exception {
    byte[] lostWrite = MAINS.get(1).clone();
    System.arraycopy(MAINS.get(0), PAGE, lostWrite, PAGE, PAGE);
    Path log = log(lostWrite, WALS.get(1));
    Ran backup = Ran.rca201("backup", log, "--out", log.resolveSibling("copy.db"));
    assertThat(backup.status()).isEqualTo(3);
    assertThat(backup.err()).contains("SQLite finds more steps");
    assertThat(log).hasBinaryContent(lostWrite);
    assertThat(Path.of(log + "-wal")).hasBinaryContent(WALS.get(1));
    assertThat(log.getParent().toFile().list()).containsOnly("run.db", "run.db-wal");
    assertThat(
            Ran.rca201("backup", "--salvage", log, "--out", folder.resolve("saved.db")).ok().err())
        .contains("does not match it, and has been left out");
  }

  @Test
  void anotherDatabasesWalIsIgnoredAndThenSetAside() throws Exception {
    byte[] foreign;
    try (Connection other =
        DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("other.db"))) {
      other
          .createStatement()
          .executeUpdate(
              "PRAGMA page_size = 1024; PRAGMA journal_mode = WAL; CREATE TABLE t (x); INSERT INTO"
                  + " t VALUES (1)");
      foreign = Files.readAllBytes(folder.resolve("other.db-wal"));
    }
    for (byte[] main : List.of(finished, MAINS.get(1))) {
      Path log = log(main, foreign);
      assertThat(Ran.check(log)).isEqualTo(Ran.check(log(main)));
      assertThat(log).hasBinaryContent(main);
      assertThat(recordOn(log).toString()).contains("was not its own");
      assertThat(setAside(log, "stale")).containsExactly(foreign);
    }
  }

  @Test
  void anEmptyLogBesideItsCheckpointIsReportedAsLost() throws Exception {
    Path log = log(new byte[0], WALS.get(0));
    Files.write(LiveJudge.checkpointOf(log), new byte[1]);
    Path download = Files.write(log.resolveSibling("..run.db.download.part"), finished);
    assertThat(Ran.rca201("check", log).err()).contains("They are lost");
    assertThat(recordOn(log).toString()).contains("was found empty");
    assertThat(Ran.sql(log, "SELECT text FROM events").toString()).contains("was found empty");
    assertThat(setAside(log, "stale")).containsExactly(WALS.get(0));
    assertThat(download).doesNotExist();
  }

  @Test
  void somebodyElsesFileIsNeitherMovedNorWritten() throws Exception {
    Ran.sql(folder.resolve("other.db"), "CREATE TABLE t (x)");
    byte[] newer = finished.clone();
    newer[63] = 2;
    byte[] archive = new byte[512 + finished.length];
    archive[0] = 'r';
    System.arraycopy(finished, 0, archive, 512, finished.length);
    for (byte[] bytes :
        List.of(
            "Notes".getBytes(UTF_8),
            Files.readAllBytes(folder.resolve("other.db")),
            newer,
            archive)) {
      Path log = log(bytes, WALS.get(0));
      try (World world = new World(folder, log, 1, PLAYLIST)) {
        world.run(8, 2);
        assertThat(world.recorder.diskProblem()).containsAnyOf("not an rca201 log", "newer rca201");
      }
      assertThat(
              Ran.rca201("backup", "--salvage", log, "--out", folder.resolve("saved.db")).status())
          .isEqualTo(2);
      assertThat(log).hasBinaryContent(bytes);
      assertThat(log.getParent().toFile().list()).containsOnly("run.db", "run.db-wal");
    }
  }

  @Test
  void damageThatComesWhileItRecordsIsSetAsideToo() throws Exception {
    Path log = log(finished);
    String root =
        Ran.sql(log, "SELECT rootpage - 1 FROM sqlite_master WHERE name = 'boots'").get(0);
    World world = new World(folder, log, 2, PLAYLIST);
    try (world) {
      world.run(60, 10);
      world.writer.flush();
      world.restartHost();
      world.run(2, 1);
      assertThat(
              new ProcessBuilder(
                      "dd",
                      "if=/dev/zero",
                      "of=" + log,
                      "bs=1024",
                      "count=1",
                      "conv=notrunc",
                      "seek=" + root)
                  .start()
                  .waitFor())
          .isZero();
      world.writer.inspect();
      world.calm();
      assertThat(world.recorder.logNotice()).contains("is damaged", "--salvage");
    }
    assertThat(setAside(log, "damaged")).hasSize(1);
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }
}
