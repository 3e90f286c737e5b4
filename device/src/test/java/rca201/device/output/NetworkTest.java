package rca201.device.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.device.doctor.FakePi;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.testing.Child;
import rca201.testing.Machine;

/** The outputs that go to a controller, received on the loopback address. */
class NetworkTest {
  @TempDir Path folder;

  /** An E1.31 data packet, read by the octet numbers of the standard's table 4-1. */
  private record Dmx(String source, int sequence, boolean terminated, int universe, byte[] levels) {
    static Dmx decode(byte[] octets) {
      ByteBuffer in = ByteBuffer.wrap(octets);
      assertThat(HexFormat.of().formatHex(octets, 0, 16))
          .isEqualTo("001000004153432d45312e3137000000");
      for (int layer : new int[] {16, 38, 115}) {
        assertThat(in.getShort(layer) >> 12).as("flags").isEqualTo(7);
        assertThat(in.getShort(layer) & 0xFFF).as("length").isEqualTo(octets.length - layer);
      }
      assertThat(List.of(in.getInt(18), in.getInt(40))).as("vectors").containsExactly(4, 2);
      assertThat(new String(octets, 44, 64, UTF_8)).matches("rca201\0+");
      assertThat(List.of((int) octets[108], (int) in.getShort(109), octets[112] & ~0x40))
          .as("priority, synchronisation and other options")
          .containsExactly(100, 0, 0);
      assertThat(HexFormat.of().formatHex(octets, 117, 123)).isEqualTo("02a100000001");
      assertThat((int) in.getShort(123)).isEqualTo(octets.length - 125).isLessThanOrEqualTo(513);
      assertThat(octets[125]).as("start code").isZero();
      return new Dmx(
          HexFormat.of().formatHex(octets, 22, 38),
          octets[111] & 255,
          octets[112] != 0,
          in.getShort(113) & 0xFFFF,
          Arrays.copyOfRange(octets, 126, octets.length));
    }
  }

  private static DatagramSocket listen(int lastByte, int port) throws IOException {
    DatagramSocket socket = new DatagramSocket(port, loopback(lastByte));
    socket.setSoTimeout(60_000);
    return socket;
  }

