package rca201.device.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.link.Endpoint;
import rca201.core.link.FrameReader;
import rca201.core.link.Frames;
import rca201.core.link.Message;
import rca201.core.link.Message.Ack;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Order;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.device.health.Notices;
import rca201.io.serial.Line;
import rca201.io.serial.SerialLine;
import rca201.io.serial.SocketLine;
import rca201.testing.Cable;
import rca201.testing.Child;
import rca201.testing.Machine;

/** The device as a process, with hosts on its socket and on its serial port. */
class SocketTest {
  @TempDir Path folder;

  /** A host that notes what it hears. */
  private static final class Listener implements AutoCloseable {
    private final Line line;
    private final FrameReader frames = new FrameReader();

    Listener(Line line) {
      this.line = line;
    }

    <T> T next(Class<T> kind, Predicate<T> wanted) throws IOException {
      List<Message> heard = new ArrayList<>();
      byte[] buffer = new byte[65_536];
      while (true) {
        frames.accept(buffer, line.read(buffer), heard::add);
        Optional<T> found =
            heard.stream().filter(kind::isInstance).map(kind::cast).filter(wanted).findFirst();
        if (found.isPresent()) {
          return found.get();
        }
        heard.clear();
      }
    }

    @Override
    public void close() {
      line.close();
    }
  }

  private Path socket() {
    return folder.resolve("link");
  }

  private Listener connect() {
    return new Listener(SocketLine.open("unix:" + socket()));
  }

  private Child device(String... more) throws Exception {
    Stream<String> usual =
        Stream.of(
            "display.type=none",
            "entropy.source=system",
            "link.port=none",
            "link.socket=" + socket());
    Child device =
        Child.device(
            folder,
            Map.of("RCA201_SYSROOT", folder.toString()),
            Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
    device.awaitErr("Running");
    return device;
  }

  @Test
  @Timeout(120)
  @SuppressWarnings("try") // The stalled host works by being open.
  void aStalledLinkHoldsUpNoOther() throws Exception {
    try (Cable cable = new Cable(folder, 4_000_000);
        Child device =
            device(
                "link.port=" + cable.deviceEnd(),
                "link.baud=4000000",
                "chain.rate=max",
                "chain.sites=2000");
        Listener stalled = connect();
        Listener local = connect();
        Listener serial = new Listener(SerialLine.open(cable.hostEnd(), 4_000_000))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket())))
          .isEqualTo("rw-rw----");
      cable.setStalled(true);
      // Far more than the kernel holds for a socket or a terminal that nobody reads.
      int[] blocks = {0};
      long boot = local.next(Steps.class, steps -> ++blocks[0] > 400).boot();
      local.line.write(Frames.encode(new Order(1, Map.of("rate", "50"))));
      assertThat(local.next(Ack.class, ack -> true).applied()).isTrue();
      cable.setStalled(false);
      assertThat(serial.next(Hello.class, hello -> hello.settings().rate() == 50).boot())
          .isEqualTo(boot);
      // It reads while the device ends, since a host with a full socket gets no last report.
      device.signal("TERM");
      assertThat(local.next(SegmentReport.class, SegmentReport::ended).steps()).isPositive();
      assertThat(device.exitStatus()).isZero();
      assertThat(socket()).doesNotExist();
    }
  }

  @Test
  @Timeout(120)
  void theSocketOutlastsACrashADeletionAndManyHostsAndTellsTheHours() throws Exception {
    device().close();
    assertThat(socket()).exists();
    try (Child device = device("hours.open=[\"tue-fri 10:00-18:00\", \"sat,sun 10:00-01:00\"]")) {
      for (int i = 0; i <= SocketHosts.MOST_HOSTS; i++) {
        try (Listener host = connect()) {
          assertThat(host.next(Hello.class, hello -> true).hours().whyLit()).contains("clock");
        }
      }
      assertThatThrownBy(() -> SocketFile.open(socket())).hasMessageContaining("another program");
      Files.delete(socket());
      Machine.await("a new socket", () -> Files.exists(socket()));
      try (Listener host = connect()) {
        assertThat(host.next(Hello.class, hello -> true).health().notices())
            .singleElement()
            .asString()
            .contains("clock");
      }
      assertThat(device.terminate()).isZero();
    }
  }

  @Test
  void aFileOfThatNameIsLeftAloneAndAMissingFolderIsWaitedFor() throws Exception {
    Machine.requireLinux();
    Files.writeString(socket(), "mine");
    assertThatThrownBy(() -> SocketFile.open(socket())).hasMessageContaining("not a socket");
    assertThat(socket()).hasContent("mine");
    Notices notices = new Notices(text -> {});
    Path late = folder.resolve("late/link");
    SocketHosts hosts = new SocketHosts(late, () -> null, notices);
    assertThat(notices.all()).singleElement().asString().contains("its folder does not exist");
    Files.createDirectory(late.getParent());
    Machine.await("the socket", () -> notices.all().isEmpty() && Files.exists(late));
    hosts.close();
  }

  @Test
  @Timeout(120)
  void aFaultInAnEndIsReportedAndTheLinkGoesOn() throws Exception {
    Machine.requireLinux();
    Notices notices = new Notices(text -> {});
    AtomicInteger polls = new AtomicInteger();
    Endpoint brittle =
        new Endpoint() {
          @Override
          public void receive(Message message, long monotonicNanos) {}

          @Override
          public Message poll(long monotonicNanos) {
            if (polls.incrementAndGet() == 1) {
              throw new AssertionError("broken");
            }
            return polls.get() == 2 ? new Ack(5, true, "") : null;
          }
        };
    SocketHosts hosts = new SocketHosts(socket(), () -> brittle, notices);
    try (hosts;
        Listener host = connect()) {
      assertThat(host.next(Ack.class, ack -> true).id()).isEqualTo(5);
      assertThat(notices.all()).singleElement().asString().contains("The link goes on", "broken");
    }
  }

  @Test
  void theNoticeOfTooManyHostsEndsWhenOneLeaves() throws Exception {
    try (Child device = device()) {
      List<Listener> hosts = new ArrayList<>();
      while (hosts.size() <= SocketHosts.MOST_HOSTS) {
        hosts.add(connect());
      }
      device.awaitErr("turns more away");
      for (Listener host : hosts) {
        host.close();
      }
      device.awaitErr("The socket has room for another host.");
    }
  }
}
