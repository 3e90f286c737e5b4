package rca201.host.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.link.Block;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.core.link.Segment;
import rca201.host.analysis.Simulator;
import rca201.host.cli.Ran;
import rca201.testing.Machine;

class LogTest {
  @TempDir Path folder;

  private Path simulated(long steps) {
    Path log = folder.resolve("run.db");
    Ran.rca201("simulate", "--sites", 300, "--steps", steps, "--seed", 1, "--out", log).ok();
    return log;
  }

  /** The golden log must never be made anew: it stands for the logs that people have kept. */
  @ParameterizedTest
  @ValueSource(strings = {"version-1", "written-by-1.1.0", "written-by-1.2.0", "written-by-1.3.0"})
  void aReleasedLogOpensWholeAndCanBeContinued(String name) throws Exception {
    Path golden = Machine.ROOT.resolve("host/src/test/resources/golden");
    Path log = Files.copy(golden.resolve(name + ".db"), folder.resolve("old.db"));
    JsonNode expected = new ObjectMapper().readTree(golden.resolve(name + ".json").toFile());
    JsonNode verdict = Ran.rca201("check", log, "--json").ok().json();
    expected
        .get("check")
        .properties()
        .forEach(
            field ->
                assertThat(verdict.at(field.getKey()))
                    .as(field.getKey())
                    .isEqualTo(field.getValue()));
    assertThat(
            HexFormat.of()
                .formatHex(
                    MessageDigest.getInstance("SHA-256")
                        .digest(Ran.rca201("replay", log).ok().out().getBytes(UTF_8))))
        .isEqualTo(expected.get("replaySha256").asText());
    assertThat(Ran.rca201("export", log).ok().lines())
        .hasSize(expected.get("summaries").asInt() + 1);
    Ran.rca201("report", log, "--out", folder.resolve("old.html")).ok();
    Ran.rca201("simulate", "--steps", 10, "--out", log).ok();
    assertThat(Ran.stepsIn(log)).isEqualTo(verdict.get("steps").asLong() + 10);
  }

  @Test
  void aLogOfANewerVersionIsRefusedByName() throws SQLException {
    Path log = simulated(10);
    Ran.sql(log, "PRAGMA user_version = 2");
    for (Ran ran :
        List.of(Ran.rca201("check", log), Ran.rca201("simulate", "--steps", 1, "--out", log))) {
      assertThat(ran.err()).contains("format version 2", "newer rca201");
      assertThat(ran.status()).isEqualTo(2);
    }
  }

  @Test
  void aDamagedRowIsNamedAndTheRestReads() throws SQLException {
    Path log = simulated(5 * 8192);
    Ran.sql(log, "UPDATE blocks SET draws = x'00' WHERE first_step = 16384");
    Ran ran = Ran.rca201("check", log);
    assertThat(ran.out())
        .contains(
            "The block at step 16,384 of segment 1 is damaged",
            "32,768 steps replayed, 8,192 missing, 0 rule violations");
    assertThat(ran.status()).isEqualTo(3);
    assertThat(Ran.rca201("replay", log).lines()).hasSize(4 * 8192 + 2);
  }

  @Test
  void aWipedPageAnywhereCostsLittleAndIsNeverPassedOver() throws IOException {
    Path log = simulated(40 * 8192);
    byte[] whole = Files.readAllBytes(log);
    int named = 0;
    for (int page = 12; page < whole.length / 1024; page += 3) {
      byte[] wiped = whole.clone();
      Arrays.fill(wiped, page * 1024, (page + 1) * 1024, (byte) 0);
      Ran ran = Ran.rca201("check", Files.write(log, wiped), "--json");
      JsonNode verdict = ran.json();
      assertThat(verdict.get("steps").asLong())
          .as("page %d", page)
          .isGreaterThanOrEqualTo(30 * 8192);
      assertThat(verdict.get("steps").asLong() + verdict.get("missingSteps").asLong())
          .isEqualTo(40 * 8192);
      assertThat(verdict.get("damaged").isEmpty())
          .isEqualTo(verdict.get("missingSteps").asLong() == 0);
      named += ran.status() == 0 ? 0 : 1;
    }
    assertThat(named).isGreaterThan(15);
  }

