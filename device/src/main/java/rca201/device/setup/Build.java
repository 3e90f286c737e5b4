package rca201.device.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.device.display.Layout;

/** The builds of wiring/, whose configs are packed into the jar. */
enum Build {
  WS2812_STRIP("ws2812-strip", "a strip of WS2812B or SK6812", 3000),
  MATRIX("matrix-16x16", "a 16 by 16 matrix of WS2812B", 4000),
  APA102_STRIP("apa102-strip", "a strip of APA102 or SK9822", 3000),
  MAX7219("max7219", "a row of MAX7219 modules, with 64 LEDs each", 1500),
  SERIAL_CABLE("serial-cable", "no LEDs: only the cable to a host, or the screen", 0),
  BUTTONS("buttons", "adds the seven buttons to the present build", 0);

  private static final int MODULE_LEDS = 64;

  private final String label;
  private final String description;
  private final int fuseMilliamps;

  Build(String label, String description, int fuseMilliamps) {
    this.label = label;
    this.description = description;
    this.fuseMilliamps = fuseMilliamps;
  }

  static Build named(String text) {
    List<String> labels = Arrays.stream(values()).map(Build::label).toList();
    return values()[Words.indexIn("build", text, labels)];
  }

  String label() {
    return label;
  }

  String description() {
    return description;
  }

  int fuseMilliamps() {
    return fuseMilliamps;
  }

  boolean hasLeds() {
    return fuseMilliamps > 0;
  }

  /** Whether it comes in more than one size. */
  boolean hasLength() {
    return hasLeds() && this != MATRIX;
  }

  ConfigText config() {
    try (InputStream in = requireNonNull(Build.class.getResourceAsStream(label + ".toml"))) {
      return new ConfigText(label + ".toml", new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int rows() {
    return config().section("display").whole("height", 1, Layout.MOST_LEDS, 1);
  }

  /** The display's width with so many LEDs. */
  int widthFor(String text) {
    if (!hasLeds()) {
      throw new BadInputException("The build " + label + " has no LEDs. Leave out --leds.");
    }
    int leds = (int) Numbers.whole("The number of LEDs", text, 8, Layout.MOST_LEDS);
    if (this == MAX7219 && leds % MODULE_LEDS != 0) {
      throw new BadInputException(
          "A MAX7219 module has 64 LEDs. Give a multiple of that, such as 256 for four modules.");
    }
    if (this == MATRIX && leds != rows() * rows()) {
      throw new BadInputException(
          "That matrix has 256 LEDs. For another size, run setup without --leds, and then set"
              + " width and height as docs/displays.md says.");
    }
    return leds / rows();
  }
}
