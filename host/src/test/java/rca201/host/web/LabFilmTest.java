package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.host.lab.Camera;

/** A pupil measures a soliton's speed from a film of the device's own frames. */
class LabFilmTest extends InBrowser {
  private static final Camera LANDSCAPE = new Camera(false, 50, false);
  private static final Camera PORTRAIT = new Camera(true, 220, true);
  private static final int FIRST_WALL = 14;

  private String lesson;
  private Pupil pupil;

  @BeforeEach
  void openLesson() throws Exception {
    lesson = Pupil.writeLab(folder.resolve("lab.html")) + "#screen=film";
    pupil = new Pupil(browser);
    pupil.open(lesson);
    browser.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
  }

  private byte[] film(Camera camera, String view, int rate) {
    String state = "plus@" + FIRST_WALL + " plus@48 plus@82";
    return camera.film(
        browser,
        Map.of(
            "boundary",
            "ring",
            "sites",
            "" + Camera.LEDS,
            "state",
            state,
            "view",
            view,
            "rate",
            "" + rate,
            "brightness",
            "1"));
  }

  private static void mark(Pupil pupil, Camera camera, byte[] film) throws Exception {
    pupil.choose(Map.of("strip.webm", film));
    pupil.awaitText(".prompt", "Tap the first LED");
    for (double led : new double[] {1, (Camera.LEDS + 1) / 2.0, Camera.LEDS}) {
      List<Double> place = camera.placeOf(led);
      pupil.tap(
          pupil.pointIn("video", place.get(0) / camera.width(), place.get(1) / camera.height()));
    }
  }

  /** Both taps miss the track so as to give a speed 8% or more too low. The ruler must find it. */
  private static void assertMeasures(Pupil pupil, int rate) throws Exception {
    pupil.enter("Steps a second", "" + rate);
    pupil.enter("Number of LEDs", "" + Camera.LEDS);
    pupil.click("Make the picture");
    pupil.awaitText(".prompt", "Time runs downwards");
    double speed = 2.0 * rate / 3;
    for (double seconds : new double[] {0.2, Camera.SECONDS - 0.2}) {
      double led = FIRST_WALL + speed * seconds + (seconds < 1 ? 1.3 : -1.9);
      pupil.tap(pupil.pointIn(".glass", led / Camera.LEDS, seconds / Camera.SECONDS));
    }
    assertThat(pupil.run("return shown('[data-clings=true]').length")).isEqualTo(2L);
    String measured = pupil.text("[data-gauge=speed] dd");
    System.out.println("MEASURED film: " + measured + " LEDs a second for " + speed);
    assertThat(Double.parseDouble(measured)).isCloseTo(speed, withinPercentage(3));
    pupil.click("Compare");
    pupil.enter("Speed, in LEDs", measured);
    assertThat(pupil.text(".said")).contains("follows from your", "agrees with the theory");
  }

  @Test
  void solitonsInLandscapeAfterEachSlipAndThroughAReload() throws Exception {
    byte[] film = film(LANDSCAPE, "solitons", 16);
    pupil.choose(Map.of("strip.mov", "no video".getBytes(UTF_8)));
    pupil.awaitText("[role=alert]", "cannot play “strip.mov”. It must be a video, not a photo.");
    mark(pupil, LANDSCAPE, film);
    pupil.click("Make the picture");
    assertThat(pupil.text("[role=alert]")).startsWith("Enter the number of LEDs");
    assertMeasures(pupil, 16);
    String before = pupil.text(".gauges, .said");
    pupil.reload();
    pupil.awaitText(".gauges, .said", before);
    assertThat(seriousFindings()).isEmpty();
    assertQuietAndLocal("file:", "about:blank", "blob:", "chrome:");
  }

  @Test
  void domainsInPortraitAtAVaryingFrameRateOnAWhiteWall() throws Exception {
    mark(pupil, PORTRAIT, film(PORTRAIT, "domains", 15));
    assertMeasures(pupil, 15);
  }

  @Test
  void aFilmOfADarkStripGivesNoReading() throws Exception {
    Map<String, String> dark =
        Map.of(
            "sites",
            "" + Camera.LEDS,
            "rate",
            "16",
            "brightness",
            "0",
            "state",
            "vacuum",
            "boundary",
            "ring",
            "view",
            "solitons");
    mark(pupil, LANDSCAPE, LANDSCAPE.film(browser, dark));
    pupil.enter("Number of LEDs", "" + Camera.LEDS);
    pupil.click("Make the picture");
    pupil.awaitText(".prompt", "there is no track to measure");
    pupil.tap(pupil.pointIn(".glass", 0.2, 0.1));
    pupil.tap(pupil.pointIn(".glass", 0.4, 0.9));
    pupil.click("Note it");
    pupil.awaitText("[role=status]", "There is nothing to note yet.");
  }

  @Tag("full")
  @Test
  void aBrowserThatRefusesToPlayIsSteppedThroughTheFilm() throws Exception {
    mark(pupil, LANDSCAPE, film(LANDSCAPE, "solitons", 16));
    pupil.run("HTMLMediaElement.prototype.play = () => Promise.reject(new Error('saving power'))");
    assertMeasures(pupil, 16);
  }

  @Tag("full")
  @ParameterizedTest
  @ValueSource(strings = {"Firefox", "WebKit"})
  void inOtherBrowsers(String name) throws Exception {
    byte[] film = film(PORTRAIT, "solitons", 16);
    try (AnyBrowser other =
        name.equals("Firefox") ? AnyBrowser.firefox(folder) : AnyBrowser.webkit(folder)) {
      Pupil there = new Pupil(other.driver());
      there.open(lesson);
      mark(there, PORTRAIT, film);
      assertMeasures(there, 16);
      assertThat(other.console().call()).isEmpty();
    }
  }
}
