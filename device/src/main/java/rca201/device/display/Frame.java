package rca201.device.display;

/** The frame on its way through the guards. One is used again and again. */
final class Frame {
  /** A stage that changes the frame in place. */
  interface Guard {
    void apply(Frame frame);
  }

  /** In wiring order, in linear 0xRRGGBB. */
  final int[] pixels;

  /** What the settings ask for, from 0 to 1. */
  double brightness;

  /** The highest brightness, up to 1, at which this picture is within the current limit. */
  double allowedBrightness;

  /** The level, up to 1, at which full white stands in the pixels so far. */
  double white;

  double secondsSinceFirst;
  double secondsSinceLast;

  Frame(int leds) {
    pixels = new int[leds];
  }

  /** Rounds down all the way, which keeps a sum within its budget. */
  void scale(double gain) {
    int factor = (int) (gain * (1 << 16));
    for (int i = 0; i < pixels.length; i++) {
      int pixel = pixels[i];
      int red = ((pixel >> 16) * factor) >> 16;
      int green = ((pixel >> 8 & 255) * factor) >> 16;
      int blue = ((pixel & 255) * factor) >> 16;
      pixels[i] = red << 16 | green << 8 | blue;
    }
    white *= gain;
  }
}
