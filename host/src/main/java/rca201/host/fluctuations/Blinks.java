package rca201.host.fluctuations;

import java.util.LinkedHashMap;
import java.util.Map;

/** The intervals between the times at which the middle site is occupied. */
final class Blinks implements StepSums {
  private static final int LONGEST = 12;

  /** An interval length needs this many expected occurrences before it gets an error bar. */
  private static final int FEWEST = 30;

  private static final int FEWEST_SEEN = 10;

  /** The index of the count of all intervals. An interval of n steps is counted at index n. */
  private static final int ALL = 0;

  private final Gas gas;
  private final Batches batches;

  /** The middle site's latest values, one per bit, with the oldest in the lowest bit. */
  private int recent;

  Blinks(Gas gas) {
    this.gas = gas;
    batches = new Batches(LONGEST + 2, gas.memorySteps());
  }

  /**
   * An interval counts only once the longest would have ended too, so that the end of a stretch
   * does not favour the short ones.
   */
  @Override
  public void add(Steps steps) {
    double[] sums = batches.of(steps);
    int values = steps.from() == steps.since() ? 0 : recent;
    int all = 0;
    for (long step = steps.from(); step < steps.to(); step++) {
      values = values >> 1 | (steps.history().middle(step) >> 2 & 1) << LONGEST;
      if ((values & 1) == 1) {
        all++;
        sums[Integer.numberOfTrailingZeros(values - 1 | 2 << LONGEST)]++;
      }
    }
    sums[ALL] += all;
    recent = values;
  }

  Map<Integer, Figure> result(long steps) {
    Map<Integer, Figure> figures = new LinkedHashMap<>();
    for (int interval = 2; interval <= LONGEST; interval++) {
      Figure figure = figure(interval, steps);
      if (!gas.physics().obeysBlinkLaw(interval)) {
        figure =
            figure.withoutExact(
                "the ends reflect, and are too near the middle for the formula to hold");
      }
      figures.put(interval, figure);
    }
    return figures;
  }

  private Figure figure(int interval, long steps) {
    double exact = gas.fillings().chanceOfInterval(interval);
    double all = batches.total()[ALL];
    if (all == 0 && steps > Steps.CHUNK) {
      return Figure.needsStretches(exact, LONGEST + 1);
    }
    double missing = (FEWEST / (exact * (1 - exact)) - all) * gas.fillings().meanInterval();
    Estimate seen = batches.estimate(sums -> sums[interval] / sums[ALL]);
    Estimate independent = new Estimate(seen.value(), Math.sqrt(exact * (1 - exact) / all));
    if (gas.physics().hasTransparentEnds()) {
      return Figure.of(independent, exact, missing);
    }
    // Ends that hold on to solitons can make an interval come in rare bursts, or not at all so far.
    double unseen =
        (FEWEST_SEEN - batches.total()[interval]) / exact * gas.fillings().meanInterval();
    // Reflected solitons make intervals cluster. The batches show how much this widens the error.
    double bunching = seen.sigma() / Math.sqrt(seen.value() * (1 - seen.value()) / all);
    return Figure.of(
        new Estimate(seen.value(), independent.sigma() * (bunching > 0 ? bunching : 1)),
        exact,
        Math.max(Math.max(missing, unseen), (double) batches.fewestSteps() - steps));
  }
}
