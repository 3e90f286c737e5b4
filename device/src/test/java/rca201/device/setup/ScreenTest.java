package rca201.device.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
}
