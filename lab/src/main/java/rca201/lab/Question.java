package rca201.lab;

import java.util.function.DoubleUnaryOperator;

/**
 * A number that a lesson asks for.
 *
 * @param error its honest error, given how much was measured: steps, moments, runs or gaps
 */
record Question(double exact, Kind kind, DoubleUnaryOperator error) {
  /** What the error means. */
  enum Kind {
    /** No careful reading is further off. */
    BOUND,
    /** One standard deviation. */
    SIGMA,
    /** One standard deviation of a spread, which is skewed when it comes from few runs. */
    SIGMA_OF_SPREAD
  }

  static Question exactly(double exact) {
    return new Question(exact, Kind.BOUND, evidence -> 0);
  }

  /** Within two sigma a value agrees, and within three it is near. */
  String verdict(double value, double evidence) {
    double allowed = error.applyAsDouble(evidence);
    if (kind == Kind.BOUND) {
      return Math.abs(value - exact) <= allowed ? "agrees" : "differs";
    }
    double sigmas = (value - exact) / allowed;
    if (kind == Kind.SIGMA_OF_SPREAD) {
      // Wilson and Hilferty: the cube root of a sample's variance is close to normal.
      double width = 2.0 / 3 * allowed / exact;
      sigmas = (Math.pow(value / exact, 2.0 / 3) - 1 + width * width) / width;
    }
    return Math.abs(sigmas) <= 2 ? "agrees" : Math.abs(sigmas) <= 3 ? "near" : "differs";
  }
}
