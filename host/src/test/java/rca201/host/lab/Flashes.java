package rca201.host.lab;

import java.util.List;
import java.util.stream.IntStream;

/** WCAG's count of flashes, written from its definition and apart from the product's guards. */
public final class Flashes {
  private static final double[] LINEAR =
      IntStream.range(0, 256)
          .mapToDouble(
              v -> v <= 10 ? v / 255.0 / 12.92 : Math.pow((v / 255.0 + 0.055) / 1.055, 2.4))
          .toArray();

  /** Only every so many pixels are looked at. */
  private static final int STRIDE = 7;

  private Flashes() {}

  /** The share of the pixels that flash over three times in these frames, of 0xRRGGBB each. */
  public static double shareOverTheLimit(List<int[]> second) {
    return IntStream.range(0, second.get(0).length / STRIDE)
        .map(sample -> swings(second, sample * STRIDE) > 6 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  /** Changes of a tenth of full luminance, each opposed to the one before. */
  private static int swings(List<int[]> frames, int pixel) {
    double low = 1;
    double high = 0;
    int way = 0;
    int swings = 0;
    for (int[] frame : frames) {
      int rgb = frame[pixel];
      double now =
          0.2126 * LINEAR[rgb >> 16 & 255]
              + 0.7152 * LINEAR[rgb >> 8 & 255]
              + 0.0722 * LINEAR[rgb & 255];
      int turn = way <= 0 && now - low >= 0.1 ? 1 : way >= 0 && high - now >= 0.1 ? -1 : 0;
      low = turn == 0 ? Math.min(low, now) : now;
      high = turn == 0 ? Math.max(high, now) : now;
      way = turn == 0 ? way : turn;
      swings += Math.abs(turn);
    }
    return swings;
  }
}
