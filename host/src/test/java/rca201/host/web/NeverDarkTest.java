package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.host.cli.Ran;
import rca201.testing.Child;
import rca201.testing.Machine;

/** The recorder as the service starts it, on a bad morning. */
@Tag("slow")
class NeverDarkTest {
  @TempDir Path folder;

  private Child device() throws Exception {
    return Child.device(
        folder,
        Map.of(),
        "display.type=none",
        "entropy.source=system",
        "link.port=none",
        "link.socket=" + folder.resolve("link"),
        "chain.rate=100");
  }

  private String[] record(String... more) {
    return Stream.concat(
            Stream.of(
                "record", "--wait", "--port", "unix:" + folder.resolve("link"), "--out", "run.db"),
            Arrays.stream(more))
        .toArray(String[]::new);
  }

  private Path simulated() {
    Ran.rca201("simulate", "--steps", "1e6", "--seed", 1, "--out", folder.resolve("run.db")).ok();
    return folder.resolve("run.db");
  }

  private static void awaitNotice(Served pages, String text) throws Exception {
    Machine.await(text, () -> pages.get("/api/status").get("notices").toString().contains(text));
  }

  @Test
  @SuppressWarnings("try") // The device works by running.
  void withAnUnusableLogAndBadWordsThePictureRunsAndTheDashboardSaysWhy() throws Exception {
    Path log = simulated();
    byte[] cut = Arrays.copyOf(Files.readAllBytes(log), (int) Files.size(log) - 4096);
    Files.writeString(log, "Somebody's notes");
    Files.writeString(folder.resolve("visitors.toml"), "title = 'Order'\nexplanaton = 'A typo'\n");
    try (Child device = device();
        Served pages =
            new Served(
                folder,
                "127.0.0.1:0",
                record("--visitor-text", "visitors.toml", "--lab-words", "absent.toml"))) {
      for (String notice : List.of("is not an rca201 log", "visitors.toml:2", "absent.toml")) {
        awaitNotice(pages, notice);
      }
      Machine.await("the picture", () -> pages.get("/api/rows").get("rows").size() > 10);
      assertThat(pages.get("/api/words").get("title").asText()).isEqualTo("Order from chance");
      assertThat(pages.request("GET /healthz", "")).contains(" 503 ", "is not an rca201 log");
      assertThat(log).hasContent("Somebody's notes");

      Files.move(
          Files.write(folder.resolve("cut.db"), cut), log, StandardCopyOption.REPLACE_EXISTING);
      awaitNotice(pages, "has been set aside");
      Machine.await("health", () -> pages.request("GET /healthz", "").contains(" 200 "));
      pages.stop();
    }
    Path aside =
        folder.toFile().listFiles((in, name) -> name.startsWith("run.db.damaged-"))[0].toPath();
    assertThat(aside).hasBinaryContent(cut);
    Ran salvage =
        Ran.rca201("backup", "--salvage", aside, "--out", folder.resolve("saved.db")).ok();
    JsonNode saved = Ran.check(folder.resolve("saved.db"));
    // The last four pages hold parts of two blocks.
    assertThat(saved.get("steps").asLong()).isEqualTo(1_000_000 - 2 * 8192);
    assertThat(saved.get("steps").asLong() + saved.get("missingSteps").asLong())
        .isEqualTo(1_000_000);
    assertThat(salvage.err()).contains("Missing: ", "of segment 1");
    assertThat(Ran.rca201("words", "--visitor-text", folder.resolve("visitors.toml")).status())
        .isEqualTo(2);
  }

  /** Beyond this limit on a file's size every write fails, as on a full disk. */
  @Test
  @SuppressWarnings("try") // The device works by running.
  void withAFullDiskThePagesAreServedAndTheLogIsKept() throws Exception {
    Path log = simulated();
    byte[] before = Files.readAllBytes(log);
    try (Child device = device();
        Served pages = new Served(folder, "127.0.0.1:0", record())) {
      Machine.await("health", () -> pages.request("GET /healthz", "").contains(" 200 "));
      limitFileSize(pages, "1024:unlimited");
      awaitNotice(pages, "Cannot write run.db");
      assertThat(pages.request("GET /healthz", "")).contains(" 503 ");
      assertThat(pages.request("GET /exhibit", "")).contains(" 200 ");
      limitFileSize(pages, "unlimited");
      Machine.await("health", () -> pages.request("GET /healthz", "").contains(" 200 "));
      pages.stop();
    }
    assertThat(Ran.check(log).get("missingSteps").asLong()).isZero();
    Path original = Files.write(folder.resolve("original.db"), before);
    String draws = "SELECT hex(draws) FROM blocks";
    assertThat(Ran.sql(log, draws)).containsAll(Ran.sql(original, draws));
  }

  private static void limitFileSize(Served pages, String limit) throws Exception {
    assertThat(
            new ProcessBuilder(
                    Machine.requireProgram("prlimit").toString(),
                    "--pid",
                    "" + pages.process.pid(),
                    "--fsize=" + limit)
                .start()
                .waitFor())
        .isZero();
  }

  @Test
  void aLockThatAnotherUserHasLeftBlocksNothing() throws Exception {
    Machine.requireLinux();
    Path log = simulated();
    Files.createFile(Path.of(log + ".lock")).toFile().setReadOnly();
    List<String> simulate =
        Child.java(
            System.getProperty("java.class.path"),
            Child.HOST,
            List.of("simulate", "--steps", "5", "--out", "run.db"));
    try (Child writer = Child.unprivileged(folder, simulate)) {
      assertThat(writer.exitStatus()).as(writer.err()).isZero();
    }
    assertThat(Ran.stepsIn(log)).isEqualTo(1_000_005);
  }

  @Test
  void aBlockThatFailsItsReplayIsBlamedOnTheStorageAndCountsForNothingElse() throws Exception {
    Path log = simulated();
    Path without = Files.copy(log, folder.resolve("without.db"));
    // The first is cut into several jobs, and the second is replayed in a lane.
    String two = " WHERE first_step IN (8192, 819200)";
    Ran.sql(log, "UPDATE blocks SET draws = zeroblob(length(draws))" + two);
    Ran.sql(without, "DELETE FROM blocks" + two);
    Ran check = Ran.rca201("check", log);
    assertThat(check.status()).isOne();
    assertThat(check.out())
        .contains("step 819,200 of segment 1", "Suspect the storage first", "2 rule violations")
        .doesNotContain("contradicts", "entropy source");
    for (String figure : List.of("averagedSteps", "measured", "fit")) {
      assertThat(Ran.check(log).get("segments").findValues(figure))
          .isNotEmpty()
          .isEqualTo(Ran.check(without).get("segments").findValues(figure));
    }
    assertThat(Ran.rca201("measure", log, "--json").json().at("/pools/0/blinks"))
        .isNotEmpty()
        .isEqualTo(Ran.rca201("measure", without, "--json").json().at("/pools/0/blinks"));
  }
}
