package rca201.host.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.link.Frames;
import rca201.core.link.Message.Health;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Position;
import rca201.core.link.Source;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;
import rca201.host.serial.Ports.Info;
import rca201.host.serial.Ports.Probe;
import rca201.io.cli.FaultException;
import rca201.io.cli.Threads;
import rca201.io.serial.Line;
import rca201.testing.Machine;

/** Which ports are opened, among make-believe ones that say what the test gives them to say. */
class PortFollowerTest {
  private static final String CHEAP = "6790:29987:Unknown";
  private static final long DAY = 86_400_000;

  @TempDir Path folder;

  private final Map<Info, Optional<Hello>> plugged = new ConcurrentHashMap<>();
  private final List<String> opened = new CopyOnWriteArrayList<>();
  private final PortProber prober =
      new PortProber(
          this::open, new PortProber.Timing(Duration.ofMillis(200), Duration.ofSeconds(60)));
  private long wallMillis;

  private List<Info> listing() {
    return plugged.keySet().stream().sorted(Comparator.comparing(Info::path)).toList();
  }

  private Line open(String path) {
    Info port =
        listing().stream()
            .filter(info -> info.path().equals(path))
            .findAny()
            .orElseThrow(() -> new FaultException("gone"));
    opened.add(folder.relativize(Path.of(path)).toString());
    byte[] said = plugged.get(port).map(Frames::encode).orElse(new byte[0]);
    return new Line() {
      @Override
      public String name() {
        return path;
      }

      @Override
      public int read(byte[] into) {
        Threads.pause(1);
        System.arraycopy(said, 0, into, 0, said.length);
        return said.length;
      }

      @Override
      public void write(byte[] bytes) {
        throw new AssertionError("a search writes nothing");
      }

      @Override
      public void close() {}
    };
  }

  private static Hello hello(long boot, long uptimeMillis) {
    Position start = new Position(0, 0);
    return new Hello(
        boot,
        uptimeMillis,
        start,
        start,
        Settings.DEFAULT,
        Palette.DEFAULT,
        List.of(),
        new Health(Source.SEED, 0, List.of()));
  }

  private Info plug(String name, String adapter, Hello hello) {
    Info port = new Info(folder.resolve(name).toString(), "", adapter);
    plugged.put(port, Optional.ofNullable(hello));
    return port;
  }

  private PortFollower follower() {
    return new PortFollower(null, this::listing, prober, () -> wallMillis);
  }

  /** The port that is taken, or "none", and then the ports that were opened on the way. */
  private String attempt(PortFollower follower) throws IOException {
    opened.clear();
    String taken = "none";
    try (Line line = follower.get()) {
      line.read(new byte[4096]);
      taken = folder.relativize(Path.of(line.name())).toString();
    } catch (FaultException notBack) {
      assertThat(notBack).hasMessageMatching("(?s).*(has not returned|No device was heard).*");
    }
    return taken + " " + new TreeSet<>(opened);
  }

  @Test
  void aLostLinkReturnsToItsAdapterAndTouchesNoOther() throws IOException {
    plug("arduino", "9025:67:A1", null);
    Info ours = plug("usb0", "1027:24577:FT1", hello(1, DAY));
    PortFollower follower = follower();
    assertThat(attempt(follower)).isEqualTo("usb0 [arduino, usb0]");
    plug("second", "1027:24577:FT2", hello(2, DAY));
    assertThat(attempt(follower)).isEqualTo("usb0 [usb0]");
    plugged.remove(ours);
    assertThat(attempt(follower)).isEqualTo("none []");
    plug("usb3", ours.adapter(), null);
    assertThat(attempt(follower)).isEqualTo("usb3 [usb3]");
  }

