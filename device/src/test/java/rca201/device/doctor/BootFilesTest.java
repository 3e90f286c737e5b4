package rca201.device.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static rca201.device.doctor.FakePi.CMDLINE;
import static rca201.device.doctor.FakePi.CONFIG_TXT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.device.doctor.Finding.Grade;

/** The expected values follow Raspberry Pi's documentation of config.txt. A ; ends a line. */
class BootFilesTest {
  private static final String STEADY = "core_freq=500\ncore_freq_min=500\n";

  @TempDir Path root;

  private FakePi pi(String model, String lines) {
    return FakePi.of(root, model).write(CONFIG_TXT, lines.replace(';', '\n'));
  }

  @ParameterizedTest
  @CsvSource({
    "Zero 2 W,pi0 pi0w pi02",
    "3 Model B,pi3",
    "3 Model B Plus,pi3 pi3+",
    "3 Model A Plus,pi3 pi3+",
    "Compute Module 3,pi3 cm3",
    "Compute Module 3 Plus,pi3 pi3+ cm3+",
    "4 Model B,pi4",
    "400,pi4 pi400",
    "Compute Module 4,pi4 cm4",
    "Compute Module 4S,pi4 cm4s",
    "5 Model B,pi5",
    "500,pi5 pi500",
    "Compute Module 5 Lite,pi5 cm5"
  })
  void eachModelReadsItsOwnFiltersAndNoOthers(String model, String expected) {
    List<String> read = new ArrayList<>();
    for (String filter :
        "pi0 pi0w pi02 pi1 pi2 pi3 pi3+ pi4 pi400 pi5 pi500 cm1 cm3 cm3+ cm4 cm4s cm5 none tryboot"
            .split(" ")) {
      if (ConfigTxt.of(pi(model, "[" + filter + "];x=1").board())
          .ever(reading -> reading.last("x").isPresent())) {
        read.add(filter);
      }
    }
    assertThat(read).containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3 Model B Plus   | [pi3+];core_freq=250                         | OK   |
          3 Model B        | [pi3+];core_freq=250                         | FAIL | under [pi3+]
          3 Model B        | core_freq=250;core_freq_min=100              | FAIL | core_freq_min=250
          3 Model B        | gpu_freq=250                                 | OK   |
          Compute Module 4 | [cm4];core_freq=500;core_freq_min=500        | OK   |
          4 Model B        | core_freq_min=500                            | OK   |
          4 Model B        | core_freq_min=0x1f4  # steady                | OK   |
          4 Model B        | core_freq_fixed=1                            | OK   |
          3 Model B        | core_freq_fixed=0                            | FAIL | sets core_freq_fixed=0
          4 Model B        | force_turbo=1                                | OK   |
          4 Model B        | core_freq_min=500;core_freq=600              | FAIL | txt:2 sets core_freq=600
          4 Model B        | core_freq_min=500;hdmi_enable_4kp60=1        | FAIL | core_freq_min=550
          4 Model B        | core_freq = 500;core_freq_min = 500          | FAIL | spaces round the =
          4 Model B        | core_freq_min= 500                           | FAIL | spaces round the =
          4 Model B        | CORE_FREQ_MIN=500                            | FAIL | capitals
          4 Model B        | core_freq=500 core_freq_min=500              | FAIL | after a space
          4 Model B        | ï»¿core_freq_min=500                         | FAIL | byte-order mark
          4 Model B        | [pi3];[pi4];core_freq_min=500                | OK   |
          4 Model B        | [none];[pi4];core_freq_min=500               | FAIL | under [none]
          4 Model B        | [none];[all];core_freq_min=500               | OK   |
          4 Model B        | core_freq_min=500;[none];core_freq_min=200   | OK   |
          4 Model B        | [board-type=0x11];core_freq_min=500          | OK   |
          4 Model B        | [board-type=0x14];core_freq_min=500          | FAIL | under
          4 Model B        | [0xdeadbeef];core_freq_min=500               | OK   |
          4 Model B        | [0x12345678];[pi4];core_freq_min=500         | FAIL | under [0x12345678]
          4 Model B        | [gpio4=1];[pi4];core_freq_min=500            | WARN | [gpio4=1]
          4 Model B        | core_freq_min=500;[EDID=A-B];core_freq=550   | WARN | [EDID=A-B]
          4 Model B        | [EDID=A-B];hdmi_mode=4;[all];force_turbo=1   | OK   |
          """)
  void theCoreClockIsJudgedByWhatIsInForce(String model, String lines, Grade grade, String words) {
    Finding clock =
        pi(model, lines)
            .write("proc/cpuinfo", "Revision\t: c03114\nSerial\t\t: 10000000deadbeef\n")
            .examine()
            .get("core clock");
    assertThat(clock.grade()).as("%s", clock).isEqualTo(grade);
    assertThat(clock.toString()).contains(words == null ? "steady" : words);
  }

  @Test
  void includesAreReadInPlaceAndUnderTheFiltersInForce() {
    FakePi pi = pi("4 Model B", "include usercfg.txt").write("boot/firmware/usercfg.txt", STEADY);
    assertThat(pi.examine().get("core clock").grade()).isEqualTo(Grade.OK);

    pi.write(CONFIG_TXT, STEADY + "include usercfg.txt\n")
        .write("boot/firmware/usercfg.txt", "\ncore_freq_min=200\n");
    assertThat(pi.examine().get("core clock").toString())
        .startsWith("fail")
        .contains("/boot/firmware/usercfg.txt:2 sets core_freq_min=200");

    pi.write(CONFIG_TXT, STEADY + "[pi5]\ninclude usercfg.txt\n");
    assertThat(pi.examine().get("core clock").grade()).isEqualTo(Grade.OK);

    pi.write(CONFIG_TXT, "include usercfg.txt\n" + STEADY)
        .write("boot/firmware/usercfg.txt", "[pi5]");
    assertThat(pi.examine().get("core clock").grade()).isEqualTo(Grade.FAIL);
  }

  @ParameterizedTest
  @CsvSource({
    "include missing.txt,no such file",
    "include config.txt;include config.txt,include each other",
    "include=extra.txt,not of the form",
    "dtparam=spi = on,spaces round",
    "'dtparam=audio=on, spi=on',after a space",
    "'d\0t\0p\0a',UTF-16"
  })
  void aLineOfAnUndocumentedFormIsAWarning(String lines, String words) {
    assertThat(pi("4 Model B", lines).examine().get("config.txt").toString())
        .startsWith("warn")
        .contains(words)
        .doesNotContain("ignores");
  }

  @Test
  void anUnknownOverlayIsASuspectOnlyWhileSpiIsMissing() {
    FakePi pi =
        pi(
            "4 Model B",
            "dtparam=spi=on;dtoverlay=waveshare4c;hdmi_cvt 800 480"
                + " 60;dtoverlay=vc4-kms-v3d;dtoverlay=");
    assertThat(pi.examine()).doesNotContainKey("config.txt");
    assertThat(pi.examine().get("SPI").detail())
        .endsWith(": dtoverlay=waveshare4c (/boot/firmware/config.txt:2).");
    assertThat(pi.write("dev/spidev0.0", "").examine().get("SPI").grade()).isEqualTo(Grade.OK);
  }

  @ParameterizedTest
  @CsvSource({"3", "4", "5", "6"})
  void thePi4sOtherBusesHaveNoDma(int bus) {
    FakePi pi =
        pi("4 Model B", "dtoverlay=spi" + bus + "-1cs").write("dev/spidev" + bus + ".0", "");
    assertThat(pi.examine("display.spi_bus=" + bus).get("SPI").toString())
        .startsWith("fail")
        .contains("no DMA");
    assertThat(pi.examine("display.spi_bus=" + bus, "display.type=apa102").get("SPI").grade())
        .isEqualTo(Grade.OK);
  }

  @Test
  void aLineEndsAfter98Characters() {
    String fits = "dtparam=" + "x".repeat(83) + ",spi=on";
    assertThat(fits).hasSize(98);
    assertThat(pi("4 Model B", fits).examine().get("SPI").fix()).startsWith("Reboot");
    FakePi pi = pi("4 Model B", fits.replace("=x", "=xxxxxxxx"));
    assertThat(pi.examine().get("SPI").toString()).contains("98 characters", "Add dtparam=spi=on");
    assertThat(pi("4 Model B", "# " + "x=y ".repeat(40) + ";initramfs a b").examine())
        .doesNotContainKey("config.txt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 Model B | 0 | 0 | dtparam=audio=on,spi                | Reboot
          4 Model B | 0 | 0 | dtoverlay=vc4-kms-v3d;dtparam=spi=on | Reboot
          4 Model B | 0 | 0 | dtoverlay=spi0-1cs,no_miso          | Reboot
          4 Model B | 0 | 0 | dtparam=spi=on;dtparam=spi=off      | txt:2 sets dtparam=spi=off
          4 Model B | 0 | 1 | dtparam=spi=on;dtoverlay=spi0-1cs   | Take out dtoverlay=spi0-1cs
          4 Model B | 1 | 2 |                                     | Add dtoverlay=spi1-3cs to
          4 Model B | 1 | 1 | dtoverlay=spi1-2cs:cs1_spidev=off   | Take out dtparam=cs1_spidev=off
          4 Model B | 4 | 1 | dtoverlay=spi4-1cs                  | Add dtoverlay=spi4-2cs to
          4 Model B | 4 | 2 |                                     | only the chip selects 0 and 1
          5 Model B | 3 | 1 |                                     | Add dtoverlay=spi3-2cs-pi5 to
          5 Model B | 3 | 0 | dtoverlay=spi3-1cs                  | Reboot
          5 Model B | 4 | 0 |                                     | has no SPI4
          3 Model B | 3 | 0 |                                     | has no SPI3
          """)
  void aMissingBusGetsTheRightAdvice(
      String model, int bus, int select, String lines, String words) {
    assertThat(
            pi(model, lines == null ? "" : lines)
                .examine(
                    "display.type=apa102",
                    "display.spi_bus=" + bus,
                    "display.spi_chip_select=" + select)
                .get("SPI")
                .toString())
        .startsWith("fail")
        .contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "4 Model B,ws2812,FAIL",
    "3 Model B,sk6812,FAIL",
    "4 Model B,apa102,OK",
    "5 Model B,ws2812,OK"
  })
  void pulsesOnSpi1NeedThePi5(String model, String type, Grade grade) {
    FakePi pi = pi(model, "dtoverlay=spi1-1cs").write("dev/spidev1.0", "");
    assertThat(pi.examine("display.type=" + type, "display.spi_bus=1").get("SPI").grade())
        .isEqualTo(grade);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 Model B | 1 | dtoverlay=spi1-1cs                    | 19 20 21 18
          4 Model B | 1 | dtoverlay=spi1-3cs                    | 19 20 21 18 17 16
          4 Model B | 1 | dtoverlay=spi1-1cs,cs0_pin=26         | 19 20 21 26
          4 Model B | 1 | dtoverlay=spi1-1cs;dtparam=cs0_pin=13 | 19 20 21 13
          4 Model B | 1 | dtoverlay=spi1-1cs;dtoverlay=;dtparam=cs0_pin=13 | 19 20 21 18
          4 Model B | 4 | dtoverlay=spi4-2cs                    | 4 5 6 25
          5 Model B | 3 | dtoverlay=spi3-1cs-pi5                | 4 5 6
          """)
  void noButtonMaySitOnTheBus(String model, int bus, String lines, String expected) {
    FakePi pi = pi(model, lines);
    List<String> refused = new ArrayList<>();
    for (String pin : "2 3 4 5 6 12 13 16 17 18 19 20 21 22 23 24 25 26 27".split(" ")) {
      if (pi.examine("display.type=apa102", "display.spi_bus=" + bus, "buttons.pause=" + pin)
          .containsKey("pins")) {
        refused.add(pin);
      }
    }
    assertThat(refused).containsExactlyInAnyOrder(expected.split(" "));
  }

  @Test
  void norMayTheSerialPort() {
    assertThat(pi("4 Model B", "").examine("display.spi_bus=5").get("pins").toString())
        .startsWith("fail")
        .contains("serial port");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5 Model B | ttyAMA0 | dtparam=uart0=on                   | OK   | ttyAMA0
          5 Model B | ttyAMA0 | enable_uart=1                      | OK   | ttyAMA0
          5 Model B | serial0 | dtparam=uart0=on                   | FAIL | Set link.port
          4 Model B | serial0 | dtoverlay=disable-bt               | OK   | serial0
          3 Model B | serial0 | dtoverlay=miniuart-bt,krnbt=off    | OK   | serial0
          4 Model B | serial0 | dtoverlay=disable-bt;enable_uart=0 | WARN | sets enable_uart=0
          4 Model B | serial0 | enable_uart=1                      | WARN | mini UART
          4 Model B | ttyAMA0 | enable_uart=1                      | FAIL | Bluetooth
          4 Model B | ttyS0   | dtoverlay=disable-bt               | FAIL | Set link.port
          """)
  void thePortIsJudgedByModel(String model, String port, String lines, Grade grade, String words) {
    Finding found =
        pi(model, lines)
            .write("dev/" + port, "")
            .examine("link.port=/dev/" + port)
            .get("serial port");
    assertThat(found.grade()).as("%s", found).isEqualTo(grade);
    assertThat(found.toString()).contains(words);
    assertThat(model.startsWith("5") && found.toString().contains("mini UART")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rootwait,spidev.bufsiz=32768                     | a comma before
          rootwait;spidev.bufsiz=32768                     | not on the first line
          rootwait spidev.bufsiz = 32768                   | not one word
          rootwait spidev.bufsiz=32768                     | Reboot
          spidev.bufsiz=32768 rootwait spidev.bufsiz=8192  | Add spidev.bufsiz=32768
          """)
  void aBufferThatTheKernelMissedIsExplained(String cmdline, String words) {
    FakePi pi =
        pi("4 Model B", "")
            .write(CMDLINE, cmdline.replace(';', '\n'))
            .write("sys/module/spidev/parameters/bufsiz", "4096\n");
    assertThat(pi.examine("display.width=900").get("SPI buffer").toString())
        .startsWith("fail")
        .contains(words);
  }

  @Test
  void theConsoleIsSoughtInTheFileThatTheFirmwareUses() {
    FakePi pi =
        pi("4 Model B", "cmdline=other.txt")
            .write(CMDLINE, "rootwait")
            .write("boot/firmware/other.txt", "console=serial0,9600 rootwait");
    assertThat(pi.examine().get("console").fix())
        .isEqualTo("Remove console=serial0,9600 from /boot/firmware/other.txt and reboot.");
    pi.write(CONFIG_TXT, "").write("proc/cmdline", "console=ttyS0,115200");
    assertThat(pi.examine().get("console").fix()).startsWith("Reboot");
  }

  @ParameterizedTest
  @CsvSource({"dtparam=uart0=on,OK", "dtparam=uart0_console,FAIL", "enable_uart=1,FAIL"})
  void aPi5sConsoleIsOnItsDebugSocketUnlessMoved(String lines, Grade grade) {
    FakePi pi =
        pi("5 Model B", lines).write(CMDLINE, "console=serial0,115200").write("dev/ttyAMA0", "");
    assertThat(pi.examine("link.port=/dev/ttyAMA0").get("console").grade()).isEqualTo(grade);
  }

  @Test
  void aBoardThatPi4jDoesNotKnowIsNamed() {
    FakePi pi = pi("Compute Module 5 Lite", "").write("proc/cpuinfo", "Revision\t: c041a0\n");
    assertThat(pi.examine().get("Pi4J").grade()).isEqualTo(Grade.WARN);
    assertThat(pi.examine("buttons.pause=5").get("Pi4J").toString())
        .startsWith("fail")
        .contains("c041a0");
    assertThat(
            pi("Zero 2 W", "")
                .write("proc/cpuinfo", "Revision\t: 902120\n")
                .examine("buttons.pause=5"))
        .doesNotContainKey("Pi4J");
  }

  @Test
  void soIsA32BitSystem() {
    assertThat(GpioCheck.wordSize("32", "arm").orElseThrow().detail()).contains("32-bit");
    assertThat(GpioCheck.wordSize("64", "aarch64")).isEmpty();
  }
}
