package rca201.device.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.input.Words;
import rca201.core.scene.Action;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Scene;
import rca201.core.view.Ink;
import rca201.core.view.Palette;
import rca201.core.view.View;
import rca201.device.engine.Engine;
import rca201.device.engine.Program;
import rca201.device.entropy.Entropy;
import rca201.device.health.Notices;

/** Both guards, judged on the frames that leave by a plain reading of their rules. */
class GuardsTest {
  private record Frame(double seconds, int[] pixels) {}

  private record Show(List<Frame> frames, List<String> said) {}

  private static final Path2d ZIGZAG =
      new Path2d(Path2d.Corner.BOTTOM_RIGHT, Path2d.Along.ROWS, true);
  private static final Palette HARSH =
      Palette.DEFAULT
          .with(Ink.DOMAIN_1, "FF0000")
          .with(Ink.DOMAIN_2, "FFFFFF")
          .with(Ink.DOMAIN_3, "007000")
          .with(Ink.PLUS, "FF0000");

  private static Show run(
      Layout layout,
      Look look,
      Supply supply,
      boolean guarded,
      Change opening,
      int fps,
      Consumer<Engine> meddler) {
    Show show = new Show(new ArrayList<>(), new ArrayList<>());
    Notices notices = new Notices(show.said()::add);
    long[] nanos = {0};
    Display display =
        new Display(
            layout,
            look,
            supply,
            guarded,
            (pixels, at) -> show.frames().add(new Frame(at / 1e9, pixels.clone())),
            notices);
    Engine engine =
        new Engine(
            1,
            Program.of(opening.with(Key.SITES, Integer.toString(look.sitesFor(layout.width())))),
            fps,
            Entropy.open("seed:1", notices),
            display,
            () -> nanos[0],
            notices);
    while (nanos[0] < 4_000_000_000L) {
      meddler.accept(engine);
      nanos[0] = engine.tick();
    }
    return show;
  }

  private static Show strip(String view, double rate, boolean guarded) {
    return run(
        new Layout(144, 1, cell -> cell),
        new Look(Palette.DEFAULT, 2.2, 1, true, true, false),
        new Supply(2000, 55, 1),
        guarded,
        Change.of(Map.of("view", view, "rate", Double.toString(rate))),
        60,
        engine -> {});
  }

  /** The largest share of the LEDs that flash more than three times within some one second. */
  private static double worstShare(List<Frame> frames, int leds, double white) {
    double worst = 0;
    for (int first = 0; first < frames.size(); first += 3) {
      double end = frames.get(first).seconds() + 1;
      List<Frame> second =
          frames.subList(first, frames.size()).stream()
              .takeWhile(frame -> frame.seconds() <= end)
              .toList();
      long flashing =
          IntStream.range(0, frames.get(0).pixels().length)
              .filter(led -> transitions(second, led, white) >= 8)
              .count();
      worst = Math.max(worst, (double) flashing / leds);
    }
    return worst;
  }

  private static int transitions(List<Frame> frames, int led, double white) {
    int most = 0;
    for (int sign : new int[] {1, -1}) {
      int swings = 0;
      int reds = 0;
      double extreme = Double.NaN;
      Boolean wasRed = null;
      for (Frame frame : frames) {
        int pixel = frame.pixels()[led];
        double red = pixel >> 16;
        double green = pixel >> 8 & 255;
        double blue = pixel & 255;
        double luminance = (0.2126 * red + 0.7152 * green + 0.0722 * blue) / 255;
        int wanted = swings % 2 == 0 ? sign : -sign;
        if (wanted * (luminance - extreme) >= 0.1 * white) {
          swings++;
          extreme = luminance;
        } else if (!(wanted * (luminance - extreme) >= 0)) {
          extreme = luminance;
        }
        boolean isRed = red / (red + green + blue) >= 0.8;
        reds += wasRed != null && wasRed != isRed ? 1 : 0;
        wasRed = isRed;
      }
      most = Math.max(most, Math.max(swings, reds));
    }
    return most;
  }

  private static double milliamps(Frame frame, Supply supply) {
    return Arrays.stream(frame.pixels())
        .mapToDouble(
            pixel ->
                supply.idleMilliampsPerLed()
                    + supply.whiteMilliampsPerLed()
                        * ((pixel >> 16) + (pixel >> 8 & 255) + (pixel & 255))
                        / 765)
        .sum();
  }

