package rca201.host.fluctuations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import rca201.core.exact.SoundPeak;
import rca201.core.lattice.History;
import rca201.core.lattice.Soliton;

/**
 * Measures a sound peak: the moving peak in the space-time correlation of one soliton density. Its
 * moments are taken at two lags. Solitons are conserved, so the area gives the weight at any lag.
 * Lattice effects on position and width are equal at both lags, and cancel in the difference.
 */
public final class Sound implements StepSums {
  private static final int STRIDE = 8;
  private static final int UNTHINNED_STEPS = 1 << 21;
  private static final int MOST_THINNING = 16;
  private static final int FEWEST_SOLITONS = 300;
  private static final int LONGEST_USEFUL_CHAIN = 1024;

  /** Bounds on the remaining relative bias of each figure. See the study in docs/measure.md. */
  private static final double WEIGHT_BIAS = 2e-3;

  private static final double VARIANCE_BIAS = 1e-2;

  /**
   * The bias of a peak's variance in a dense gas, as a share of the squared length over which the
   * gas is ordered. It matters only if the peak hardly spreads.
   */
  private static final double ORDER_BIAS = 5e-3;

  /** A bound on the velocity's bias, as a share of how far the peak spreads in one step. */
  private static final double VELOCITY_BIAS = 4e-4;

  /** Indices into a batch's sums: the samples, three moments per lag, then the late profile. */
  private static final int SAMPLES = 0;

  private static final int EARLY = 1;
  private static final int LATE = 4;
  private static final int PROFILE = 7;

  /**
   * The figures of one sound peak. {@code variance} is the growth of its variance per step, and
   * {@code lag} is the mean lag of the profile, in steps.
   */
  public record Result(
      Figure velocity, Figure weight, Figure variance, @Nullable Double lag, List<Point> profile) {}

  /** The correlation at a distance in sites, beside the Gaussian that it tends to at long lags. */
  public record Point(double distance, double measured, @Nullable Double sigma, double gaussian) {}

  private final Gas gas;
  private final Soliton soliton;
  private final SoundPeak exact;
  private final double perCell;
  private final @Nullable PeakWindow window;
  private final int halfProfile;
  private final Batches batches;

  /** The window's slices, indexed by lag (0 is early, 1 is late) and then by delay. */
  private final PeakWindow.Slice[][] slices;

  private final double[] products;

  Sound(Gas gas, Soliton soliton) {
    this.gas = gas;
    this.soliton = soliton;
    exact = SoundPeak.of(gas.fillings(), soliton);
    perCell = 2 * gas.seenBy(soliton).densityOfPlus();
    window = PeakWindow.of(gas, soliton, gas.physics().sites()).orElse(null);
    halfProfile = window == null ? 0 : (int) (window.reach() / 2) - 1;
    batches = new Batches(PROFILE + 2 * halfProfile + 1, gas.memorySteps());
    slices = window == null ? new PeakWindow.Slice[0][] : window.slices(exact.velocity());
    products = new double[2 * halfProfile + 6];
  }

  @Override
  public void add(Steps steps) {
    if (window == null) {
      return;
    }
    int stride = STRIDE * steps.thinning(UNTHINNED_STEPS, MOST_THINNING);
    double[] sums = batches.of(steps);
    long[] then = steps.history().newRow();
    long[] later = steps.history().newRow();
    for (long step = steps.firstOneIn(stride); step < steps.to(); step += stride) {
      long origin = step - window.lateLag() - PeakWindow.LONGEST_DELAY;
      if (origin >= steps.since()) {
        steps.history().solitons(origin, soliton, then);
        int delay = PeakWindow.delay(steps.inPool(step) / stride);
        for (int at = EARLY; at <= LATE; at += LATE - EARLY) {
          PeakWindow.Slice slice = slices[at == EARLY ? 0 : 1][delay];
          steps.history().solitons(origin + slice.lag, soliton, later);
          correlate(window, then, later, slice);
          addMoments(slice, stride, sums, at);
        }
        sums[SAMPLES] += stride;
      }
    }
  }

  /** Fills {@code products} with the two rows' covariance sum at each shift of the slice. */
  private void correlate(PeakWindow in, long[] then, long[] later, PeakWindow.Slice slice) {
    Arrays.fill(products, 0);
    // Takes 32 origins at a time, so that one 64-bit word of targets serves 32 shifts.
    for (int done = 0; done < in.origins(); done += 32) {
      long inside = History.lowest(Math.min(32, in.origins() - done));
      long origins = History.from(then, in.firstOrigin() + done) & inside;
      double excess = Long.bitCount(origins) - perCell * Long.bitCount(inside);
      for (int first = 0; first < slice.weights.length; first += 32) {
        long targets = History.from(later, in.firstOrigin() + done + slice.firstShift + first);
        for (int i = first; i < Math.min(first + 32, slice.weights.length); i++, targets >>>= 1) {
          products[i] +=
              Long.bitCount(origins & targets)
                  - perCell * (Long.bitCount(inside & targets) + excess);
        }
      }
    }
  }

