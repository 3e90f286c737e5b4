package rca201.device.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static rca201.device.doctor.FakePi.CONFIG_TXT;
import static rca201.device.doctor.FakePi.EXHIBIT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.input.Words;
import rca201.device.config.DisplayConfig;
import rca201.device.doctor.FakePi;
import rca201.device.doctor.Finding;

/** Controllers, sizes, and what Raspberry Pi OS needs beyond the LEDs' own bus. */
class BuildsTest {
  private static final String SWAP = "etc/rpi/swap.conf.d/99-rca201.conf";

  @TempDir(factory = InMemory.class)
  Path root;

  private Technician technician;
  private FakePi pi;

  @BeforeEach
  void writeACard() throws IOException {
    technician = Technician.at(root, "5 Model B");
    pi = technician.pi();
  }

  private String shape() {
    DisplayConfig display = pi.config().display();
    return Words.of(display.output())
        + " "
        + display.layout().width()
        + "x"
        + display.layout().height();
  }

  @ParameterizedTest
  @CsvSource({
    "controller --controller /dev/ttyUSB0 --size 60, adalight 60x1",
    "controller --controller 127.0.0.1:4048 --size 128X64, ddp 128x64",
    "sense-hat, sense-hat 8x8",
    "sk6812-strip --leds 30, sk6812 30x1",
    "sk6812-strip --size 8x8, sk6812 8x8",
    "matrix-16x16 --size 32×8, ws2812 32x8",
    "matrix-16x16 --size 48x32, ws2812 48x32",
    "max7219 --size 64x16, max7219 64x16",
    "apa102-strip --size 16x16, apa102 16x16"
  })
  void eachBuildIsMadeKeptAndReplaced(String build, String shape) throws IOException {
    Map<String, String> blank = technician.files();
    technician.setup("--build " + build);
    assertThat(shape()).isEqualTo(shape);
    String again = "--build " + build.split(" ")[0];
    assertThat(technician.setup(again)).contains("Nothing was changed");
    assertThat(technician.run(0, "\n\n", again))
        .as("with Enter for each answer")
        .contains("already has these settings");
    technician.setup("--build ws2812-strip");
    assertThat(pi.config().display().layout().height()).isEqualTo(1);
    assertThat(pi.config().display().supply().maxMilliamps()).isLessThanOrEqualTo(2250);
    technician.setup("--undo");
    assertThat(technician.files()).isEqualTo(blank);
  }

  @Test
  void aControllerIsAskedForAndNeedsNoSpi() {
    assertThat(technician.run(0, "controller\n/dev/ttyACM0\n64 by 8\n64x8\ny\n", ""))
        .containsSubsequence(
            "serial port or network address?",
            "How many LEDs",
            "64 by 8",
            "How many LEDs",
            "Set the limit in the controller",
            "/dev/ttyACM0 is missing");
    assertThat(shape()).isEqualTo("adalight 64x8");
    assertThat(pi.read(EXHIBIT)).contains("max_milliamps = \"controller\"");
    assertThat(pi.read(CONFIG_TXT)).doesNotContain("spi");
    assertThat(pi.examine().get("controller").grade()).isEqualTo(Finding.Grade.FAIL);
    assertThat(pi.write("dev/ttyACM0", "").examine().get("controller").grade())
        .isEqualTo(Finding.Grade.OK);
  }

  @Test
  void anEditedSizeAndLayoutAreKept() {
    technician.setup("--build matrix-16x16");
    String edited =
        pi.read(EXHIBIT)
            .replace("width = 16", "width = 32")
            .replace("height = 16", "height = 8")
            .replace("\"rows\"", "\"columns\"");
    pi.write(EXHIBIT, edited);
    technician.setup("--build matrix-16x16");
    technician.setup("--build matrix-16x16 --leds 256");
    assertThat(pi.read(EXHIBIT)).isEqualTo(edited).contains("columns");
  }

