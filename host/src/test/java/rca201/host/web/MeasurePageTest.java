package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rca201.host.cli.Ran.rca201;

import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import rca201.testing.Machine;

/** The plots of the measurements, on their own page and in the report. */
class MeasurePageTest extends InBrowser {
  private Object drawnPlots() {
    return browser.executeScript(
        "return [...new Set([...document.querySelectorAll('[data-plot]:has(canvas)')]"
            + ".map((plot) => plot.dataset.plot))].sort().join(' ')");
  }

  private List<String> csv(String plot) {
    String link =
        browser.findElement(By.cssSelector("[data-plot=" + plot + "] a")).getDomProperty("href");
    return URLDecoder.decode(link.substring(link.indexOf(',') + 1), UTF_8).lines().toList();
  }

  @Test
  void thePageFollowsTheLogAndTheReportHasTheSamePlots() throws Exception {
    Path log = folder.resolve("run.db");
    rca201("simulate", "--ends", "transparent", "--steps", 30_000, "--seed", 1, "--out", log).ok();
    String blinkOfThree =
        rca201("measure", log, "--json").json().at("/pools/0/blinks/3/measured").asText();
    String all = "blinks distribution filling patterns peaks rate scan space space-time";
    try (Served view = new Served(folder, "127.0.0.1:0", "view", "run.db")) {
      browser.get(view.url + "measure");
      awaitText("headline", "transparent ends: 30,000 steps");
      awaitText("plots", "Try the scene");
      assertThat(browser.executeScript("return document.querySelector('[data-plot]').dataset.plot"))
          .isEqualTo("patterns");
      assertThat(csv("patterns")).hasSize(1 + 55);
      assertThat(csv("blinks").get(0)).isEqualTo("steps,measured,sigma,exact");
      assertThat(csv("blinks").get(2)).startsWith("3," + blinkOfThree + ",");

      for (int xi = 1; xi <= 2; xi++) {
        rca201(
                "simulate",
                "--xi",
                xi,
                "--state",
                "vacuum",
                "--steps",
                5000,
                "--seed",
                1,
                "--out",
                log)
            .ok();
      }
      awaitText("headline", "xi 2,");
      Machine.await("every plot", () -> drawnPlots().equals(all));
      awaitText("tables", "more averaged steps");
      assertThat(seriousFindings()).isEmpty();
      part("pool").sendKeys("144 sites, xi 0.1");
      awaitText("headline", "transparent ends");
      assertQuietAndLocal(view.url);
    }

    Path report = folder.resolve("run.html");
    rca201("report", log, "--out", report).ok();
    assertThat(Files.readString(report)).contains("checked numerically");
    browser.get(report.toUri().toString());
    Machine.await("every plot", () -> drawnPlots().equals(all));
    assertThat(csv("blinks").get(2)).startsWith("3," + blinkOfThree + ",");
    assertThat(seriousFindings()).isEmpty();
  }
}
