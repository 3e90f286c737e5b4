package rca201.device.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.device.doctor.FakePi;
import rca201.device.doctor.Finding;
import rca201.testing.Machine;

class ScreenTest {
  private static final String RECORDER = "etc/default/rca201-record";

  @TempDir Path root;

  @Test
  void theScreenIsAddedToABuildOnceAndCanBeTakenBack() throws IOException {
    Technician technician = Technician.at(root, "4 Model B");
    FakePi pi =
        technician.pi().write(RECORDER, "OPTIONS=--touch").write(FakePi.CONFIG_TXT, "# Bare\n");
    Map<String, String> before = technician.files();
    technician.setup("--build max7219");
    assertThat(technician.setup("--screen --stick")).contains("sudo apt install cage chromium");

    assertThat(pi.read(FakePi.EXHIBIT)).contains("max7219", "socket = \"/run/rca201-device/link\"");
    assertThat(pi.read(FakePi.CONFIG_TXT)).contains("dtoverlay=vc4-kms-v3d");
    assertThat(pi.read(RECORDER).lines())
        .contains(
            "OPTIONS=--touch",
            "SCREEN_OPTIONS=--port unix:/run/rca201-device/link --commit-every 25s",
            "LOG=/media/rca201/run.db");
    Map<String, String> after = technician.files();
    assertThat(after.entrySet())
        .filteredOn(file -> file.getValue().startsWith("-> "))
        .hasSize(4)
        .allSatisfy(
            link ->
                assertThat(Machine.ROOT.resolve("dist/system" + link.getValue().substring(3)))
                    .content()
                    .contains("WantedBy=" + link.getKey().replaceAll(".*system/|\\.wants/.*", "")));

    technician.setup("--screen");
    assertThat(technician.files()).isEqualTo(after);
    technician.setup("--undo");
    assertThat(technician.files()).isEqualTo(before);
  }

  @Test
  void aPiThatRecordsAnotherDeviceIsNotTakenOver() throws IOException {
    Technician technician = Technician.at(root, "4 Model B");
    technician.pi().write(RECORDER, "OPTIONS=--port /dev/ttyUSB0\n");
    assertThat(technician.run(2, "", "--screen --yes")).contains(RECORDER, "Take --port out");
  }

  @Test
  void theDoctorKnowsWhenTheScreenIsDarkOrTheLogWillBeLost() throws IOException {
    Technician technician = Technician.at(root, "5 Model B");
    FakePi pi = technician.pi();
    assertThat(pi.examine()).doesNotContainKeys("screen", "log");
    technician.setup("--screen");
    assertThat(pi.write("usr/bin/cage", "").examine().get("screen").fix())
        .isEqualTo("sudo apt install chromium xwayland");
    assertThat(
            pi.write("usr/bin/chromium", "")
                .write("usr/bin/Xwayland", "")
                .examine()
                .get("screen")
                .grade())
        .isEqualTo(Finding.Grade.OK);
    assertThat(pi.write("proc/mounts", "overlayroot / overlay rw 0 0").examine().get("log").fix())
        .contains("--stick");

    pi.write("proc/mounts", "");
    technician.setup("--screen --stick");
    assertThat(pi.examine().get("log").detail()).contains("not mounted");
    assertThat(
            pi.write("proc/mounts", "/dev/sda1 /media/rca201 ext4 rw 0 0")
                .examine()
                .get("log")
                .grade())
        .isEqualTo(Finding.Grade.OK);
  }

  /**
   * Turned clockwise by a quarter, the picture has its top left corner at the glass's top right.
   */
  @ParameterizedTest
  @CsvSource({"90,1,0,1,1", "180,1,1,0,1", "270,0,1,0,0"})
  void touchFollowsTheRotation(
      int degrees, int topLeftX, int topLeftY, int topRightX, int topRightY) throws IOException {
    Technician technician = Technician.at(root, "4 Model B");
    FakePi pi = technician.pi();
    Map<String, String> before = technician.files();
    assertThat(technician.setup("--screen --rotate " + degrees)).contains("apt install wlr-randr");
    technician.setup("--screen");
    assertThat(pi.read(RECORDER).lines()).contains("SCREEN_ROTATION=" + degrees);
    assertThat(pi.examine().get("rotation").fix()).contains("wlr-randr");
    String rule = ScreenRotation.TOUCH_RULE_FILE.substring(1);
    int[] m =
        Arrays.stream(pi.read(rule).split("\"")[3].split(" "))
            .mapToInt(Integer::parseInt)
            .toArray();
    assertThat(
            Stream.of(new int[] {topLeftX, topLeftY}, new int[] {topRightX, topRightY})
                .map(
                    at ->
                        (m[0] * at[0] + m[1] * at[1] + m[2])
                            + ","
                            + (m[3] * at[0] + m[4] * at[1] + m[5])))
        .containsExactly("0,0", "1,0");

    if (degrees == 180) {
      technician.setup("--screen --rotate 0");
      assertThat(root.resolve(rule)).doesNotExist();
    }
    technician.setup("--undo");
    assertThat(technician.files()).isEqualTo(before);
    assertThat(technician.run(2, "", "--screen --rotate 45 --yes")).contains("270");
    assertThat(technician.run(2, "", "--rotate 90")).contains("--screen");
  }

  @Test
  void setupAndTheDoctorWarnOfWhatRaspberryPiOsPutsInTheWay() throws IOException {
    Technician technician = Technician.at(root, "Zero 2 W");
    FakePi pi =
        technician
            .pi()
            .write("proc/meminfo", "MemTotal:         427072 kB\n")
            .write("etc/systemd/system/display-manager.service", "")
            .write("proc/cmdline", "overlayroot=tmpfs rootwait")
            .write("proc/mounts", "/dev/mmcblk0p2 / ext4 rw 0 0")
            .write(FakePi.CONFIG_TXT, "dtoverlay=waveshare4c\n");
    assertThat(technician.setup("--screen"))
        .contains("only 417 MB", "starts a desktop", "it is not on", "dtoverlay=waveshare4c");
    assertThat(pi.examine()).containsKeys("memory", "desktop", "root");

    pi.write("proc/meminfo", "MemTotal:         928000 kB\n")
        .write("proc/mounts", "overlayroot / overlay rw 0 0");
    Files.createSymbolicLink(
        root.resolve("etc/systemd/system/default.target"),
        Path.of("/lib/systemd/system/multi-user.target"));
    assertThat(pi.examine()).doesNotContainKeys("memory", "desktop", "root");
  }
}