  @Test
  void aLongStripKeepsTheLimitThatSetupAdvisedUntilItsLengthChanges() {
    assertThat(technician.setup("--build sk6812-strip --leds 300")).contains("to 4000");
    pi.write(EXHIBIT, pi.read(EXHIBIT).replace("= 2000", "= 4000"));
    assertThat(technician.setup("--build sk6812-strip --leds 300")).contains("Nothing was changed");
    assertThat(technician.setup("--build sk6812-strip --leds 400")).contains("is lowered");
    assertThat(technician.setup("--undo")).contains("Check that it suits your fuses");
  }

  @Test
  void tiledPanelsGetTheirLayoutAndAPowerPlan() {
    assertThat(technician.setup("--build matrix-16x16 --size 32x32"))
        .contains("panels of 16 by 16", "4 in all", "4 A fuse", "20 A in all", "to 12000");
    assertThat(pi.config().display().layout().ledAt(16, 0)).isEqualTo(256);
    assertThat(pi.config().display().supply().maxMilliamps())
        .as("until the feeds are wired")
        .isEqualTo(3000);
    pi.write(EXHIBIT, pi.read(EXHIBIT).replace("= 3000", "= 12000"));
    assertThat(technician.setup("--build matrix-16x16")).contains("Nothing was changed");
    assertThat(technician.setup("--build matrix-16x16 --size 32x8")).contains("is lowered");
    assertThat(pi.config().display().layout().ledAt(16, 0)).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --build controller                                 | --controller /dev/ttyUSB0 --size 60
          --build controller --controller COM5               | --size 60
          --build controller --controller a,b --size 60      | not a host
          --build max7219 --controller COM5                  | --build controller
          --controller COM5 --size 60                        | name the build
          --build ws2812-strip --size 16x16                  | --build matrix-16x16
          --build matrix-16x16 --size 16x                    | not a size
          --build matrix-16x16 --size 1024x1024              | height
          --build sense-hat --size 16x16                     | Leave out
          """)
  void mistakesChangeNothing(String arguments, String words) throws IOException {
    Map<String, String> before = technician.files();
    assertThat(technician.run(2, "", arguments + " --yes")).contains(words);
    assertThat(technician.files()).isEqualTo(before);
  }

  @Test
  void trixiesSwapFileIsTurnedOff() {
    pi.write("var/swap", "");
    technician.setup("--build sense-hat");
    assertThat(root.resolve(SWAP)).as("on Bookworm").doesNotExist();
    pi.write("etc/rpi/swap.conf", "[Main]\n#Mechanism=auto\n");
    assertThat(pi.examine().get("swap").grade()).isEqualTo(Finding.Grade.WARN);
    technician.setup("--build sense-hat");
    assertThat(pi.read(SWAP)).isEqualTo("[Main]\nMechanism=zram\n");
    technician.setup("--undo");
    assertThat(root.resolve(SWAP)).doesNotExist();
    pi.write("proc/mounts", "overlayroot / overlay rw 0 0");
    assertThat(pi.examine().get("swap").grade()).isEqualTo(Finding.Grade.FAIL);
  }

  @ParameterizedTest
  @CsvSource({"5 Model B, true", "4 Model B, false"})
  void onlyAPi5MustBeToldToUseItsClockModule(String model, boolean mustBeTold) {
    FakePi.of(root, model);
    assertThat(pi.examine()).doesNotContainKey("clock");
    pi.write(CONFIG_TXT, "dtoverlay=i2c-rtc,ds3231\n");
    assertThat(pi.examine().containsKey("clock")).isEqualTo(mustBeTold);
    technician.setup("--build sense-hat");
    assertThat(
            pi.read(CONFIG_TXT).contains("[pi5]\n")
                && pi.read(CONFIG_TXT).contains("dtparam=rtc=off"))
        .isEqualTo(mustBeTold);
    assertThat(pi.examine()).doesNotContainKey("clock");
  }
}