  @Test
  void amongAdaptersThatLookAlikeTheDeviceItselfTells() throws IOException {
    plug("clone", CHEAP, null);
    Info ours = plug("usb0", CHEAP, hello(1, DAY));
    PortFollower follower = follower();
    attempt(follower);
    plugged.remove(ours);
    assertThat(attempt(follower)).isEqualTo("none []");
    plug("usb0", CHEAP, hello(2, DAY));
    assertThat(attempt(follower)).isEqualTo("none [usb0]");
    ours = plug("usb1", CHEAP, hello(1, DAY));
    assertThat(attempt(follower)).isEqualTo("usb1 [usb1]");
    plugged.remove(ours);
    wallMillis += 60_000;
    plug("usb2", CHEAP, hello(3, 30_000));
    assertThat(attempt(follower)).as("after a power cut").isEqualTo("usb2 [usb2]");
  }

  @Test
  void theSameDeviceIsTakenOnANewAdapterButANewDeviceIsNot() throws IOException {
    Info ours = plug("usb0", CHEAP, hello(1, DAY));
    PortFollower follower = follower();
    attempt(follower);
    plugged.remove(ours);
    attempt(follower);
    plug("other", "1:1:a", hello(2, 0));
    assertThat(attempt(follower)).isEqualTo("none [other]");
    plug("spare", "2:2:b", hello(1, DAY));
    assertThat(attempt(follower)).isEqualTo("spare [spare]");
  }

  @Test
  void aSearchInVainIsRepeatedLessAndLessOften() throws IOException {
    plug("arduino", "9025:67:A1", null);
    PortFollower follower = follower();
    attempt(follower);
    wallMillis += DAY;
    assertThat(attempt(follower)).isEqualTo("none [arduino]");
    wallMillis += 59_000;
    assertThat(attempt(follower)).isEqualTo("none []");
    plug("usb0", CHEAP, hello(1, 0));
    assertThat(attempt(follower)).startsWith("usb0");
  }

  @ParameterizedTest
  @CsvSource({
    "COM5,Standard Serial over Bluetooth link (COM5),'',true",
    "COM3,USB-SERIAL CH340,1:2:3,false",
    "/dev/rfcomm0,'','',true",
    "/dev/cu.JBLFlip5,JBLFlip5,'',true",
    "/dev/cu.usbserial-10,'','',false",
    "/dev/ttyAMA0,Physical Port AMA0,'',false"
  })
  void bluetoothPortsAreKnown(String path, String description, String adapter, boolean bluetooth) {
    assertThat(PortProber.isBluetooth(new Info(path, description, adapter))).isEqualTo(bluetooth);
  }

  @Test
  @SuppressWarnings("try") // The port is held by being open.
  void aPortThatIsInUseOrBluetoothIsNotOpened() throws IOException {
    Machine.requireLinux();
    Info busy = plug("busy", CHEAP, hello(1, 0));
    plug("rfcomm0", "", hello(2, 0));
    try (OutputStream held = Files.newOutputStream(Path.of(busy.path()))) {
      assertThat(prober.probe(listing()))
          .extracting(Probe::remark)
          .allMatch(remark -> remark.startsWith("Not opened"));
    }
    assertThat(opened).isEmpty();
    assertThat(PortHolders.of(busy.path(), folder)).isEmpty();
    Files.writeString(
        folder.resolve("LCK..busy"), "%10d\n".formatted(ProcessHandle.current().pid()));
    assertThat(PortHolders.of(busy.path(), folder))
        .contains("java (process " + ProcessHandle.current().pid() + ")");
  }

  @Test
  @Timeout(60)
  void aPortThatNeverOpensCostsOnlyTheDeadlineAndOneThread() throws Exception {
    CompletableFuture<Line> never = new CompletableFuture<>();
    AtomicInteger tries = new AtomicInteger();
    PortProber stuck =
        new PortProber(
            path -> {
              tries.incrementAndGet();
              return never.join();
            },
            new PortProber.Timing(Duration.ZERO, Duration.ofMillis(50)));
    plug("com5", "", null);
    for (int i = 0; i < 2; i++) {
      assertThat(stuck.probe(listing()))
          .extracting(Probe::remark)
          .containsExactly("It did not open in time.");
      Machine.await("the try", () -> tries.get() > 0);
    }
    assertThat(tries).hasValue(1);
    never.cancel(false);
  }
}
