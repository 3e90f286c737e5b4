package rca201.host.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.host.cli.Ran;
import rca201.testing.Child;
import rca201.testing.Machine;

/** The real commands on a disk that fails at the kernel's edge. See src/test/c/failing-disk.c. */
@Tag("slow")
class FailingDiskTest {
  @TempDir static Path library;
  private static Map<String, String> failingDisk;

  @TempDir Path folder;

  @BeforeAll
  static void buildDisk() throws Exception {
    failingDisk =
        Map.of("LD_PRELOAD", Machine.compile("host/src/test/c/failing-disk.c", library).toString());
  }

  private Child device() throws Exception {
    Child device =
        Child.device(
            folder,
            Map.of(),
            "display.type=none",
            "link.port=none",
            "link.socket=link",
            "entropy.source=system",
            "chain.sites=16",
            "chain.rate=20");
    device.awaitErr("Running");
    return device;
  }

  @SuppressWarnings("try") // The device works by running.
  private void failInTurn(int readersStride, int recordersStride) throws Exception {
    List<String> strides = List.of("" + readersStride, "" + recordersStride);
    try (Child device = device();
        Child runs = new Child(folder, failingDisk, SingleFailures.class.getName(), strides)) {
      runs.awaitEnd(30);
      assertThat(runs.exitStatus()).as(runs.err()).isZero();
      assertThat(runs.out()).contains("record", "check", "backup");
      System.out.print(runs.out());
    }
  }

  @Test
  void aSampleOfReadsWritesAndSyncsFailsOnce() throws Exception {
    failInTurn(6, 70);
  }

  @Test
  @Tag("full")
  void everyReadWriteAndSyncFailsOnce() throws Exception {
    failInTurn(1, 1);
  }

  @Test
  @SuppressWarnings("try") // The device works by running.
  void aBadSectorPausesTheRecordingUntilItReadsAgainAndSalvageGoesRoundIt() throws Exception {
    Path card = Files.createDirectory(folder.resolve("bad-30000"));
    Path log = card.resolve("run.db");
    Ran.rca201("simulate", "--steps", 20 * 8192, "--seed", 1, "--out", log).ok();
    Files.createFile(card.resolve("bad"));
    try (Child device = device();
        Child record =
            host("record", "--wait", "--port=unix:link", "--listen=none", "--out=" + log);
        Child check = host("check", log.toString());
        Child salvage = host("backup", "--salvage", log.toString(), "--out=saved.db")) {
      assertThat(check.exitStatus()).isEqualTo(3);
      assertThat(check.err() + check.out()).contains("the disk failed").doesNotContain("damaged");
      assertThat(salvage.exitStatus()).isZero();
      assertThat(salvage.err()).contains("The disk could not read part of the log");
      assertThat(Ran.stepsIn(folder.resolve("saved.db"))).isBetween(16 * 8192L, 20 * 8192L);

      record.awaitErr("The recording is paused");
      assertThat(record.err()).contains("the disk failed (Input/output error)");
      Files.delete(card.resolve("bad"));
      record.awaitErr("can be written again");
      assertThat(record.terminate()).as(record.err()).isZero();
    }
    assertThat(card.toFile().list()).noneMatch(name -> name.contains("damaged"));
    assertThat(Ran.stepsIn(log)).isGreaterThan(20 * 8192);
  }

  private Child host(String... arguments) throws Exception {
    return new Child(folder, failingDisk, Child.HOST, List.of(arguments));
  }
}
