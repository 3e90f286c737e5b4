package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.testing.DevTools;
import rca201.testing.Machine;

/**
 * Measures the flash limit on the frames that the browser puts on the screen, while a child drums
 * on it. No more than a quarter of the screen, or of any part, may flash over three times a second.
 */
@Tag("full")
class ScreenFlashTest {
  private static final int WIDTH = 1280;
  private static final int HEIGHT = 720;
  private static final List<String> PARTS =
      List.of("screen", "picture", "magnifier", "coin-left", "coin-right", "tap-left", "languages");

  @TempDir Path folder;

  /** Captured at half the size. */
  private record Frame(double seconds, byte[] png) {}

  /** WCAG's general flash: opposite changes of a tenth in luminance, the darker side below 0.8. */
  private static final class Pixel {
    private final double[] changeSeconds = {-9, -9, -9, -9, -9, -9, -9};
    private int changes;
    private int direction;
    private double peak;
    private double trough = 1;

    /** Whether the last second has had seven changes, which is more than three flashes. */
    boolean flashes(double luminance, double seconds) {
      boolean rises = direction <= 0 && luminance - trough >= 0.1 && trough < 0.8;
      boolean falls = direction >= 0 && peak - luminance >= 0.1 && luminance < 0.8;
      if (rises || falls) {
        direction = rises ? 1 : -1;
        changeSeconds[changes++ % changeSeconds.length] = seconds;
      }
      peak = rises || falls ? luminance : Math.max(peak, luminance);
      trough = rises || falls ? luminance : Math.min(trough, luminance);
      return seconds - changeSeconds[changes % changeSeconds.length] < 1;
    }
  }

  @ParameterizedTest
  @CsvSource({"thin-gas, 12", "dense-gas, 30", "collision, 8", "vacuum, 12"})
  void nothingFlashesWhileVisitorsTap(String scene, String rate) throws Exception {
    String words = Machine.ROOT.resolve("docs/visitor-text.toml").toString();
    try (Served demo =
            new Served(
                folder,
                "127.0.0.1:0",
                "demo",
                "--scene",
                scene,
                "--rate",
                rate,
                "--touch",
                "--visitor-text",
                words);
        DevTools browser = new DevTools(folder, WIDTH, HEIGHT)) {
      browser.open(demo.url + "exhibit");
      Machine.await(
          "the magnifier",
          () -> browser.evaluate("document.querySelector('.telling') !== null").equals("true"));
      List<Rectangle> parts = new ArrayList<>();
      for (String id : PARTS) {
        parts.add(boundsOf(browser, id));
      }
      // Longer than one of the magnifier's stories.
      List<Frame> frames = capture(browser, 50, parts.get(PARTS.indexOf("languages")));
      double[] shares = flashingShares(frames, parts);
      Machine.report("%s at %s: %d frames", scene, rate, frames.size());
      for (int i = 0; i < shares.length; i++) {
        Machine.report("  %s %.1f%%", PARTS.get(i), 100 * shares[i]);
      }
      assertThat(frames.size()).as("frames, which come only with a change").isGreaterThan(250);
      assertThat(Arrays.stream(shares)).allMatch(share -> share <= 0.25);
      demo.stop();
    }
  }

  @Test
  void theMeasurementSeesAStrobe() throws Exception {
    try (DevTools browser = new DevTools(folder, WIDTH, HEIGHT)) {
      browser.evaluate(
          "let n = 0; setInterval(() => document.body.bgColor = n++ % 2 ? 'gray' : 'black', 110)");
      Rectangle all = new Rectangle(WIDTH / 2, HEIGHT / 2);
      assertThat(flashingShares(capture(browser, 4, all), List.of(all))[0]).isGreaterThan(0.9);
    }
  }

  private static Rectangle boundsOf(DevTools browser, String id) throws Exception {
    String script =
        "(({x, y, width, height}) => [x, y, width, height].map((n) => n >> 1).join(' '))"
            + "(document.getElementById('%s').getBoundingClientRect())".formatted(id);
    int[] box =
        Arrays.stream(browser.evaluate(script).split(" ", -1))
            .mapToInt(Integer::parseInt)
            .toArray();
    return new Rectangle(box[0], box[1], box[2], box[3]);
  }

  /** Taps ten times a second: on each half, and on each of the two languages. */
  private static List<Frame> capture(DevTools browser, int seconds, Rectangle languages)
      throws Exception {
    int y = 2 * (int) languages.getCenterY();
    int[][] targets = {{200, 200}, {WIDTH / 2 - 40, y}, {1000, 200}, {WIDTH / 2 + 40, y}};
    ObjectMapper json = new ObjectMapper();
    List<Frame> frames = new ArrayList<>();
    browser.send("Page.startScreencast", "{\"format\":\"png\",\"maxWidth\":" + WIDTH / 2 + "}");
    long startNanos = System.nanoTime();
    for (int taps = 0; taps < 10 * seconds; ) {
      String event = browser.events.poll(10, TimeUnit.MILLISECONDS);
      if (event != null && event.contains("Page.screencastFrame")) {
        JsonNode frame = json.readTree(event).get("params");
        browser.send("Page.screencastFrameAck", "{\"sessionId\":" + frame.get("sessionId") + "}");
        frames.add(
            new Frame(frame.at("/metadata/timestamp").asDouble(), frame.get("data").binaryValue()));
      }
      if (System.nanoTime() - startNanos > taps * 100_000_000L) {
        int[] target = targets[taps++ % targets.length];
        browser.tap(target[0], target[1]);
      }
    }
    frames.sort(Comparator.comparingDouble(Frame::seconds));
    return frames;
  }

  /** For each part, the largest share of its pixels that flashed too often at one time. */
  private static double[] flashingShares(List<Frame> frames, List<Rectangle> parts)
      throws Exception {
    int width = WIDTH / 2;
    Pixel[] pixels = new Pixel[width * HEIGHT / 2];
    Arrays.setAll(pixels, i -> new Pixel());
    double[] linear = new double[256];
    Arrays.setAll(
        linear, v -> v <= 10 ? v / 255.0 / 12.92 : Math.pow((v / 255.0 + 0.055) / 1.055, 2.4));
    double[] worst = new double[parts.size()];
    for (Frame frame : frames) {
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(frame.png()));
      int[] rgb = image.getRGB(0, 0, width, HEIGHT / 2, null, 0, width);
      double[] shares = new double[parts.size()];
      for (int i = 0; i < rgb.length; i++) {
        double luminance =
            0.2126 * linear[rgb[i] >> 16 & 255]
                + 0.7152 * linear[rgb[i] >> 8 & 255]
                + 0.0722 * linear[rgb[i] & 255];
        boolean flashes = pixels[i].flashes(luminance, frame.seconds());
        for (int p = 0; flashes && p < shares.length; p++) {
          Rectangle part = parts.get(p);
          shares[p] += part.contains(i % width, i / width) ? 1.0 / part.width / part.height : 0;
        }
      }
      Arrays.setAll(worst, p -> Math.max(worst[p], shares[p]));
    }
    return worst;
  }
}