  @Test
  void piecesInAnyOrderAndOverlapMergeIntoTheSameRows() throws SQLException {
    Random random = new Random(1);
    Physics physics = Physics.open(20, 0.7, 0.3);
    Segment segment = new Segment(1, 0, physics, physics.sample(Coin.from(random)), true, 0, "", 0);
    Simulator run = new Simulator(segment, Coin.from(random));
    List<Block> pages = List.of(run.next(8192), run.next(5000));
    List<Block> pieces = new ArrayList<>();
    for (Block page : pages) {
      for (long from = page.firstStep(); from < page.endStep(); from += 200) {
        pieces.add(page.slice(from, Math.min(page.endStep(), from + random.nextInt(200, 900))));
      }
    }
    Collections.shuffle(pieces, random);
    List<List<String>> rows = new ArrayList<>();
    for (List<Block> blocks : List.of(pages, pieces)) {
      Path file = folder.resolve(blocks.size() + ".db");
      try (LogWriter log = new LogWriter(file)) {
        log.transaction(
            () -> {
              log.addBoot(1, null, new Position(0, 0));
              log.report(new SegmentReport(segment, 0, false));
              for (Block block : blocks) {
                log.store(new Steps(1, 0, block));
              }
            });
      }
      rows.add(
          Ran.sql(
              file,
              "SELECT first_step || hex(start) || hex(draws) || end_crc FROM blocks UNION ALL"
                  + " SELECT first_step || ' ' || steps || ' ' || densityPlus FROM summaries ORDER"
                  + " BY 1"));
    }
    assertThat(rows.get(1)).hasSize(2 + 13).isEqualTo(rows.get(0));
  }

  @Test
  void aLogOfManyShortSegmentsReadsWholeAndInOrder() {
    Path file = folder.resolve("run.db");
    Configuration start = Configuration.parse("0100");
    try (LogWriter log = new LogWriter(file)) {
      log.transaction(
          () -> {
            log.addBoot(1, null, new Position(0, 0));
            for (int number = 299; number >= 0; number--) {
              Segment segment =
                  new Segment(
                      1,
                      number,
                      Physics.DEFAULT.withMotion(Motion.RING).withSites(4),
                      start,
                      false,
                      0,
                      "n" + number,
                      0);
              log.report(new SegmentReport(segment, 2, true));
              log.store(new Steps(1, number, new Simulator(segment, probability -> false).next(2)));
            }
          });
    }
    assertThat(Ran.check(file).get("segments").findValuesAsText("scene"))
        .isEqualTo(IntStream.range(0, 300).mapToObj(number -> "n" + number).toList());
    assertThat(Ran.rca201("replay", file).ok().lines()).hasSize(900);
  }

  @Test
  void everyWayOfReadingOutNamesTheMissingSteps() throws Exception {
    Path log = folder.resolve("holed.db");
    Ran.rca201("simulate", "--steps", 30_000, "--seed", 3, "--out", log).ok();
    assertThat(Ran.rca201("export", log).ok().err()).isEmpty();
    Ran.sql(log, "DELETE FROM blocks WHERE first_step IN (8192, 24576)");
    Ran.sql(log, "DELETE FROM intervals WHERE first_step / 8192 IN (1, 3)");

    assertThat(Ran.rca201("export", log).ok().err().lines())
        .containsExactly(
            "The log lacks steps 8192 to 16383 of segment 1.",
            "The log lacks steps 24576 to 29999 of segment 1.");
    // The block before a hole still gives the configuration on which it ends.
    assertThat(
            List.of(
                Ran.rca201("replay", log, "--from", 8000, "--to", 17_000),
                Ran.rca201("export", log, "--from", 8000, "--to", 17_000, "--configurations"),
                Ran.rca201(
                    "export",
                    log,
                    "--from",
                    8000,
                    "--to",
                    17_000,
                    "--out",
                    folder.resolve("holed.png"))))
        .allSatisfy(
            ran ->
                assertThat(ran.ok().err().lines())
                    .containsExactly("The log lacks steps 8193 to 16383 of segment 1."));
    assertThat(Ran.rca201("replay", log, "--from", 9000, "--to", 9000).err().lines())
        .containsExactly("The log lacks step 9000 of segment 1.");
    assertThat(Ran.rca201("simulate", "--steps", 1, "--seed", 4, "--out", log).out())
        .startsWith("Added 1 step to");
  }
}
