package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.Javalin;
import io.javalin.http.Context;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.host.cli.Ran;
import rca201.host.lab.LabPage;
import rca201.testing.Machine;

/** The lab with a real run behind it. */
class LabServedTest extends InBrowser {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Path simulated(String name, Object... flags) {
    List<Object> words = new ArrayList<>(List.of("simulate", "--out", folder.resolve(name)));
    words.addAll(List.of(flags));
    Ran.rca201(words.toArray()).ok();
    return folder.resolve(name);
  }

  private static String replayed(Path log, long step) {
    return Ran.rca201("replay", log, "--from", step, "--to", step, "--plain").ok().out().strip();
  }

  @Test
  void theLatestRunReplaysToTheLogsLastStateWhateverTheChain() throws Exception {
    for (int sites : new int[] {60, 1000}) {
      for (boolean ring : new boolean[] {false, true}) {
        int steps = sites == 60 ? 25_000 : 300;
        String ends = ring ? "--ring" : "--no-ring";
        Path log = simulated(sites + ends + ".db", "--sites", sites, "--steps", steps, ends);
        try (LatestRun latest = new LatestRun(log)) {
          JsonNode run = JSON.readTree(latest.json());
          String draws = run.get("draws").asText();
          assertThat(draws).hasSize(Math.min(steps, 20_000));
          Chain chain = new Chain(Configuration.parse(run.get("state").asText()));
          Motion motion = Motion.valueOf(run.get("motion").asText());
          draws.chars().forEach(digit -> chain.step(motion, digit - '0'));
          assertThat(chain.sites()).isEqualTo(Math.min(sites, 400));
          assertThat(replayed(log, steps)).startsWith(chain.snapshot().toString());
          // A class that asks at once gets one reading of the log, or two if it falls due.
          assertThat(IntStream.range(0, 30).parallel().mapToObj(i -> latest.json()).distinct())
              .hasSizeLessThan(3);
        }
      }
    }
  }

  @Test
  void aLogIsMeasuredWithTheSameInstruments() throws Exception {
    Pupil.writeLab(folder.resolve("lab.html"));
    Path log = simulated("run.db", "--sites", 60, "--steps", 2000, "--seed", 4);
    // The two patterns of a + that is about to pass site 31.
    long passes =
        Ran.rca201("replay", log, "--to", 1999, "--plain").ok().lines().stream()
            .filter(row -> row.startsWith("00010", 28) || row.startsWith("10001", 28))
            .count();
    try (Served view = new Served(folder, "127.0.0.1:0", "view", log.toString())) {
      Pupil pupil = new Pupil(browser);
      pupil.open(view.url + "lab#screen=explore");
      pupil.click("Gate", "Take the latest run");
      pupil.awaitText(".clock", "Step 2,000");
      assertThat(pupil.text(".instruments .hint")).contains("pass cell 31");
      assertThat(pupil.gauge("passed_plus")).isPositive().isEqualTo(passes);
      pupil.click("Step");
      assertThat(pupil.text(".caption")).startsWith("The real run ends here");
      assertThat(pupil.text("button")).doesNotContain("Send my chain");
      assertQuietAndLocal(view.url, "about:blank", "chrome:");
    }
  }

  @Test
  void theButtonThatSendsNeedsTheTokenWhichLeavesTheAddressBar() throws Exception {
    Pupil.writeLab(folder.resolve("lab.html"));
    AtomicInteger asked = new AtomicInteger();
    Predicate<Context> hasToken =
        context ->
            asked.incrementAndGet() > 0 && "Bearer abc".equals(context.header("Authorization"));
    try (LabRoutes routes = new LabRoutes(LabPage.served(null), folder.resolve("none"), hasToken)) {
      Javalin server =
          Javalin.create(
                  config -> {
                    new ReplySender().addTo(config.routes);
                    routes.addTo(config.routes);
                  })
              .start("127.0.0.1", 0);
      try {
        String lab = "http://127.0.0.1:" + server.port() + "/lab#screen=explore";
        Pupil pupil = new Pupil(browser);
        pupil.open(lab + "&token=abd");
        Machine.await("the question", () -> asked.get() == 1);
        pupil.click("Empty the chain");
        assertThat(pupil.text("button")).contains("Take the latest").doesNotContain("Send my");
        pupil.open(lab + "&token=abc");
        pupil.awaitText("button", "Send my chain");
        assertThat(browser.getCurrentUrl()).isEqualTo(lab);
      } finally {
        server.stop();
      }
    }
  }

  @Test
  void aPupilsChainGoesToTheLedsAndComesBack() throws Exception {
    Pupil.writeLab(folder.resolve("lab.html"));
    try (Served demo = new Served(folder, "127.0.0.1:0", "demo", "--out", "demo.db")) {
      demo.awaitDevice();
      Pupil pupil = new Pupil(browser);
      pupil.open(demo.url + "lab#screen=explore");
      pupil.awaitText("button", "Send my chain");
      pupil.click("Left end");
      pupil.press(Keys.HOME);
      pupil.click("Send my chain");
      Machine.await("a shut end", () -> demo.get("/api/status").at("/device/xi").asDouble() < 2e-4);
      pupil.click("Playing speed");
      pupil.press(Keys.HOME);
      pupil.click("Empty the chain", "Ring", "Solitons", "Add +");
      pupil.tap(pupil.pointIn(".strip", 0.5, 0.6));
      pupil.click("Send my chain");
      pupil.awaitText("[role=status]", "Your chain is on the LEDs.");
      Machine.await("the speed", () -> demo.get("/api/status").at("/device/rate").asDouble() == 1);
      assertThat(demo.get("/api/status").at("/device/view").asText()).isEqualTo("solitons");
      Machine.await("the ring", () -> demo.request("GET /api/lab/run", "").contains("RING"));
      pupil.click("Empty the chain", "Take the latest run");
      pupil.awaitText(".caption", "This is the real run.");
      assertThat(List.of(pupil.gauge("plus"), pupil.gauge("minus"))).containsExactly(1, 1);
      pupil.click("All lessons", "8. Film", "For the teacher");
      pupil.awaitText("button", "Set up the LEDs");
      pupil.click("Set up the LEDs");
      Machine.await(
          "the lesson's rate", () -> demo.get("/api/status").at("/device/rate").asDouble() == 8);
      pupil.click("No LEDs?");
      pupil.awaitText("h1", "A strip to film");
      Object still = pupil.run("return shown('canvas')[0].toDataURL()");
      pupil.click("Start");
      Machine.await(
          "the strip to move",
          () -> !still.equals(pupil.run("return shown('canvas')[0].toDataURL()")));
      assertQuietAndLocal(demo.url, "about:blank", "chrome:");
      demo.stop();
    }
  }
}
