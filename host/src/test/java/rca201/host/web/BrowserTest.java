package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.logging.LogType;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Observable;
import rca201.core.exact.SteadyState;
import rca201.host.cli.Ran;
import rca201.testing.Machine;

/** The pages in headless Chromium. */
class BrowserTest extends InBrowser {
  /** The colour at the left end of the picture's newest row. */
  private Object cornerColour() {
    return browser.executeScript(
        "const c = document.getElementById('picture'); return c.getContext('2d').getImageData(0,"
            + " c.height - 1, 1, 1).data.slice(0, 3).join()");
  }

  @Test
  void movingXiGivesANewSegmentAndANewPrediction() throws Exception {
    try (Served demo =
        new Served(folder, "127.0.0.1:0", "demo", "--out", "run.db", "--rate", "200")) {
      browser.get(demo.url);
      awaitPictureAdvancing();
      awaitText("estimates", "0.03");
      awaitText("where", "Segment 1,");

      // Page Up moves a slider by a tenth of its range, which here is half a decade.
      part("xi-slider").sendKeys(Keys.PAGE_UP);
      awaitText("where", "Segment 2,");
      awaitText("extent", "xi 0.32, omega 0.1");
      double exact = Observable.DENSITY_PLUS.exact(new SteadyState(new Fugacities(0.32, 0.1)));
      String shown =
          (String)
              browser.executeScript(
                  "return document.querySelector('#estimates tr:nth-child(2)"
                      + " td:nth-child(4)').textContent");
      assertThat(Double.parseDouble(shown)).isCloseTo(exact, within(0.0006));
      assertThat(seriousFindings()).isEmpty();
      resize(360, 740);
      assertThat(seriousFindings()).isEmpty();
      resize(1300, 900);

      // With the driver's own clear(), the page would fill the field again before the keys came.
      part("filling-plus").sendKeys(Keys.chord(Keys.CONTROL, "a"), "0.5", Keys.ENTER);
      Machine.await(
          "the filling",
          () ->
              Math.abs(demo.get("/api/status").at("/device/fillings/plus").asDouble() - 0.5)
                  < 1e-9);
      part("ends").click();
      awaitText("extent", "transparent");

      part("scene").sendKeys("vacuum");
      awaitText("caption", "no wall passes");
      part("pause").sendKeys(Keys.ENTER);
      awaitText("pause", "Resume");
      part("picture").click();
      awaitText("where", "step 0:");
      browser.findElement(By.cssSelector("[data-action=step]")).click();
      awaitText("remark", "1 plus and 1 minus");
      assertQuietAndLocal(demo.url);

      part("backup").click();
      awaitText("backup-note", " MB.");
      Path backup = folder.resolve(part("backup-note").getText().split(":", -1)[0]);
      Machine.await("the download", () -> Files.exists(backup) && Files.size(backup) > 0);
      assertThat(Ran.check(backup).at("/segments/1/xi").asDouble()).isEqualTo(0.32);
      demo.stop();
    }
    assertThat(Ran.check(folder.resolve("run.db")).at("/segments/1/xi").asDouble()).isEqualTo(0.32);
  }

  @Test
  void theVisitorScreenShowsTextAsTextAndOutlivesTheHost() throws Exception {
    Files.writeString(
        folder.resolve("de.toml"),
        "language = 'de'\ntitle = 'Ordnung'\nfigure = 'Wände'\nwaiting = 'Moment'\nexplanation = '"
            + MARKUP
            + "'\n[captions]\nmiror = 'x'\nwind = 'Wind "
            + MARKUP
            + "'\n",
        UTF_16LE);
    int port;
    try (Served demo =
        new Served(
            folder,
            "127.0.0.1:0",
            "demo",
            "--out",
            "run.db",
            "--scene",
            "wind",
            "--visitor-text",
            "de.toml")) {
      port = demo.port;
      browser.get(demo.url + "exhibit");
      awaitText("caption", "Wind " + MARKUP);
      awaitText("explanation", MARKUP);
      awaitText("predicted-value", ",");
      Machine.await(
          "a notice of the misspelt caption",
          () -> demo.get("/api/status").get("notices").toString().contains("Did you mean mirror"));
      assertThat(browser.findElements(By.cssSelector("img, button, input, select, a")))
          .noneMatch(WebElement::isDisplayed);
      assertThat(browser.findElements(By.tagName("img"))).isEmpty();
      // The file is of the first release, and its screen must not turn partly English.
      assertThat(part("screen").getText()).doesNotContain("snapshot", "wall", "chance");
      assertQuietAndLocal(demo.url);
      demo.stop();
    }
    Machine.await("the waiting notice", () -> part("waiting").getText().equals("Moment"));
    try (Served again = new Served(folder, "127.0.0.1:" + port, "demo", "--out", "run.db")) {
      awaitText("title", "Order from chance");
      Machine.await("the notice to go", () -> !part("waiting").isDisplayed());
      awaitPictureAdvancing();
      Machine.await("the figure", () -> part("numbers").isDisplayed());
      assertThat(
              again.request(
                  "POST /api/send", "{\"scene\": \"rewind\"}", "Content-Type: application/json"))
          .contains(" 200 ");
      awaitText("explanation", "A ring has no ends");
      Machine.await("the figure to go", () -> !part("numbers").isDisplayed());
      again.stop();
    }
  }

