package rca201.device.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.link.FrameReader;
import rca201.core.link.Message.Hello;
import rca201.device.config.DeviceConfig;
import rca201.device.doctor.FakePi;
import rca201.device.health.Notices;
import rca201.io.file.TextLines;
import rca201.testing.Cable;
import rca201.testing.Child;
import rca201.testing.Machine;

/** The real program, started as the service starts it, and heard on its socket. */
class LastGoodTest {
  private static final String LINK = "[link]\nport = 'none'\nsocket = 'link'\n";
  private static final String NO_LEDS = "[display]\ntype = 'none'\n";

  @TempDir Path folder;
  private FakePi pi;
  private Path config;

  @BeforeEach
  void makePi() {
    pi = FakePi.of(folder, "4 Model B");
    config = folder.resolve("exhibit.toml");
  }

  private Child run(String... flags) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("run", "--config", "exhibit.toml"));
    arguments.addAll(List.of(flags));
    Map<String, String> environment =
        Map.of("RCA201_SYSROOT", folder.toString(), "RUNTIME_DIRECTORY", folder.toString());
    return new Child(folder, environment, Child.DEVICE, arguments);
  }

  private Hello boot() throws Exception {
    try (Child device = run("--last-good", "good", "--set", "entropy.source=system")) {
      device.awaitErr("Running");
      Machine.await("the socket", () -> Files.exists(folder.resolve("link")));
      List<Hello> hellos = new ArrayList<>();
      try (SocketChannel socket =
          SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve("link")))) {
        FrameReader frames = new FrameReader();
        ByteBuffer bytes = ByteBuffer.allocate(4096);
        while (hellos.isEmpty() && socket.read(bytes.clear()) >= 0) {
          frames.accept(
              bytes.array(),
              bytes.position(),
              message -> {
                if (message instanceof Hello hello) {
                  hellos.add(hello);
                }
              });
        }
      }
      assertThat(device.terminate()).isZero();
      return hellos.get(0);
    }
  }

  /** Reads the DDP packets that have come, and counts those that light an LED. */
  private static int takeFrames(DatagramChannel leds) throws IOException {
    int lit = 0;
    for (ByteBuffer packet = ByteBuffer.allocate(1500); leds.receive(packet.clear()) != null; ) {
      lit += IntStream.range(10, packet.position()).anyMatch(at -> packet.get(at) != 0) ? 1 : 0;
    }
    return lit;
  }

  private List<Path> copies() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("good"))) {
      return files.sorted().toList();
    }
  }

  @Test
  void aTypoLeavesTheLastGoodConfigAndItsScenesOnTheLeds() throws Exception {
    try (DatagramChannel leds =
        DatagramChannel.open().bind(new InetSocketAddress("127.0.0.1", 0))) {
      leds.configureBlocking(false);
      String good =
          "[display]\ntype = 'ddp'\nbrightness = 0.4\nwidth = 20\naddress = '127.0.0.1:%d'\n[scenes]\nfile = 'own.toml'\n"
                  .formatted(leds.socket().getLocalPort())
              + LINK;
      pi.write("exhibit.toml", good).write("own.toml", "name = 'mine'\nxi = 0.5");
      assertThat(boot().health().notices()).isEmpty();

      pi.write("exhibit.toml", good.replace("0.4", "0,4"));
      Files.delete(folder.resolve("own.toml"));
      takeFrames(leds);
      Hello hello = boot();
      assertThat(takeFrames(leds)).as("frames with a lit LED").isPositive();
      assertThat(hello.health().notices())
          .singleElement()
          .asString()
          .contains("last good one is running", "exhibit.toml:3: brightness = 0,4 has a comma");
      assertThat(hello.health().displayFault()).isEmpty();
      assertThat(hello.settings().name()).isEqualTo("mine");
      assertThat(hello.settings().brightness()).isEqualTo(0.4);
      assertThat(hello.settings().physics().sites()).isEqualTo(20);

      pi.write("exhibit.toml", "\n");
      assertThat(boot().health().notices())
          .singleElement()
          .asString()
          .contains("last good one is running", "empty");
    }
  }

  @Test
  void aConfigWithNoSettingIsBlank() {
    assertThat(List.of("", "\n", " \t\n\n", "# Cut off after\n  # its heading"))
        .allMatch(LastGood::isBlank);
    assertThat(LastGood.isBlank("# Defaults, please.\n[chain]\n")).isFalse();
    LastGood lastGood = new LastGood(folder.resolve("good"));
    assertThat(lastGood.hadSettings(config)).isFalse();
    lastGood.keep(Map.of(config, "\n"));
    assertThat(lastGood.hadSettings(config)).isFalse();
  }

  @Test
  void aPortAndAFolderForTheCopyThatComeLateEndTheirNotices() throws Exception {
    Path adapter = Files.createDirectory(folder.resolve("adapter"));
    pi.write("exhibit.toml", NO_LEDS + "[link]\nport = '" + adapter.resolve("device-end") + "'\n")
        .write("good", "not a folder");
    try (Child device = run("--last-good", "good", "--set", "entropy.source=system")) {
      device.awaitErr("no copy of it could be kept");
      device.awaitErr("the port is tried again");
      Files.delete(folder.resolve("good"));
      try (Cable cable = new Cable(adapter, 115_200)) {
        device.awaitErr("The link on " + cable.deviceEnd() + " is open");
        device.awaitErr("A copy of the config has now been kept");
      }
    }
    assertThat(copies()).hasSize(2);
  }

  @Test
  void withNoCopyItLightsNothingAndSaysWhyOnItsLink() throws Exception {
    // This fault shows only when the LEDs are opened.
    pi.write("exhibit.toml", "[display]\nwidth = 600\n" + LINK)
        .write("sys/module/spidev/parameters/bufsiz", "4096");
    Hello hello = boot();
    assertThat(hello.health().displayFault())
        .contains("The LEDs are off", "exhibit.toml:2: 600 LEDs");
    assertThat(hello.health().notices()).containsExactly(hello.health().displayFault());
    assertThat(folder.resolve("good")).doesNotExist();
    try (Child plain = run()) {
      assertThat(plain.exitStatus()).isEqualTo(2);
    }

    pi.write("exhibit.toml", NO_LEDS + LINK.replace("socket", "sokket"));
    assertThat(boot().health().displayFault())
        .as("on the service's usual socket")
        .contains("exhibit.toml:5");
  }

  @Test
  void aDisplayThatDoesNotOpenAndAFolderThatCannotBeWrittenAreReported() throws Exception {
    pi.write("exhibit.toml", "[display]\ntype = 'sense-hat'\n" + LINK)
        .write("good", "not a folder");
    Hello hello = boot();
    assertThat(hello.health().displayFault()).startsWith("The display is not working");
    assertThat(hello.health().notices())
        .anyMatch(text -> text.contains("no copy of it could be kept"));
  }

  @Test
  void copiesAreWrittenOnlyWhenTheyChangeAndADamagedOneIsNotUsed() throws IOException {
    LastGood lastGood = new LastGood(folder.resolve("good"));
    lastGood.keep(Map.of(config, "old\n"));
    String text = "[display]\nmax_milliamps = 500\n";
    lastGood.keep(Map.of(config, text));
    assertThat(copies()).hasSize(2);
    for (Path copy : copies()) {
      Files.setLastModifiedTime(copy, FileTime.fromMillis(0));
    }
    lastGood.keep(Map.of(config, text));
    assertThat(copies()).allMatch(copy -> copy.toFile().lastModified() == 0);
    assertThatThrownBy(() -> lastGood.textOf(folder.resolve("other.toml")))
        .hasMessageContaining("no copy");

    Files.writeString(copies().get(0), "[display]\n");
    assertThatThrownBy(() -> lastGood.textOf(config)).hasMessageContaining("damaged");
    lastGood.keep(Map.of(config, text));
    assertThat(lastGood.textOf(config)).isEqualTo(text);
  }

  private ConfigSource source(String... assignments) {
    return new ConfigSource(config, List.of(assignments), pi.board(), new Notices(text -> {}));
  }

  @Test
  void theLinkIsTakenFromWhatIsLeftOfAFile() throws IOException {
    pi = FakePi.of(folder, "5 Model B");
    assertThat(source().linkOnly().port()).as("with no file").isEqualTo("/dev/ttyAMA0");
    Files.writeString(
        config, "# Gr\u00fc\u00dfe\n[lnik\nbaud = 9600\nport = /dev/ttyUSB0\n", ISO_8859_1);
    DeviceConfig left = source("chain.xi=0,3").linkOnly();
    assertThat(left.port() + " " + left.baud() + " " + left.display().output())
        .isEqualTo("/dev/ttyAMA0 9600 NONE");
    assertThat(source("link.port=none").linkOnly().port()).isEqualTo("none");
  }

  @Test
  void aButtonOnThePinsOfTheLedsIsRefused() {
    pi.write("exhibit.toml", "[display]\ntype = 'apa102'\nspi_bus = 1\n[buttons]\npause = 20\n");
    assertThatThrownBy(() -> source().read(TextLines::readFile))
        .hasMessageContaining("exhibit.toml:5: GPIO 20 is taken by the LEDs");
    assertThatThrownBy(() -> source("buttons.pause=21").read(TextLines::readFile))
        .hasMessageStartingWith("--set buttons.pause: GPIO 21");
    assertThat(source("buttons.pause=5").read(TextLines::readFile).buttons()).hasSize(1);
  }
}
