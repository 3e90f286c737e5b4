package rca201.device.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.device.config.DeviceConfig;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.testing.Machine;

class DoctorTest {
  @TempDir Path root;

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  private Map<String, Finding> examine(String model, String... assignments) throws IOException {
    write("proc/device-tree/model", model + "\0");
    Board board = new Board(root);
    DeviceConfig config =
        DeviceConfig.read(null, List.of(assignments), board, new Notices(text -> {}));
    return Doctor.examine(board, config, "rca201").stream()
        .collect(Collectors.toMap(Finding::subject, finding -> finding));
  }

  @ParameterizedTest
  @CsvSource({
    "Raspberry Pi Zero 2 W Rev 1.0,Add core_freq=250 to,disable-bt,2.5 A",
    "Raspberry Pi 3 Model B Plus Rev 1.3,Add core_freq=250 to,disable-bt,2.5 A",
    "Raspberry Pi 4 Model B Rev 1.4,core_freq=500 and core_freq_min=500,disable-bt,3 A",
    "Raspberry Pi 5 Model B Rev 1.0,,/dev/ttyAMA0,5 A"
  })
  void aFreshCardGetsTheFixesOfItsModel(String model, String clock, String uart, String supply)
      throws IOException {
    write("boot/firmware/config.txt", "#dtparam=spi=on\n[cm4]\ncore_freq=250\n");
    write("proc/cmdline", "console=ttyS0,115200 console=tty1");
    write("dev/ttyS0", "");
    Files.createSymbolicLink(root.resolve("dev/serial0"), Path.of("ttyS0"));
    write("etc/group", "spi:x:999:pi\ndialout:x:20:pi,rca201\n");
    write("sys/class/hwmon/hwmon1/name", "rpi_volt\n");
    write("sys/class/hwmon/hwmon1/in0_lcrit_alarm", "1\n");
    Map<String, Finding> found = examine(model, "display.width=600", "buttons.pause=5");
    assertThat(found.get("SPI").fix()).contains("dtparam=spi=on", "/boot/firmware/config.txt");
    assertThat(found.get("SPI buffer").toString()).contains("7436", "spidev.bufsiz=32768");
    assertThat(found.get("core clock").toString()).contains(clock == null ? "steady" : clock);
    assertThat(found.get("serial port").fix()).contains(uart);
    assertThat(found.get("console").fix()).contains("Remove console=serial0,115200");
    assertThat(found.get("groups").fix()).contains("usermod -aG gpio,spi rca201");
    assertThat(found.get("entropy")).extracting(Finding::grade).isEqualTo(Finding.Grade.FAIL);
    assertThat(found.get("entropy").detail()).endsWith("no such file.");
    assertThat(found.get("voltage").fix()).contains(", " + supply);
  }

  @Test
  void itSaysWhetherTheHoursKeepTheLedsDark() throws IOException {
    String pi = "Raspberry Pi 4 Model B Rev 1.4";
    String always = "hours.closed=2020-01-01";
    String trusted = "hours.trust_clock=true";
    assertThat(examine(pi)).doesNotContainKey("hours");
    assertThat(examine(pi, always).get("hours").detail()).contains("The clock has not been set");
    assertThat(examine(pi, always, trusted).get("hours").grade()).isEqualTo(Finding.Grade.OK);
    assertThat(examine(pi, always, trusted, "hours.closed=01-01 to 12-31").get("hours").detail())
        .contains("Closed", "dark");
    assertThat(examine(pi, "hours.open=Sun 1:30-4:30").get("hours text").detail())
        .contains("is read as \"Sundays 13:30-16:30\"");
    Path staff = Files.writeString(root.resolve("staff.toml"), "hours.closed = ['12-24..12-26']");
    assertThat(
            examine(pi, "hours.open=sat 10-18", "link.staff_settings=" + staff)
                .get("hours")
                .detail())
        .contains("Open Saturdays 10:00-18:00.", "Closed 24 December to 26 December.");
  }

  @Test
  void aPiThatIsSetUpPassesEveryCheck() throws IOException {
    write(
        "boot/firmware/config.txt",
        "core_freq=400\r\n"
            + "[pi4]\r\n"
            + "core_freq=500 # steady\r\n"
            + "core_freq_min=500\r\n"
            + "[all]\r\n"
            + "enable_uart=1\r\n"
            + "dtoverlay=disable-bt\r\n");
    write("proc/cmdline", "console=tty1");
    write("dev/serial0", "");
    write("dev/spidev0.0", "");
    byte[] noise = new byte[1 << 20];
    new Random(1).nextBytes(noise);
    Files.write(root.resolve("dev/hwrng"), noise);
    write("sys/module/spidev/parameters/bufsiz", "32768\n");
    write("etc/group", "spi:x:999:rca201\ndialout:x:20:pi,rca201\n");
    write("sys/class/hwmon/hwmon0/name", "rpi_volt\n");
    write("sys/class/hwmon/hwmon0/in0_lcrit_alarm", "0\n");
    assertThat(examine("Raspberry Pi 4 Model B Rev 1.4", "display.width=600").values())
        .hasSize(9)
        .allSatisfy(
            finding -> assertThat(finding.grade()).as("%s", finding).isEqualTo(Finding.Grade.OK));
  }

  @Test
  void theHostToolChecksTheWordsThatTheRecorderIsGiven() throws IOException {
    Machine.requireLinux();
    FakePi pi = FakePi.of(root, "4 Model B");
    String variables = "etc/default/rca201-record";
    assertThat(pi.write(variables, "# OPTIONS=--visitor-text /etc/a.toml\nOPTIONS=\n").examine())
        .doesNotContainKeys("visitor text", "lab words");

    pi.write(
        variables,
        "OPTIONS=\"--touch --visitor-text '/etc/my words.toml' \\\n --lab-words=/etc/lab.toml\"\n");
    assertThat(pi.examine().get("lab words").toString())
        .startsWith("warn")
        .contains("could not be checked");

    pi.write(
        "usr/bin/rca201",
        "#!/bin/sh\n[ $1$2 = words--lab-words ] || { echo \"$3:2: Unknown key.\" >&2; exit 2; }");
    assertThat(root.resolve("usr/bin/rca201").toFile().setExecutable(true)).isTrue();
    Map<String, Finding> found = pi.examine();
    assertThat(found.get("lab words").grade()).isEqualTo(Finding.Grade.OK);
    assertThat(found.get("visitor text").toString())
        .startsWith("fail")
        .contains(root + "/etc/my words.toml:2: Unknown key.");

    assertThat(
            pi.write(variables, "OPTIONS=--lab-words /home/pi/lab.toml")
                .examine()
                .get("lab words")
                .toString())
        .startsWith("fail")
        .contains("cannot reach");
  }
}
