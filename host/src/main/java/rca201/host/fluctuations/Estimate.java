package rca201.host.fluctuations;

/** A measured value and its standard error. Either is NaN where the steps do not give it. */
record Estimate(double value, double sigma) {
  private static final double FREE_SPEED = 2.0 / 3;

  /** With a bound on the bias of the method as part of the error. */
  Estimate withBias(double bias) {
    return new Estimate(value, Math.hypot(sigma, bias));
  }

  /**
   * For a figure whose error grows as a power of the figure itself: the error that it has at the
   * exact value. A run that falls short by chance would otherwise also seem too sure of itself.
   */
  Estimate withErrorAt(double exact, double power) {
    return scaled(value / exact, power);
  }

  /** The same for a speed, whose error is that of what the oncoming solitons add to it. */
  Estimate withErrorAtSpeed(double exact) {
    return scaled((Math.abs(value) - FREE_SPEED) / (Math.abs(exact) - FREE_SPEED), 0.5);
  }

  private Estimate scaled(double shareOfExact, double power) {
    return new Estimate(value, sigma / Math.pow(Math.max(0.5, Math.min(2, shareOfExact)), power));
  }
}