  private void addMoments(PeakWindow.Slice slice, int stride, double[] sums, int at) {
    double area = 0;
    double first = 0;
    double second = 0;
    double distance = slice.firstDistance;
    for (int i = 0; i < slice.weights.length; i++, distance += 2) {
      double weighted = products[i] * slice.weights[i];
      area += weighted;
      first += weighted * distance;
      second += weighted * distance * distance;
    }
    sums[at] += stride * area;
    sums[at + 1] += stride * first;
    sums[at + 2] += stride * second;
    if (at == LATE) {
      int from = (int) Math.round(-slice.firstDistance / 2) - halfProfile;
      for (int i = 0; i <= 2 * halfProfile; i++) {
        sums[PROFILE + i] += stride * products[from + i];
      }
    }
  }

  Result result(long steps) {
    if (window == null) {
      String why = lackOfRoom();
      return unmeasured(value -> Figure.none(value, why));
    }
    int between = window.lateLag() - window.earlyLag();
    int origins = window.origins();
    int longest = window.lateLag() + PeakWindow.LONGEST_DELAY + 1;
    double sampled = batches.total()[SAMPLES];
    if (sampled == 0 && steps > 4L * longest) {
      return unmeasured(value -> Figure.needsStretches(value, longest));
    }
    double needed =
        Math.max((double) batches.fewestSteps(), gas.stepsFor(FEWEST_SOLITONS, soliton));
    double stepsASample = Math.max(1, sampled == 0 ? 1 : steps / sampled);
    double missing = (needed - sampled) * stepsASample;
    double missingForMotion =
        Math.max(missing, (gas.stepsForCollisions(2 * origins) - sampled) * stepsASample);
    Estimate velocity =
        batches
            .estimate(sums -> exact.velocity() + (mean(sums, LATE) - mean(sums, EARLY)) / between)
            .withErrorAtSpeed(exact.velocity())
            .withBias(VELOCITY_BIAS * Math.sqrt(exact.variance()));
    Estimate weight =
        batches
            .estimate(sums -> (sums[EARLY] + sums[LATE]) / (4 * origins * sums[SAMPLES]))
            .withErrorAt(exact.weight(), 1)
            .withBias(WEIGHT_BIAS * exact.weight());
    Estimate variance =
        batches
            .estimate(sums -> (variance(sums, LATE) - variance(sums, EARLY)) / between)
            .withErrorAt(exact.variance(), 0.4)
            .withBias(VARIANCE_BIAS * exact.variance())
            .withBias(ORDER_BIAS * Math.pow(gas.orderSites() - 1, 2) / between);
    return new Result(
        Figure.of(velocity, exact.velocity(), missingForMotion),
        Figure.of(weight, exact.weight(), missing),
        Figure.of(variance, exact.variance(), missingForMotion),
        window.lateLag() + PeakWindow.MEAN_DELAY,
        sampled == 0 ? List.of() : profile(window, missing <= 0));
  }

  private Result unmeasured(DoubleFunction<Figure> ofExact) {
    Figure velocity = ofExact.apply(exact.velocity());
    Figure weight = ofExact.apply(exact.weight());
    return new Result(velocity, weight, ofExact.apply(exact.variance()), null, List.of());
  }

  private static double mean(double[] sums, int at) {
    return sums[at + 1] / sums[at];
  }

  private static double variance(double[] sums, int at) {
    return sums[at + 2] / sums[at] - mean(sums, at) * mean(sums, at);
  }

  private List<Point> profile(PeakWindow in, boolean withErrors) {
    double lag = in.lateLag() + PeakWindow.MEAN_DELAY;
    // Positions are rounded to cells three times, and each adds 1/3 site squared to the variance.
    double spread = exact.variance() * lag + 1;
    List<Point> points = new ArrayList<>();
    for (int shift = -halfProfile; shift <= halfProfile; shift++) {
      int at = PROFILE + halfProfile + shift;
      Estimate point = batches.estimate(sums -> sums[at] / (4 * in.origins() * sums[SAMPLES]));
      Double sigma = withErrors ? Figure.finite(point.sigma()) : null;
      double bell = Math.exp(-2.0 * shift * shift / spread);
      double gaussian = exact.weight() * bell / Math.sqrt(2 * Math.PI * spread);
      points.add(new Point(exact.velocity() * lag + 2 * shift, point.value(), sigma, gaussian));
    }
    return points;
  }

  private String lackOfRoom() {
    int shortest = gas.physics().sites() / 16 * 16 + 16;
    for (int sites = shortest; sites <= LONGEST_USEFUL_CHAIN; sites += 16) {
      if (PeakWindow.of(gas, soliton, sites).isPresent()) {
        return "needs a chain of " + sites + " sites, for the two peaks to separate";
      }
    }
    return "the gas is too nearly packed for the two peaks to separate";
  }
}
