package rca201.host.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.host.cli.Ran;

/** A salvaged copy either passes 'check', or says what is wrong with it. */
class SalvageTest {
  private static final int PAGE = 1024;

  @TempDir Path folder;

  private Path simulated(int steps, Object... flags) {
    Path log = folder.resolve("run.db");
    Object[] usual = {"simulate", "--steps", steps, "--seed", 1, "--out", log};
    Object[] all = Arrays.copyOf(usual, usual.length + flags.length);
    System.arraycopy(flags, 0, all, usual.length, flags.length);
    Ran.rca201(all).ok();
    return log;
  }

  private Path newCopy() throws Exception {
    return Files.createTempDirectory(folder, "copy").resolve("saved.db");
  }

  @Test
  void aLogThatWasSetAsideWithoutItsFirstPagesIsSalvaged() throws Exception {
    Path log = simulated(30 * 8192, "--sites", 22, "--xi", 0.7);
    List<String> end = Ran.rca201("replay", log, "--from", 30 * 8192 - 50).lines();
    byte[] bytes = Files.readAllBytes(log);
    Arrays.fill(bytes, 0, 16 * PAGE, (byte) 0);
    Files.write(log, bytes);
    try (LogWriter writer = LogWriter.awaitingFolder(log)) {
      writer.transaction(() -> {});
      assertThat(writer.letGoIfMoved().orElseThrow()).contains("is damaged", "--salvage");
    }
    Path aside = folder.toFile().listFiles((in, name) -> name.contains("damaged"))[0].toPath();

    assertThat(Ran.rca201("backup", "--salvage", aside, "--out", newCopy()).ok().err())
        .contains("assuming xi 0.1 and omega 0.1", "does not pass 'rca201 check'");
    Path saved = newCopy();
    assertThat(
            Ran.rca201("backup", "--salvage", aside, "--out", saved, "--xi=0.7", "--omega=0.1")
                .ok()
                .err())
        .contains("assuming xi 0.7 and omega 0.1", "from step 0 of segment 1")
        .doesNotContain("does not pass");
    assertThat(Ran.rca201("check", saved, "--json").ok().json().get("steps").asLong())
        .isGreaterThan(26 * 8192);
    assertThat(Ran.rca201("replay", saved, "--from", 30 * 8192 - 50).lines()).isEqualTo(end);
  }

  @Test
  void aSegmentsStartIsRestoredFromItsFirstBlock() throws Exception {
    Path log = simulated(100, "--sites", 16);
    String history = Ran.rca201("replay", log).out();
    Ran.sql(log, "UPDATE segments SET start = x'0301', first_step = 1");
    Path saved = newCopy();
    assertThat(Ran.rca201("backup", "--salvage", log, "--out", saved).ok().err())
        .contains("The start of segment 1 was damaged, and has been restored");
    Ran.rca201("check", saved).ok();
    assertThat(Ran.rca201("replay", saved).out()).isEqualTo(history);
  }

  private void flipBits(int meanStride) throws Exception {
    simulated(300, "--sites", 16);
    Path log = simulated(9000, "--sites", 16, "--xi", 0.5);
    byte[] sound = Files.readAllBytes(log);
    Random random = new Random(1);
    int withLosses = 0;
    for (String page :
        Ran.sql(
            log,
            "SELECT pgoffset || ' ' || unused FROM dbstat WHERE pagetype = 'leaf' AND name IN"
                + " ('boots', 'segments', 'blocks')")) {
      int start = Integer.parseInt(page.split(" ")[0]);
      int unused = Integer.parseInt(page.split(" ")[1]);
      // A page's rows lie at its end. The draws that follow a block's first fields are all alike.
      int end = Math.min(start + PAGE, start + unused + 320);
      for (int bit = 8 * (start + unused);
          bit < 8 * end;
          bit += 1 + random.nextInt(2 * meanStride - 1)) {
        byte[] flipped = sound.clone();
        flipped[bit / 8] ^= (byte) (1 << bit % 8);
        Path saved = newCopy();
        Ran salvage =
            Ran.rca201(
                "backup",
                "--salvage",
                Files.write(saved.resolveSibling("run.db"), flipped),
                "--out",
                saved);
        assertThat(salvage.status()).as("bit %d: %s", bit, salvage.err()).isZero();
        boolean whole = Ran.rca201("check", saved).status() == 0 && Ran.stepsIn(saved) == 9300;
        assertThat(whole || !salvage.err().isEmpty())
            .as("bit %d is harmless or named", bit)
            .isTrue();
        withLosses += whole ? 0 : 1;
      }
    }
    assertThat(withLosses).isPositive();
  }

  @Test
  @Tag("slow")
  void someFlippedBitsOfTheRowsAreHarmlessOrNamed() throws Exception {
    flipBits(150);
  }

  @Test
  @Tag("full")
  void manyFlippedBitsOfTheRowsAreHarmlessOrNamed() throws Exception {
    flipBits(3);
  }
}
