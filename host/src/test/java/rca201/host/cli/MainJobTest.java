package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rca201.core.link.Frames;
import rca201.core.link.Message.ForeignHello;
import rca201.io.serial.Line;
import rca201.io.serial.SerialLine;
import rca201.testing.Cable;
import rca201.testing.Child;
import rca201.testing.FakeSpi;
import rca201.testing.Machine;

/** Recording, whatever happens to the cable and to either end. */
class MainJobTest extends BothEnds {

  @Test
  void theLogHasEveryStepAndEachFollowsFromTheOneBefore() throws Exception {
    byte[] noise = new byte[1024];
    new Random(1).nextBytes(noise);
    Files.write(folder.resolve("noise"), noise);
    try (Cable cable = new Cable(folder, 115_200);
        Child device = device(cable, "entropy.source=noise", "chain.rate=3000");
        Child host = record(cable)) {
      host.awaitErr("it has ended");
      awaitMoreSteps(9000);

      String state = "0100".repeat(32) + "00";
      assertThat(Ran.rca201("send", "--port", cable.hostEnd(), "--state", "0101", "--rate", "1"))
          .extracting(Ran::status)
          .isEqualTo(2);
      Ran.rca201("send", "--port", cable.hostEnd(), "--xi", "0.7", "--state", state).ok();
      awaitMoreSteps(6000);
      assertThat(Ran.rca201("export", log()).ok().lines()).hasSizeGreaterThan(9);
      assertThat(Ran.rca201("simulate", "--steps", 10, "--out", log()))
          .satisfies(second -> assertThat(second.err()).contains("Another rca201 is writing"));
      assertThat(
              Ran.rca201("record", "--port", cable.hostEnd(), "--out", folder.resolve("other.db")))
          .satisfies(second -> assertThat(second.err()).contains("busy", "ModemManager"))
          .extracting(Ran::status)
          .isEqualTo(3);

      assertThat(device.terminate()).isZero();
      assertThat(host.terminate()).isZero();
      assertThat(host.out())
          .isEqualTo(Ran.rca201("check", log()).out())
          .contains("density +", "0 missing");
      assertThat(Ran.rca201("replay", log(), "--segment", 2, "--to", 0).lines())
          .containsExactly(state);
    }
    assertThat(folder.toFile().list())
        .filteredOn(name -> name.contains(".db") && !name.endsWith(".checkpoint"))
        .containsExactly("run.db");
    assertThat(Ran.check(log()).get("segments").findValues("entropy"))
        .extracting(JsonNode::toString)
        .containsExactly("[\"system\",\"file\"]", "[\"system\"]");
    assertThat(Ran.sql(log(), "SELECT ended FROM segments")).containsExactly("1", "1");
    assertWholeAndLawful();
  }

  @Tag("slow")
  @Test
  void twentyKillsAndReplugsLoseNothing() throws Exception {
    Random random = new Random(1);
    try (Cable cable = new Cable(folder, 115_200);
        Child device = device(cable)) {
      for (int round = 0; round < 20; round++) {
        cable.setErrorRate(round % 3 == 0 ? 1e-3 : 0);
        try (Child host = record(cable)) {
          long before = Ran.stepsIn(log());
          Machine.await("recording", () -> Ran.stepsIn(log()) > before);
          cable.unplugHost();
          host.awaitErr("Trying again");
          if (round == 0) {
            cable.awaitSteps(500);
            assertThat(host.err()).as("while the cable is out").hasLineCount(1);
          }
          cable.plugHost();
          if (round % 5 == 0) {
            cable.replugDevice();
            host.awaitErr("The device is heard");
          }
          // The kill comes at any point between two commits.
          cable.awaitSteps(random.nextInt(350));
        }
      }
      cable.setErrorRate(0);
      try (Child host = record(cable)) {
        awaitMoreSteps(1500);
        assertThat(device.terminate()).isZero();
        assertThat(host.terminate()).isZero();
      }
    }
    assertThat(Ran.check(log()).get("segments")).hasSize(1);
    assertWholeAndLawful();
  }

  @Test
  void aHostThatSleepsAndWakesToAReplacedAdapterLosesNothing() throws Exception {
    try (Cable cable = new Cable(folder, 115_200);
        Child device = device(cable);
        Child host = record(cable)) {
      awaitMoreSteps(200);
      host.signal("STOP");
      cable.unplugHost();
      cable.awaitSteps(1500);
      cable.plugHost();
      host.signal("CONT");
      awaitMoreSteps(2500);
      assertThat(List.of(device.terminate(), host.terminate())).containsOnly(0);
    }
    assertThat(Ran.check(log()).get("segments")).hasSize(1);
    assertWholeAndLawful();
  }

  @Test
  void aPortThatNobodyReadsHoldsUpNeitherTheLedsNorTheExit() throws Exception {
    FakeSpi spi = new FakeSpi(folder);
    try (Cable cable = new Cable(folder, 115_200)) {
      cable.setStalled(true);
      try (Child device =
          Child.device(
              folder,
              spi.environment(),
              "display.width=8",
              "link.port=" + cable.deviceEnd(),
              "link.baud=4000000",
              "entropy.source=seed:1",
              "chain.rate=1e6")) {
        // At 250 kB a second the terminal's buffer is full within the first few frames.
        Machine.await("frames", () -> spi.transfers().size() > 150);
        assertThat(device.terminate()).isZero();
      }
    }
  }

  @Test
  void aDeviceOfANewerVersionIsRefusedByName() throws Exception {
    try (Cable cable = new Cable(folder, 115_200);
        Line newer = SerialLine.open(cable.deviceEnd(), 115_200);
        Child host = record(cable)) {
      Machine.await(
          "the refusal",
          () -> {
            newer.write(Frames.encode(new ForeignHello(2)));
            return host.err().contains("protocol version 2");
          });
      assertThat(host.exitStatus()).isEqualTo(3);
    }
    assertThat(log()).doesNotExist();
  }

  @Test
  void aMissingPortStopsTheDeviceOnlyIfNamedOnTheCommandLine() throws Exception {
    try (Child device =
        Child.device(
            folder,
            Map.of(),
            "display.type=none",
            "entropy.source=system",
            "link.port=" + folder.resolve("null"))) {
      assertThat(device.exitStatus()).isEqualTo(3);
      assertThat(device.err()).contains("There is no serial port").hasLineCount(1);
    }
    Files.writeString(
        folder.resolve("late.toml"),
        "[display]\ntype = 'none'\n[entropy]\nsource = 'system'\n[link]\nport = '"
            + folder.resolve("device-end")
            + "'");
    try (Child device =
        new Child(folder, Map.of(), Child.DEVICE, List.of("run", "--config", "late.toml"))) {
      device.awaitErr("The run goes on");
      try (Cable cable = new Cable(folder, 115_200)) {
        Ran.rca201("send", "--port", cable.hostEnd(), "--rate", 5).ok();
      }
    }
  }

  @Test
  void theDemoEndsWithTheComparison() throws Exception {
    try (Child demo =
        Child.host(
            folder,
            "demo",
            "--duration",
            "3s",
            "--no-browser",
            "--listen",
            "127.0.0.1:0",
            "--rate",
            "300",
            "--out",
            "run.db")) {
      assertThat(demo.exitStatus()).isZero();
      assertThat(demo.out())
          .containsPattern("density \\+ +0\\.\\d+ +0\\.\\d+ +0\\.03\\d+")
          .contains("Verdict: too-short");
    }
    assertWholeAndLawful();
  }
}
