package rca201.lab;

import static rca201.lab.Methods.RULER_ERROR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.teavm.jso.JSExport;
import rca201.core.exact.Fillings;
import rca201.lab.Notebook.Reading;
import rca201.lab.Question.Evidence;
import rca201.lab.Question.Result;

/** A filmed strip, as a picture with a few columns for each LED and a row for each moment. */
public record Film(int leds) {
  private static final int MOST_COLUMNS = 1000;
  private static final double FRAME_SECONDS = 1.0 / 30;
  private static final double REACTION_SECONDS = 0.4;

  /** The share by which slightly misplaced marks and a swaying camera can change a length. */
  private static final double SCALE_ERROR = 0.02;

  // These are in LEDs: the smoothing radius, and a lit soliton's width without and with glow.
  private static final double SMOOTHING = 1.5;
  private static final double TRACK = 3.5;
  private static final double GLOWING_TRACK = 8;

  private static final double FAINTEST_SHARE = 0.3;

  @JSExport
  public int columnsPerLed() {
    return Math.max(1, Math.min(4, MOST_COLUMNS / leds));
  }

  /**
   * Where a column lies in the frame, as a share of the way from the first LED to the last. A
   * camera maps a straight strip projectively, and three points fix such a map.
   *
   * @param middle that share for the middle of the strip
   */
  @JSExport
  public double along(int column, double middle) {
    double onStrip = ((column + 0.5) / columnsPerLed() - 0.5) / (leds - 1);
    return middle * onStrip / (middle * onStrip + (1 - middle) * (1 - onStrip));
  }

  /**
   * Finds the columns (from 1) where the colour changes most, which mark lit solitons or walls.
   * {@code row} has four values for each column: red, green, blue and an unused one.
   */
  @JSExport
  public int[] tracks(int[] row) {
    int columns = row.length / 4;
    // Columns one LED apart are compared, so the gaps between LEDs do not count as change.
    int apart = columnsPerLed();
    double reach = SMOOTHING * apart;
    double[] change = new double[columns];
    for (int left = 0; left + apart < columns; left++) {
      int here = 0;
      for (int colour = 0; colour < 3; colour++) {
        here += Math.abs(row[4 * left + colour] - row[4 * (left + apart) + colour]);
      }
      double middle = left + apart / 2.0;
      int from = (int) Math.max(0, Math.ceil(middle - reach));
      for (int at = from; at < Math.min(columns, middle + reach); at++) {
        change[at] += here * (1 - Math.pow((at - middle) / reach, 2));
      }
    }
    return peaks(change, row);
  }

  /** Finds the peaks of colour change. Two close peaks are one soliton's edges, and are merged. */
  private int[] peaks(double[] change, int[] row) {
    double faintest = FAINTEST_SHARE * Arrays.stream(change).max().orElse(0);
    int[] edges =
        IntStream.range(1, change.length - 1)
            .filter(at -> change[at] > Math.max(faintest, change[at - 1]))
            .filter(at -> change[at] >= change[at + 1])
            .toArray();
    List<Integer> tracks = new ArrayList<>();
    for (int first = 0, last = 0; first < edges.length; first = ++last) {
      for (int next = first + 1; next < edges.length; next++) {
        last = isOneTrack(row, edges[first], edges[next]) ? next : last;
      }
      tracks.add((edges[first] + edges[last]) / 2 + 1);
    }
    return tracks.stream().mapToInt(column -> column).toArray();
  }

  /**
   * Whether two edges belong to one soliton. A wide patch must be far more vivid than its sides.
   */
  private boolean isOneTrack(int[] row, int left, int right) {
    double width = (right - left) / (double) columnsPerLed();
    if (width <= TRACK || width > GLOWING_TRACK) {
      return width <= TRACK;
    }
    int beside = 3 * columnsPerLed();
    int around = Math.max(vividness(row, left - beside), vividness(row, right + beside));
    return vividness(row, (left + right) / 2) > 4 * around;
  }

  private static int vividness(int[] row, int column) {
    int at = 4 * Math.max(0, Math.min(row.length / 4 - 1, column));
    IntSummaryStatistics colours = Arrays.stream(row, at, at + 3).summaryStatistics();
    return colours.getMax() - colours.getMin();
  }

  /** A lone soliton's speed in LEDs a second, from the pupil's rate and LEDs for each site. */
  static double exactSpeed(Notebook notebook) {
    double ledsPerStep = new Fillings(0, 0).speedOfPlus() * notebook.mean("per_cell");
    double speed = ledsPerStep * notebook.mean("rate");
    return speed > 0 ? speed : Double.NaN;
  }

  /** How far a careful reading of a speed can be off, from a film or else {@code byHand}. */
  static double error(double leds, double seconds, boolean byHand, double ledsPerSite) {
    double inTime = (byHand ? REACTION_SECONDS : FRAME_SECONDS) / seconds;
    return (RULER_ERROR * ledsPerSite + leds * (inTime + (byHand ? 0 : SCALE_ERROR))) / seconds;
  }

  static Evidence speeds(Notebook notebook) {
    List<Reading> all = notebook.having("leds", "seconds");
    List<Result> results = new ArrayList<>();
    for (Reading one : all) {
      double leds = one.get("leds");
      double seconds = one.get("seconds");
      if (seconds > 0) {
        double error = error(leds, seconds, one.get("by_hand") == 1, notebook.mean("per_cell"));
        results.add(new Result(leds / seconds, 0, error, false));
      }
    }
    if (results.size() > 1) {
      results.add(Methods.mean(results, 1));
    }
    return new Evidence(Methods.most(all, "seconds"), results);
  }
}
