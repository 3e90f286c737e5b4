package rca201.core.exact;

/** How the occupations of two sites go together in the steady state, at one time. */
public final class SpaceCorrelation {
  private final SteadyState steady;

  public SpaceCorrelation(Fugacities fugacities) {
    steady = new SteadyState(fugacities);
  }

  /** The covariance of an odd site and the one so many sites, at least 1, to its right. */
  public double at(int distance) {
    double occupation = steady.probability("1");
    return steady.probability("1" + "?".repeat(distance - 1) + "1") - occupation * occupation;
  }

  /** The sites over which the covariance falls by a factor of e, far out. */
  public double length() {
    Fillings fillings = Fillings.of(steady.fugacities());
    double p = fillings.plus();
    double m = fillings.minus();
    double k = (1 - p) * (1 - m);
    return -2
        / Math.log(
            largestModulus(
                1 - 3 * k,
                3 * k * k - 3 * k + 1 - 2 * p * m,
                (m * (1 - p) * (1 - p) - p * p) * (m * m - p * (1 - m) * (1 - m))));
  }

  /** Of the roots of z^3 + a z^2 + b z + c, which all lie in the unit circle. */
  private static double largestModulus(double a, double b, double c) {
    double real = Bisection.root(z -> ((z + a) * z + b) * z + c, -1, 1);
    double mean = -(a + real) / 2;
    double product = b + real * (a + real);
    double gap = mean * mean - product;
    return Math.max(Math.abs(real), gap < 0 ? Math.sqrt(product) : Math.abs(mean) + Math.sqrt(gap));
  }
}
