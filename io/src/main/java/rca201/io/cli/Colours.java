package rca201.io.cli;

import java.util.Map;
import java.util.function.BooleanSupplier;

/** The kinds of colour escape code that a terminal may support. */
enum Colours {
  /** The terminal has no colour, and would print escape codes as text. */
  NONE,
  /** A colour is given as an index into xterm's table of 256 colours. */
  INDEXED,
  DIRECT;

  private static final int[] CUBE_LEVELS = {0, 95, 135, 175, 215, 255};

  /** Detects the colour support. On Windows, {@code takesEscapes} tries to enable escape codes. */
  static Colours of(Map<String, String> environment, String system, BooleanSupplier takesEscapes) {
    if (system.startsWith("Windows")) {
      boolean ownTerminal =
          environment.containsKey("WT_SESSION")
              || environment.containsKey("TERM_PROGRAM")
              || "ON".equals(environment.get("ConEmuANSI"));
      return ownTerminal || takesEscapes.getAsBoolean() ? DIRECT : NONE;
    }
    // Terminal.app before macOS 26 misreads 24-bit colours, so it gets 256 unless it declares more.
    boolean saysDirect = environment.getOrDefault("COLORTERM", "").matches("truecolor|24bit");
    return "Apple_Terminal".equals(environment.get("TERM_PROGRAM")) && !saysDirect
        ? INDEXED
        : DIRECT;
  }

  /** Appends the code that sets the text (layer 38) or the background (48) to 0xRRGGBB. */
  void append(StringBuilder to, int layer, int rgb) {
    int red = rgb >> 16;
    int green = rgb >> 8 & 255;
    int blue = rgb & 255;
    to.append("\033[").append(layer);
    if (this == INDEXED) {
      to.append(";5;").append(16 + 36 * nearest(red) + 6 * nearest(green) + nearest(blue));
    } else {
      to.append(";2;").append(red).append(';').append(green).append(';').append(blue);
    }
    to.append('m');
  }

  private static int nearest(int level) {
    int step = 0;
    while (step < CUBE_LEVELS.length - 1 && 2 * level > CUBE_LEVELS[step] + CUBE_LEVELS[step + 1]) {
      step++;
    }
    return step;
  }
}