  @Test
  void aStrobingViewIsCalmed() throws Exception {
    try (Served demo =
        new Served(
            folder,
            "127.0.0.1:0",
            "demo",
            "--out",
            "run.db",
            "--sites",
            "40",
            "--scene",
            "vacuum",
            "--rate",
            "20")) {
      browser.get(demo.url);
      awaitText("where", "ring of 40");
      part("picture-view").sendKeys("occupation");
      Machine.await("the guard", () -> part("calming").isDisplayed());
      // In the vacuum every pixel behaves alike, so one stands for all.
      List<?> changes =
          (List<?>)
              browser.executeAsyncScript(
                  """
                  const [done] = arguments, canvas = document.getElementById('picture'), changes = [], start = performance.now();
                  let last;
                  (function look() {
                    const lit = canvas.getContext('2d').getImageData(50, canvas.height - 1, 1, 1).data[0] > 100;
                    if (last !== undefined && lit !== last) changes.push(Math.round(performance.now()));
                    last = lit;
                    changes.length < 12 && performance.now() - start < 25000 ? requestAnimationFrame(look) : done(changes);
                  })();
                  """);
      assertThat(changes).hasSize(12);
      assertThat(
              IntStream.range(7, 12)
                  .mapToLong(i -> (Long) changes.get(i) - (Long) changes.get(i - 7)))
          .as("milliseconds for four flashes")
          .allMatch(span -> span > 1000);
      demo.stop();
    }
  }

  @Test
  void aLogCanBeScrubbedAndItsReportNeedsNoOtherFile() throws Exception {
    Path log = folder.resolve("run.db");
    Ran.rca201("simulate", "--steps", 50_000, "--seed", 1, "--out", log).ok();
    Ran.rca201("simulate", "--steps", 9000, "--xi", 1, "--seed", 1, "--out", log).ok();
    Ran.sql(log, "UPDATE segments SET scene = '" + MARKUP + "'");
    Ran.sql(log, "DELETE FROM blocks WHERE segment = 1 AND first_step = 16384");
    try (Served view = new Served(folder, "127.0.0.1:0", "view", "run.db")) {
      browser.get(view.url);
      awaitText("where", "Segment 2, step 9,000");
      part("scrub-step").sendKeys(Keys.chord(Keys.CONTROL, "a"), "12345");
      awaitText("where", "Segment 1, step 12,345");
      awaitText("extent", "xi 0.1");
      awaitText("caption", MARKUP);
      part("scrub-step").sendKeys(Keys.chord(Keys.CONTROL, "a"), "20000");
      awaitText("where", "step 20,000: 144 sites, xi 0.1, omega 0.1. The log lacks");
      Machine.await("grey for the missing steps", () -> cornerColour().equals("86,93,106"));
      assertQuietAndLocal(view.url);
      browser.get("data:,");
    }
    Path report = folder.resolve("report.html");
    Ran.rca201("report", log, "--out", report).ok();
    browser.manage().logs().get(LogType.PERFORMANCE);
    browser.get(report.toUri().toString());
    assertThat(browser.findElements(By.cssSelector(".plots canvas"))).hasSize(8);
    assertThat(browser.findElements(By.tagName("img"))).hasSize(4);
    assertThat(browser.findElement(By.tagName("main")).getText())
        .contains("consistent", "0.0387", MARKUP, "Simulated 144 sites");
    assertQuietAndLocal(report.toUri().toString());
  }
}