  private static InetAddress loopback(int lastByte) throws UnknownHostException {
    return InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) lastByte});
  }

  private static byte[] receive(DatagramSocket socket) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
    socket.receive(packet);
    return Arrays.copyOf(packet.getData(), packet.getLength());
  }

  private Hookup hookup(int leds, String address, int universe) {
    return new Hookup(
        new Board(folder),
        leds,
        leds,
        new ColourOrder("GRB"),
        Hookup.Timing.V5,
        0,
        0,
        address,
        2.2,
        universe);
  }

  @Test
  void sacnFillsUniversesOf170AndEndsItsStream() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("etc")).resolve("machine-id"), "abc");
    int[] pixels = new Random(1).ints(200, 0, 1 << 24).toArray();
    Set<String> sources = new HashSet<>();
    try (DatagramSocket controller = listen(1, 0)) {
      for (int frames : new int[] {300, 1}) {
        Leds leds = Output.SACN.open(hookup(200, "127.0.0.1:" + controller.getLocalPort(), 40_000));
        for (int frame = 1; frame <= frames + 3; frame++) {
          if (frame <= frames) {
            leds.show(pixels);
          } else if (frame == frames + 1) {
            leds.close();
          }
          for (int part = 0; part < 2; part++) {
            Dmx dmx = Dmx.decode(receive(controller));
            sources.add(dmx.source());
            assertThat(dmx)
                .extracting(
                    Dmx::sequence, Dmx::terminated, Dmx::universe, got -> got.levels().length)
                .containsExactly(frame % 256, frame > frames, 40_000 + part, part == 0 ? 510 : 90);
            for (int at = 0; at < dmx.levels().length && !dmx.terminated(); at += 3) {
              int rgb =
                  (dmx.levels()[at + 1] & 255) << 16
                      | (dmx.levels()[at] & 255) << 8
                      | (dmx.levels()[at + 2] & 255);
              assertThat(rgb).isEqualTo(pixels[170 * part + at / 3]);
            }
          }
        }
      }
    }
    assertThat(sources).as("one source, through a restart").hasSize(1);
  }

  @Test
  void clonedCardsInTwoBoardsAreTwoSacnSources() throws IOException {
    FakePi pi = new FakePi(folder).write("etc/machine-id", "abc");
    List<String> sources = new ArrayList<>();
    for (String serial : List.of("10000000deadbeef", "10000000c0ffee00", "10000000deadbeef")) {
      pi.write("proc/device-tree/serial-number", serial + "\0");
      try (DatagramSocket controller = listen(1, 0)) {
        Output.SACN.open(hookup(1, "127.0.0.1:" + controller.getLocalPort(), 1)).close();
        sources.add(Dmx.decode(receive(controller)).source());
      }
    }
    assertThat(sources.get(0)).isEqualTo(sources.get(2)).isNotEqualTo(sources.get(1));
  }

  @Test
  void theProgramGoesDarkAndEndsItsSacnStreamOnSigterm() throws Exception {
    try (DatagramSocket controller = listen(1, 0);
        Child device =
            Child.device(
                folder,
                Map.of(),
                "display.type=sacn",
                "display.universe=7",
                "display.address=127.0.0.1:" + controller.getLocalPort(),
                "link.port=none",
                "entropy.source=system")) {
      byte[] dark = new byte[3 * 144];
      Machine.await("light", () -> !Arrays.equals(Dmx.decode(receive(controller)).levels(), dark));
      device.signal("TERM");
      Dmx last = null;
      for (Dmx next = Dmx.decode(receive(controller));
          !next.terminated();
          next = Dmx.decode(receive(controller))) {
        last = next;
      }
      assertThat(last).extracting(Dmx::universe, Dmx::levels).containsExactly(7, dark);
      assertThat(device.exitStatus()).isZero();
    }
  }

  @Test
  void aControllerIsFollowedToItsNewAddressAndKeptWhileItsNameIsUnanswered() throws Exception {
    Machine.requireLinux();
    AtomicInteger lastByte = new AtomicInteger(1);
    AtomicInteger asked = new AtomicInteger();
    Controller.Resolver resolver =
        host -> {
          asked.incrementAndGet();
          int answer = lastByte.get();
          if (answer == 0) {
            throw new UnknownHostException(host);
          }
          return loopback(answer);
        };
    try (DatagramSocket before = listen(1, 0);
        DatagramSocket after = listen(2, before.getLocalPort());
        Leds leds =
            new Ddp(
                hookup(1, "127.0.0.1:" + before.getLocalPort(), 1),
                new Controller.Directory(resolver, Duration.ofMillis(5)))) {
      for (int answer : new int[] {1, 0, 2}) {
        lastByte.set(answer);
        int enough = asked.get() + 2;
        Machine.await("another look-up", () -> asked.get() >= enough);
        leds.show(new int[] {answer});
        assertThat(receive(answer == 2 ? after : before)).hasSize(13).endsWith(answer);
      }
    }
  }

  @Test
  void anOutputThatThrowsTheUnexpectedIsReportedAndOpenedAgain() throws Exception {
    Notices notices = new Notices(text -> {});
    AtomicInteger frames = new AtomicInteger();
    Leds brittle =
        pixels -> {
          if (frames.incrementAndGet() == 2) {
            throw new IllegalStateException("broken");
          }
        };
    try (RetryingLeds leds = new RetryingLeds(() -> brittle, 1, notices)) {
      leds.show(new int[1], 0);
      assertThat(notices.all()).singleElement().asString().contains("broken");
      AtomicLong nanos = new AtomicLong();
      Machine.await(
          "the display",
          () -> {
            leds.show(new int[1], nanos.addAndGet(1_000_000_000));
            return notices.all().isEmpty();
          });
    }
  }
}
