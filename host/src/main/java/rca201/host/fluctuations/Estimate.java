package rca201.host.fluctuations;

/** A measured value and its standard error. Either is NaN where the steps do not give it. */
record Estimate(double value, double sigma) {
  /** With a bound on the bias of the method as part of the error. */
  Estimate withBias(double bias) {
    return new Estimate(value, Math.hypot(sigma, bias));
  }

  /**
   * For a figure whose error grows as a power of the figure itself: the error that it has at the
   * exact value. A run that falls short by chance would otherwise also seem too sure of itself.
   */
  Estimate withErrorAt(double exact, double power) {
    double share = Math.max(0.5, Math.min(2, value / exact));
    return new Estimate(value, sigma / Math.pow(share, power));
  }
}
