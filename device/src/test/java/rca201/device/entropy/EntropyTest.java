package rca201.device.entropy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.exact.Physics;
import rca201.core.lattice.Configuration;
import rca201.core.link.Source;
import rca201.device.health.Notices;
import rca201.testing.Machine;
import rca201.testing.PlainRule;

class EntropyTest {
  private static final SourceReader.Timing HASTY =
      new SourceReader.Timing(Duration.ofMillis(300), Duration.ofMillis(30));

  @TempDir Path folder;
  private final List<String> said = new CopyOnWriteArrayList<>();
  private final Notices notices = new Notices(said::add);

  private static byte[] noise(int length, long seed) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  private Entropy open(Path source) {
    return new FileEntropy(new SourceReader(source, notices, HASTY));
  }

  /** Takes fair tosses, each of which is one bit inverted, until the source is the wanted one. */
  private static String bitsUntil(Entropy entropy, Source wanted) throws Exception {
    StringBuilder bits = new StringBuilder();
    Machine.await(
        wanted.name(),
        () -> {
          for (Source source = entropy.prepareStep();
              source != null;
              source = entropy.prepareStep()) {
            if (source == wanted) {
              return true;
            }
            if (source == Source.SYSTEM) {
              return false;
            }
            bits.append(entropy.toss(0.5) ? '0' : '1');
          }
          return false;
        });
    return bits.toString();
  }

  @Test
  void theCoinIsExactOverEveryBitString() {
    for (int numerator = 1; numerator < 1024; numerator++) {
      double probability = numerator / 1024.0;
      assertThat(
              LongStream.range(0, 1024)
                  .filter(bits -> new ExactCoin(() -> bits << 54).toss(probability))
                  .count())
          .isEqualTo(numerator);
    }
    assertThat(new ExactCoin(() -> 0).toss(Double.MIN_VALUE)).isTrue();
    long digits = (long) Math.scalb(0.1, 64);
    assertThat(
            List.of(
                new ExactCoin(() -> digits - 1).toss(0.1), new ExactCoin(() -> digits).toss(0.1)))
        .containsExactly(true, false);
  }

  @Test
  void aTossTakesTwoBitsOnAverage() {
    Random random = new Random(1);
    AtomicLong words = new AtomicLong();
    ExactCoin coin =
        new ExactCoin(
            () -> {
              words.incrementAndGet();
              return random.nextLong();
            });
    assertThat(IntStream.range(0, 100_000).filter(i -> coin.toss(0.0839)).count())
        .isBetween(8100L, 8700L);
    assertThat(words.get() * 64 / 100_000.0).isBetween(1.97, 2.03);
  }

  @Test
  void theHealthTestsTripExactlyAtTheirCutoffs() {
    for (int extra = 0; extra < 2; extra++) {
      byte[] repeating = new byte[512];
      byte[] favouring = new byte[512];
      for (int i = 0; i < 512; i++) {
        repeating[i] = (byte) (i >= 100 && i < 110 + extra ? 0 : i % 200 + 1);
        favouring[i] = (byte) (i % 2 == 0 && i / 2 < 77 + extra ? 0 : i % 200 + 1);
      }
      for (byte[] window : List.of(repeating, favouring)) {
        if (extra == 0) {
          assertThatCode(() -> new HealthTests().check(window)).doesNotThrowAnyException();
        } else {
          assertThatThrownBy(() -> new HealthTests().check(window))
              .hasMessageContaining(
                  window == repeating ? "repetition count" : "adaptive proportion");
        }
      }
    }
  }

  @Test
  void drawsAreTheFilesOwnBitsEachUsedOnceAcrossAnOutage() throws Exception {
    Path file = Files.write(folder.resolve("noise"), noise(4096, 1));
    try (Entropy entropy = open(file)) {
      String first = bitsUntil(entropy, Source.SYSTEM);
      assertThat(said.get(0)).contains("it has ended", "system generator");
      Files.write(file, noise(4096, 2), StandardOpenOption.APPEND);
      bitsUntil(entropy, Source.FILE);
      String used = first + bitsUntil(entropy, Source.SYSTEM);
      byte[] all = Files.readAllBytes(file);
      assertThat(
              IntStream.range(0, all.length)
                  .mapToObj(i -> PlainRule.digits(all[i] & 255, 8))
                  .collect(joining()))
          .startsWith(used);
      assertThat(used.length()).isGreaterThan(8 * 7800);
      assertThat(said).anyMatch(line -> line.contains("works again"));
    }
  }

  @Test
  void aMissingSourceIsTriedAgain() throws Exception {
    try (Entropy entropy = open(folder.resolve("later"))) {
      bitsUntil(entropy, Source.SYSTEM);
      assertThat(notices.all())
          .singleElement()
          .asString()
          .contains("no such file", "entropy.source");
      Files.move(Files.write(folder.resolve("draft"), noise(100_000, 1)), folder.resolve("later"));
      bitsUntil(entropy, Source.FILE);
      Machine.await("the all-clear", () -> notices.all().isEmpty());
    }
  }

  @Test
  void noBitOfAStuckOrUnreadableSourceIsUsed() throws Exception {
    for (Path source : List.of(Files.write(folder.resolve("zeros"), new byte[100_000]), folder)) {
      try (Entropy entropy = open(source)) {
        assertThat(bitsUntil(entropy, Source.SYSTEM)).isEmpty();
      }
    }
    assertThat(said)
        .anyMatch(line -> line.contains("stuck"))
        .anyMatch(line -> line.contains(folder + ": "));
  }

  @Test
  void aSourceThatHangsHoldsTheRunUpOnlyBriefly() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(
            new ProcessBuilder(Machine.requireProgram("mkfifo").toString(), pipe.toString())
                .start()
                .waitFor())
        .isZero();
    try (Entropy entropy = open(pipe);
        OutputStream feed = Files.newOutputStream(pipe)) {
      bitsUntil(entropy, Source.SYSTEM);
      assertThat(said.get(0)).contains("stopped giving bytes");
      feed.write(noise(2048, 1));
      bitsUntil(entropy, Source.FILE);
    }
  }

  @Test
  void oneFileGivesOneStartSoThatTheHostCanTellARepeat(@TempDir Path files) throws Exception {
    List<Configuration> starts = new ArrayList<>();
    for (int seed : new int[] {1, 1, 2}) {
      byte[] bytes = new byte[8192];
      new SplittableRandom(seed).nextBytes(bytes);
      try (FileEntropy entropy =
          new FileEntropy(
              new SourceReader(Files.write(files.resolve("bits"), bytes), notices, HASTY))) {
        starts.add(Physics.DEFAULT.sample(entropy.startingCoin()));
      }
    }

    assertThat(starts.get(0)).isEqualTo(starts.get(1)).isNotEqualTo(starts.get(2));
  }
}