  @Test
  void bothHoldOverViewsRatesLayoutsAndScenes() {
    Random random = new Random(1);
    int acted = 0;
    for (int trial = 0; trial < 160; trial++) {
      boolean oneColour = trial % 5 == 0;
      int width = 8 + 8 * random.nextInt(4);
      Layout layout =
          Layout.tiled(width, trial % 3 == 0 ? 8 : 1, 8, 1, ZIGZAG, ZIGZAG)
              .after(random.nextInt(2) * 40);
      Look look =
          new Look(
              random.nextBoolean() ? HARSH : Palette.DEFAULT,
              random.nextDouble(1, 3),
              1,
              random.nextBoolean(),
              true,
              oneColour);
      Supply supply =
          new Supply(
              layout.leds() * (oneColour ? random.nextDouble(0.3, 6) : random.nextDouble(1.5, 40)),
              oneColour ? 5 : 55,
              oneColour ? 0.125 : 1);
      double brightness = random.nextDouble(0.05, 1);
      Change opening =
          Scene.BUILT_IN
              .get(random.nextInt(8))
              .change()
              .with(Key.VIEW, Words.of(View.values()[trial % 4]))
              .with(Key.RATE, Double.toString(Math.pow(10, random.nextDouble(0.5, 3))))
              .with(Key.BRIGHTNESS, Double.toString(brightness));
      boolean hammered = trial % 7 == 0;
      Show show =
          run(
              layout,
              look,
              supply,
              true,
              opening,
              List.of(25, 60, 100).get(random.nextInt(3)),
              engine -> {
                if (hammered && random.nextInt(4) == 0) {
                  engine.press(Action.NEXT_SCENE);
                }
              });
      assertThat(
              show.frames().stream()
                  .mapToDouble(frame -> milliamps(frame, supply))
                  .max()
                  .orElseThrow())
          .as("trial %d", trial)
          .isLessThanOrEqualTo(supply.maxMilliamps());
      assertThat(worstShare(show.frames(), layout.ledsInUse(), brightness))
          .as("trial %d", trial)
          .isLessThanOrEqualTo(0.25);
      acted += show.said().stream().anyMatch(line -> line.contains("flash guard")) ? 1 : 0;
    }
    assertThat(acted).isBetween(60, 155);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothHoldOnNoiseWithTheBrightnessShaken(boolean oneColour) {
    Random random = new Random(2);
    for (int trial = 0; trial < 30; trial++) {
      List<Frame> frames = new ArrayList<>();
      Supply supply = new Supply(random.nextDouble(110, 1500), 55, 1);
      Display display =
          new Display(
              new Layout(40, 1, cell -> cell),
              new Look(HARSH, 1, 1, true, true, oneColour),
              supply,
              true,
              (pixels, at) -> frames.add(new Frame(at / 1e9, pixels.clone())),
              new Notices(text -> {}));
      int[] cells = new int[40];
      double change = random.nextDouble(0.02, 0.5);
      double brightness = 1;
      for (long at = 0; at < 5_000_000_000L; at += random.nextLong(5_000_000, 40_000_000)) {
        Arrays.setAll(
            cells,
            i ->
                random.nextDouble() > change
                    ? cells[i]
                    : random.nextBoolean() ? 0 : oneColour ? 0xFFFFFF : random.nextInt(1 << 24));
        brightness = random.nextInt(6) == 0 ? random.nextInt(3) / 2.0 : brightness;
        display.show(cells, brightness, at);
      }
      assertThat(frames.stream().mapToDouble(frame -> milliamps(frame, supply)).max().orElseThrow())
          .isLessThanOrEqualTo(supply.maxMilliamps());
      assertThat(worstShare(frames, 40, 1)).isLessThanOrEqualTo(0.25);
    }
  }

  @Test
  void theRawVacuumStrobesUnlessGuarded() {
    assertThat(worstShare(strip("occupation", 15, false).frames(), 144, 0.25)).isGreaterThan(0.9);
    Show guarded = strip("occupation", 15, true);
    assertThat(worstShare(guarded.frames(), 144, 0.25)).isLessThanOrEqualTo(0.25);
    assertThat(guarded.said()).singleElement().asString().contains("flash guard");
  }

  @ParameterizedTest
  @CsvSource({"domains,12", "domains,60", "domains,5000", "solitons,12", "occupation,3"})
  void aCalmPictureIsLeftAlone(String view, double rate) {
    Show guarded = strip(view, rate, true);
    assertThat(guarded.said()).isEmpty();
    assertThat(guarded.frames())
        .usingRecursiveComparison()
        .isEqualTo(strip(view, rate, false).frames());
  }

  @Test
  void theSteadyLoopAllocatesNothing() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Notices notices = new Notices(text -> {});
    long[] nanos = {0};
    Display display =
        new Display(
            new Layout(64, 16, cell -> cell),
            new Look(Palette.DEFAULT, 2.2, 1, true, true, false),
            new Supply(2000, 55, 1),
            true,
            (pixels, at) -> {},
            notices);
    Engine engine =
        new Engine(
            1,
            Program.of(Change.of(Map.of("sites", "64", "view", "occupation"))),
            60,
            Entropy.open("seed:1", notices),
            display,
            () -> nanos[0],
            notices);
    long before = 0;
    for (int frame = 0; frame < 3000; frame++) {
      before = frame == 1000 ? threads.getCurrentThreadAllocatedBytes() : before;
      nanos[0] = engine.tick();
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .as("bytes in 2,000 frames")
        .isLessThan(2000);
  }

  @Test
  void theFlashGuardsNoticeEndsWhenThePictureIsCalm() {
    Notices notices = new Notices(text -> {});
    long[] nanos = {0};
    Display display =
        new Display(
            new Layout(64, 1, cell -> cell),
            new Look(Palette.DEFAULT, 2.2, 1, true, true, false),
            new Supply(20_000, 55, 1),
            true,
            (pixels, at) -> {},
            notices);
    Program blinking =
        Program.of(Change.of(Map.of("sites", "64", "view", "occupation", "rate", "20")));
    Engine engine =
        new Engine(
            1, blinking, 60, Entropy.open("seed:1", notices), display, () -> nanos[0], notices);
    while (nanos[0] < 4_000_000_000L) {
      nanos[0] = engine.tick();
    }
    assertThat(notices.all()).singleElement().asString().contains("flash guard");
    engine.press(Action.PAUSE);
    while (nanos[0] < 60_000_000_000L) {
      nanos[0] = engine.tick();
    }
    assertThat(notices.all()).isEmpty();
  }
}
