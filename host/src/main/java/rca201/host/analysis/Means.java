package rca201.host.analysis;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import rca201.core.exact.Observable;
import rca201.core.exact.Physics;
import rca201.core.exact.SteadyState;
import rca201.core.exact.Theta;
import rca201.core.input.Numbers;
import rca201.host.analysis.Verdict.Estimate;
import rca201.host.analysis.internal.Remarks;
import rca201.host.measure.Tally;
import rca201.host.replay.Relaxation;
import rca201.host.replay.Workers;
import rca201.host.state.StateReader;
import rca201.host.state.StateWriter;

/**
 * The means of an open chain beside their exact values: their errors, and when they lie too far.
 *
 * <p>Algorithm. Sigma does not come from the run itself. {@link SimulatedSpread} gives the variance
 * of an ideal run's sum over any number of steps, and these variances are added over the averaged
 * stretches. A mean is judged after 20 correlation times, once every sigma is under a fifth of its
 * value. It fails when it leaves Robbins's boundary for a random walk, which holds however often
 * one looks. The boundary is widened for skew, for stretches whose end a person chose, and for ends
 * that can trap the chain.
 *
 * <p>Layout. The sums are in the {@link Tally} that is passed in. This class holds only the exact
 * values, by {@link Observable#ordinal}, and the simulation, which runs in the background.
 */
final class Means {
  /** Judging needs this many correlation times, and at most this relative error in each mean. */
  private static final int LEAST_CORRELATION_TIMES = 20;

  private static final double WIDEST_RELATIVE_ERROR = 0.2;

  /** Widens the tolerance, because sigma is itself only an estimate. */
  private static final double SIGMA_MARGIN = 1.15;

  /** With fewer averaged steps per site than this, no error bars are simulated. */
  private static final int LEAST_FOR_SIGMA = 2;

  /** Judging needs this many averaged steps per site, as a correlation time is at least N/4. */
  private static final int LEAST_FOR_JUDGING = LEAST_CORRELATION_TIMES / 4;

  /** A person who chooses when a stretch ends is assumed to bias it by up to this many sigma. */
  private static final double CHOSEN_SIGMAS = 2;

  private static final double FULL_DENSITY = 0.25;

  private final Physics physics;

  /** The chance of a false alarm that each observable is allowed. */
  private final double alpha;

  private final double[] exact;
  private @Nullable CompletableFuture<SimulatedSpread> spread;
  private long trappedSteps = -1;

  Means(Physics physics, double alphaOfAll) {
    this.physics = physics;
    alpha = alphaOfAll / Observable.ALL.size();
    SteadyState state = new SteadyState(physics.fugacities());
    exact = Observable.ALL.stream().mapToDouble(observable -> observable.exact(state)).toArray();
  }

  static Map<Observable, Estimate> each(Function<Observable, Estimate> estimate) {
    Map<Observable, Estimate> estimates = new EnumMap<>(Observable.class);
    Observable.ALL.forEach(observable -> estimates.put(observable, estimate.apply(observable)));
    return estimates;
  }

  /**
   * Whether this many steps get error bars. Each setting costs a simulation, so a pool that is too
   * short to be judged gets error bars only while someone may be {@code watching} it.
   */
  boolean hasSigma(long averagedSteps, boolean watching) {
    return averagedSteps
        >= (long) (watching ? LEAST_FOR_SIGMA : LEAST_FOR_JUDGING) * physics.sites();
  }

  /** Returns the error-bar simulation, and starts it if it has not started or has failed. */
  CompletableFuture<SimulatedSpread> simulation() {
    if (spread == null || spread.isCompletedExceptionally()) {
      spread = SimulatedSpread.of(physics);
    }
    return spread;
  }

  private SimulatedSpread spread() {
    return Workers.await(simulation());
  }

  Map<Observable, Estimate> estimates(Tally of, boolean watching) {
    return estimates(of.averagedSteps(), of::mean, of.stretches()::sum, watching);
  }

  /** {@code overStretches} sums a function of the length over the averaged stretches. */
  Map<Observable, Estimate> estimates(
      long steps,
      ToDoubleFunction<Observable> mean,
      ToDoubleFunction<DoubleUnaryOperator> overStretches,
      boolean watching) {
    boolean withSigma = hasSigma(steps, watching) && spread().known();
    return each(
        observable -> {
          double variance =
              withSigma
                  ? overStretches.applyAsDouble(length -> spread().variance(observable, length))
                  : 0;
          return new Estimate(
              mean.applyAsDouble(observable),
              exact[observable.ordinal()],
              variance > 0 ? Math.sqrt(variance) / steps : Double.NaN);
        });
  }

  Optional<String> whyTooShort(Tally of, boolean watching) {
    if (of.averagedSteps() == 0 && of.repeatedSteps() > 0) {
      return Optional.of("There are no new steps to judge.");
    }
    if (!hasSigma(of.averagedSteps(), watching)) {
      if (of.averagedSteps() < of.steps() - of.repeatedSteps()) {
        return Optional.of(stillRelaxing());
      }
      long least = (long) LEAST_FOR_SIGMA * physics.sites();
      String errorBars = "; error bars begin at " + Numbers.grouped(least);
      String more = hasSigma(of.averagedSteps(), true) ? "" : errorBars;
      return Optional.of("There are too few steps to judge" + more + ".");
    }
    if (!spread().known()) {
      return Optional.of(
          "With these settings the chain forgets its past too slowly for error bars to be found."
              + " Try smaller thetas.");
    }
    double needed = neededSteps(of);
    if (of.averagedSteps() >= needed) {
      return farthestBeyond(of, 0).isPresent() && farthestBeyond(of, detour(of)).isEmpty()
          ? Optional.of(
              "A mean lies far out, but these ends can hold the chain away from its steady state"
                  + " for long. A longer run will tell.")
          : Optional.empty();
    }
    return Optional.of(
        Double.isNaN(needed)
            ? "Too few solitons have passed to judge."
            : "Too few solitons have passed; judging takes about "
                + roughly(needed)
                + " averaged steps.");
  }

