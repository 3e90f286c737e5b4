package rca201.host.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import rca201.testing.Cable;
import rca201.testing.Child;
import rca201.testing.Machine;

/** Sending to a real device process, directly and through a recording. */
class SendTest extends BothEnds {
  @Test
  void sendWorksWithoutARecordingAndSavedSettingsSurviveAPowerCut() throws Exception {
    Path states =
        Files.writeString(
            folder.resolve("states.txt"),
            "# two\r\nsegment;step;site1\r\n1;10;0;1;0;0;0;0;0;0\r\n\r\n1;11;0;0;1;0;0;1;0;0;;\r\n",
            UTF_16LE);
    Path slip = Files.writeString(folder.resolve("slip.txt"), "0,0,0,0,0,0,0,0 # fine\n0100\n");
    Path scenes =
        Files.writeString(
            folder.resolve("scenes.toml"),
            "[[scene]]\nname = '=cmd'\nxi = 3\nduration = '50ms'\n[[scene]]\nbase = 'wind'\n");
    try (Cable cable = new Cable(folder, 115_200)) {
      try (Child device = device(cable, "chain.sites=8", "chain.paused=true")) {
        assertThat(Ran.rca201("send", "--port", cable.hostEnd(), slip).err())
            .contains("slip.txt:2: The state has 4 sites");
        Ran.rca201("send", "--port", cable.hostEnd(), "--every", "10ms", states).ok();
        Ran.rca201("send", "--port", cable.hostEnd(), scenes, "--save").ok();
        record(cable, "--duration", "2s").exitStatus();
        assertThat(device.err()).hasLineCount(1);
      }
      try (Child device = device(cable, "chain.sites=8");
          Child host = record(cable)) {
        host.awaitErr("has restarted");
        awaitMoreSteps(100);
        assertThat(List.of(device.terminate(), host.terminate())).containsOnly(0);
      }
    }
    assertThat(Ran.rca201("replay", log(), "--from", 1, "--to", 2).lines())
        .containsExactly("01000000", "00100100");
    assertThat(
            Ran.sql(
                log(),
                "SELECT boot || ' ' || scene || ' ' || xi FROM segments ORDER BY boot, number"))
        .containsExactly("1  0.1", "1  0.1", "1  0.1", "1 =cmd 3.0", "1 wind 0.3", "2 wind 0.3");
    assertThat(Ran.check(log()).get("gaps").toString()).contains("\"steps\":null,\"lost\":true");
  }

  @Test
  void aLoopOutlastsAPulledCableAPowerCutAndItsRecording() throws Exception {
    Files.writeString(
        folder.resolve("loop.toml"), "name = 'calm'\nstate = 'vacuum'\nduration = '200ms'");
    try (Cable cable = new Cable(folder, 115_200);
        Child first = device(cable);
        Child host = record(cable)) {
      awaitMoreSteps(1);
      try (Child loop =
          Child.host(
              folder, "send", "--port", cable.hostEnd(), "loop.toml", "--loop", "--xi", "0.5")) {
        awaitMoreSent(loop);
        cable.unplugHost();
        host.awaitErr("Trying again");
        cable.plugHost();
        host.awaitErr("The device is heard");
        awaitMoreSent(loop);

        first.close();
        loop.awaitErr("Check that the Pi is on");
        try (Child second = device(cable)) {
          awaitMoreSent(loop);
          assertThat(host.terminate()).isZero();
          loop.awaitErr("The recording that it went through has stopped");
          // The loop has left the port free for it.
          long before = Ran.stepsIn(log());
          try (Child again = record(cable)) {
            awaitMoreSent(loop);
            Machine.await("recording", () -> Ran.stepsIn(log()) > before);
            // The recording goes first: it would rightly fail if the device left it short of steps.
            assertThat(again.terminate()).as(again.err()).isZero();
            assertThat(second.terminate()).isZero();
          }
        }
        assertThat(loop.err()).doesNotContain("TX");
      }
    }
    assertThat(
            Ran.sql(
                log(),
                "SELECT DISTINCT boot || ' ' || xi FROM segments WHERE scene = 'calm' ORDER BY 1"))
        .containsExactly("1 0.5", "2 0.5");
  }

  @Test
  void aLoopSavesAfterItsFirstPassAndGoesOn() throws Exception {
    Files.writeString(folder.resolve("loop.toml"), "[[scene]]\nxi = 3\n[[scene]]\nxi = 0.7\n");
    try (Cable cable = new Cable(folder, 115_200);
        Child device = device(cable, "link.saved_settings=kept.toml");
        Child loop =
            Child.host(
                folder,
                "send",
                "--port",
                cable.hostEnd(),
                "loop.toml",
                "--every",
                "50ms",
                "--loop",
                "--save")) {
      Machine.await("the save", () -> loop.out().contains("Applied and saved"));
      awaitMoreSent(loop);
      assertThat(folder.resolve("kept.toml")).content().contains("xi = \"0.7\"");
      assertThat(device.terminate()).isZero();
    }
  }

  private static void awaitMoreSent(Child loop) throws Exception {
    long wanted = sentBy(loop) + 4;
    Machine.await("more scenes", () -> sentBy(loop) >= wanted);
  }

  private static long sentBy(Child loop) throws IOException {
    return loop.err().lines().filter(line -> line.startsWith("Sent")).count();
  }
}
