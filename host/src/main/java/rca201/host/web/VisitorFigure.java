package rca201.host.web;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rca201.core.exact.Observable;
import rca201.core.exact.Physics;
import rca201.core.exact.SteadyState;
import rca201.core.input.Words;
import rca201.host.analysis.Verdict;
import rca201.host.replay.Relaxation;
import rca201.host.serial.RecentSteps;

/**
 * The one figure that visitors see, the density of solitons moving right, and what to say of it.
 *
 * @param low with {@code high}, the range in which chance leaves a correct mean 19 times in 20
 */
record VisitorFigure(
    String physics,
    @Nullable Double measured,
    double exact,
    @Nullable Double low,
    @Nullable Double high,
    Closeness closeness) {
  private static final Observable SHOWN = Observable.DENSITY_PLUS;
  private static final double ORDINARY_SIGMAS = 2;

  /** Each is also the key of its sentence in the visitor text. */
  enum Closeness {
    BEHIND,
    WRONG,
    STIRRED,
    CLOSE,
    EARLY,
    UNUSUAL;

    @JsonValue
    String key() {
      return Words.of(this);
    }
  }

  /** For the physics of the newest row, which the log may not yet have heard of. */
  static VisitorFigure of(RecentSteps.Row newest, Verdict verdict, boolean behind) {
    Physics physics = newest.segment().physics();
    Optional<Verdict.Comparison> pool =
        verdict.pools().stream()
            .map(Verdict.Pool::comparison)
            .filter(one -> !behind && one.physics().equals(physics) && isPredicted(one))
            .findAny();
    double exact = SHOWN.exact(new SteadyState(physics.fugacities()));
    Verdict.Estimate estimate =
        pool.map(one -> one.observables().get(SHOWN))
            .orElse(new Verdict.Estimate(Double.NaN, exact, Double.NaN));
    boolean stirred =
        newest.lastForced() >= 0
            && newest.step() <= newest.lastForced() + Relaxation.steps(physics);
    // A block that fails its replay is a fault of the storage, and says nothing of the theory.
    boolean onlyStorage =
        !verdict.failures().isEmpty()
            && verdict.failures().stream().allMatch(failure -> failure.part() == Verdict.Part.RULE);
    Verdict.Status status =
        pool.map(Verdict.Comparison::status)
            .filter(one -> one != Verdict.Status.INCONSISTENT || !onlyStorage)
            .orElse(Verdict.Status.TOO_SHORT);
    double margin = ORDINARY_SIGMAS * estimate.sigma();
    return new VisitorFigure(
        physics.describe(),
        ifKnown(estimate.measured()),
        exact,
        ifKnown(Math.max(0, exact - margin)),
        ifKnown(exact + margin),
        behind ? Closeness.BEHIND : closeness(status, estimate, stirred));
  }

  /** A chain with a frozen pair has a pool of its own, with the same physics. */
  private static boolean isPredicted(Verdict.Comparison comparison) {
    Verdict.Estimate estimate = comparison.observables().get(SHOWN);
    return estimate != null && !Double.isNaN(estimate.exact());
  }

  private static Closeness closeness(
      Verdict.Status status, Verdict.Estimate estimate, boolean stirred) {
    if (status == Verdict.Status.INCONSISTENT) {
      return Closeness.WRONG;
    }
    if (stirred) {
      return Closeness.STIRRED;
    }
    if (Math.abs(estimate.deviation()) <= ORDINARY_SIGMAS) {
      return Closeness.CLOSE;
    }
    // The mean of a few solitons is skewed, so a wide miss says little until judging has begun.
    return status == Verdict.Status.CONSISTENT ? Closeness.UNUSUAL : Closeness.EARLY;
  }

  private static @Nullable Double ifKnown(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
