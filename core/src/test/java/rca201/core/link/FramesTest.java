package rca201.core.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rca201.core.exact.Physics;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.scene.Key;
import rca201.core.scene.Settings;
import rca201.testing.Machine;
import rca201.testing.PlainRule;

class FramesTest {
  private static final List<Message> ALL = List.copyOf(Samples.messages().values());

  private static List<Message> read(byte[]... parts) {
    FrameReader reader = new FrameReader();
    List<Message> heard = new ArrayList<>();
    for (byte[] part : parts) {
      reader.accept(part, part.length, heard::add);
    }
    return heard;
  }

  /** COBS as its definition reads: a run of code - 1 bytes, then a zero unless the code is 255. */
  private static byte[] unstuff(byte[] frame) {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    for (int at = 1; frame[at] != 0; at += frame[at] & 255) {
      plain.write(frame, at + 1, (frame[at] & 255) - 1);
      if (frame[at] != -1) {
        plain.write(0);
      }
    }
    return Arrays.copyOf(plain.toByteArray(), plain.size() - 1);
  }

  @Test
  void anyPayloadSurvivesItsFrame() {
    Random random = new Random(1);
    for (int length = 1; length < 1100; length++) {
      byte[] payload = new byte[length];
      int zeroEvery = List.of(2, 300, 1_000_000).get(length % 3);
      IntStream.range(0, length)
          .forEach(
              i ->
                  payload[i] =
                      (byte) (random.nextInt(zeroEvery) == 0 ? 0 : random.nextInt(1, 256)));
      byte[] frame = Frames.wrap(payload);
      byte[] inside = Arrays.copyOfRange(frame, 1, frame.length - 1);
      CRC32 crc = new CRC32();
      crc.update(payload);
      assertThat(inside).doesNotContain(0);
      assertThat(unstuff(frame))
          .isEqualTo(
              ByteBuffer.allocate(length + 4).put(payload).putInt((int) crc.getValue()).array());
      assertThat(Frames.unwrap(inside, inside.length)).isEqualTo(payload);
    }
  }

  @Test
  void aCutOrACorruptByteCostsThatFrameOnly() {
    byte[] next = Frames.encode(ALL.get(3));
    for (Message message : ALL) {
      byte[] frame = Frames.encode(message);
      assertThat(read("login: ".getBytes(UTF_8), frame, next)).containsExactly(message, ALL.get(3));
      for (int at = 1; at < frame.length - 1; at++) {
        assertThat(read(Arrays.copyOf(frame, at), next)).containsExactly(ALL.get(3));
        byte[] corrupt = frame.clone();
        corrupt[at] ^= (byte) (1 << at % 8);
        assertThat(read(corrupt, next)).containsExactly(ALL.get(3));
      }
    }
    byte[] endless = new byte[3 * Frames.MAX_BYTES];
    Arrays.fill(endless, (byte) 7);
    assertThat(read(endless, next)).containsExactly(ALL.get(3));
  }

  @Test
  void unknownMessagesAndTrailingFieldsAreSkipped() {
    for (Message message : ALL) {
      byte[] payload = MessageCodec.encode(message);
      assertThat(
              read(
                  Frames.wrap(new byte[] {99, 1, 2}),
                  Frames.wrap(Arrays.copyOf(payload, payload.length + 9))))
          .containsExactly(message);
    }
    assertThat(read(Frames.wrap(new byte[] {1, 2, 42})))
        .containsExactly(new Message.ForeignHello(2));
  }

  @Test
  void theLongestStateFitsAnOrder() {
    Message order =
        new Message.Order(
            1,
            Settings.DEFAULT
                .asChange()
                .with(Key.STATE, "01".repeat(32_768))
                .with(Key.CAPTION, "語".repeat(300))
                .texts());
    assertThat(read(Frames.encode(order))).containsExactly(order);
  }

  @Test
  @Tag("slow")
  void fuzzedMessagesAreDroppedOrReadInBoundedMemory() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Random random = new Random(2);
    int understood = 0;
    for (int trial = 0; trial < 100_000; trial++) {
      byte[] whole = MessageCodec.encode(ALL.get(trial % ALL.size()));
      byte[] payload =
          Arrays.copyOf(
              whole, trial % 5 == 0 ? random.nextInt(1, whole.length + 20) : whole.length);
      random
          .ints(random.nextInt(1, 5), 0, payload.length)
          .forEach(at -> payload[at] = (byte) (random.nextBoolean() ? 255 : random.nextInt()));
      byte[] noise = new byte[random.nextInt(40)];
      random.nextBytes(noise);
      long before = threads.getCurrentThreadAllocatedBytes();
      List<Message> heard = read(noise, Frames.wrap(payload));
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .isLessThan(trial < 1000 ? 5_000_000 : 1_000_000);
      heard.forEach(message -> assertThat(read(Frames.encode(message))).containsExactly(message));
      understood += heard.size();
    }
    assertThat(understood).isBetween(10_000, 90_000);
  }

  @Test
  void slicesOfABlockJoinUpAgainUnlessASiteWasFlipped() {
    Random random = new Random(3);
    Configuration start = Configuration.parse(PlainRule.random(random, 130, false));
    BlockBuilder builder =
        new BlockBuilder(new Segment(1, 0, Physics.open(130, 1, 1), start, false, 0, "", 0));
    Chain chain = new Chain(start);
    for (int t = 0; t < 500; t++) {
      int draws = random.nextInt(4);
      chain.step(Motion.OPEN, draws);
      builder.add(draws, t % 97 == 5 ? draws : 0);
    }
    Block whole = builder.cut(chain.snapshot(), Source.SEED, 5000);
    for (int cut = 1; cut < 500; cut++) {
      assertThat(whole.slice(0, cut).joinedTo(whole.slice(cut, 500))).contains(whole);
    }
    Block tail = whole.slice(200, 500);
    Configuration flipped =
        Configuration.of(130, site -> (tail.start().get(site) == 1) != (site == 77));
    assertThat(
            whole
                .slice(0, 200)
                .joinedTo(
                    new Block(
                        200,
                        Motion.OPEN,
                        flipped,
                        tail.draws(),
                        Source.SEED,
                        tail.lastForced(),
                        tail.endDigest(),
                        0,
                        0)))
        .isEmpty();
  }

  /** These must never be made anew: they stand for the devices that are already installed. */
  @Test
  void theGoldenFramesOfVersion1StillReadAndAreThoseOfTheDocs() throws IOException {
    String golden =
        Files.readString(Machine.ROOT.resolve("core/src/test/resources/golden/frames-1.txt"));
    assertThat(golden).hasLineCount(ALL.size());
    assertThat(Files.readString(Machine.ROOT.resolve("docs/protocol.md"))).contains(golden);
    golden
        .lines()
        .map(line -> line.split(" "))
        .forEach(
            line -> {
              byte[] frame = HexFormat.of().parseHex(line[1]);
              byte[] checked = unstuff(frame);
              Message message = Samples.messages().get(line[0]);
              assertThat(read(frame)).containsExactly(message);
              assertThat(MessageCodec.encode(message))
                  .startsWith(Arrays.copyOf(checked, checked.length - 4));
            });
  }
}