  private double neededSteps(Tally of) {
    double byTime = LEAST_CORRELATION_TIMES * spread().correlationSteps();
    double bySolitons =
        of.averagedSteps()
            * Math.pow(widestRelativeError(estimates(of, true)) / WIDEST_RELATIVE_ERROR, 2);
    return Math.max(byTime, bySolitons);
  }

  /**
   * Says why the steps do not yet test the reservoirs, given that {@link #whyTooShort} is empty.
   * The starting configuration is sampled from the exact formula. Until its solitons have left the
   * chain, the means can reveal a faulty sampler, but cannot confirm the reservoirs.
   */
  Optional<String> whyUntested(Tally of) {
    double needed = neededSteps(of);
    return of.testedSteps() >= needed
        ? Optional.empty()
        : Optional.of(
            Numbers.format(
                "The first %,d steps of a segment still show its start, which the program drew from"
                    + " the exact formula. Judging takes about %s averaged steps later than that,"
                    + " and there are %,d.",
                Tally.stepsForStartToLeave(physics), roughly(needed), of.testedSteps()));
  }

  private String stillRelaxing() {
    long steps = Relaxation.steps(physics);
    return "The chain is still relaxing from its start or from an injection"
        + (steps == Relaxation.NEVER
            ? ", and with these thetas it may never finish. Start it from ness."
            : ", which takes about " + roughly((double) steps) + " steps.");
  }

  private static String roughly(double steps) {
    return Numbers.grouped(Remarks.roundedUp(steps));
  }

  /** Says which mean lies farthest beyond its tolerance, if any does. */
  Optional<String> worstStray(Tally tally) {
    if (!hasSigma(tally.averagedSteps(), false) || whyTooShort(tally, false).isPresent()) {
      return Optional.empty();
    }
    return farthestBeyond(tally, detour(tally))
        .map(
            worst ->
                Numbers.format(
                    "The mean %s lies %.1f sigma from its exact value.",
                    worst.getKey().label(), Math.abs(worst.getValue().deviation())));
  }

  private Optional<Map.Entry<Observable, Estimate>> farthestBeyond(Tally tally, double allowance) {
    Map<Observable, Estimate> estimates = estimates(tally, false);
    return estimates.entrySet().stream()
        .filter(
            entry ->
                Math.abs(entry.getValue().measured() - entry.getValue().exact())
                    > tolerance(tally, entry.getKey(), entry.getValue(), estimates) + allowance)
        .max(Comparator.comparingDouble(entry -> Math.abs(entry.getValue().deviation())));
  }

  /**
   * Returns how far a mean can shift while the chain is trapped nearly empty or full. Ends that
   * relax more slowly than the default ones can cause such detours, which a Gaussian error misses.
   * One more detour is allowed per simulation length, since the simulation may have seen none.
   */
  private double detour(Tally tally) {
    if (trappedSteps < 0) {
      Physics usual =
          new Physics(
              physics.sites(), physics.motion(), physics.fugacities(), Theta.ZERO, Theta.ZERO);
      trappedSteps = Math.max(0, Relaxation.steps(physics) - Relaxation.steps(usual));
    }
    double detours = 1 + (double) tally.averagedSteps() / SimulatedSpread.LEAST_SIMULATED_STEPS;
    return FULL_DENSITY * trappedSteps * Math.sqrt(detours) / tally.averagedSteps();
  }

  /** Returns how far a mean may lie from its exact value, however often it is checked. */
  private double tolerance(
      Tally tally, Observable observable, Estimate estimate, Map<Observable, Estimate> all) {
    double correlation = spread().correlationSteps();
    double age = tally.averagedSteps() / (LEAST_CORRELATION_TIMES * correlation);
    // Robbins's boundary for a random walk, widened for the skew of a sum of rare events.
    double z = Math.sqrt((1 + 1 / age) * (Math.log1p(age) - 2 * Math.log(alpha)));
    double skew = z * z * widestRelativeError(all) / 3;
    // A person who picks the moment at which a stretch ends can shift its sum by about this much.
    double choice =
        CHOSEN_SIGMAS
            * tally.stretches().chosenEnds()
            * Math.sqrt(spread().variance(observable, 2 * correlation))
            / tally.averagedSteps();
    return SIGMA_MARGIN * (z + skew) * estimate.sigma() + choice;
  }

  private static double widestRelativeError(Map<Observable, Estimate> estimates) {
    return estimates.values().stream()
        .mapToDouble(estimate -> estimate.sigma() / estimate.exact())
        .max()
        .orElse(Double.NaN);
  }

  void save(StateWriter out) {
    boolean done = spread != null && spread.isDone() && !spread.isCompletedExceptionally();
    out.ifPresent(done ? spread() : null, found -> SavedRecords.save(out, found));
  }

  void restore(StateReader in) {
    SimulatedSpread saved = in.ifPresent(() -> SavedRecords.restore(in, SimulatedSpread.class));
    spread = saved == null ? null : CompletableFuture.completedFuture(saved);
  }
}
