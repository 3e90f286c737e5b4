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

  /**
   * The sites over which the covariance falls by a factor of e, far out. The other eigenvalues of
   * the transfer matrix are 1 + x, where x^3 + a x^2 + b x + c = 0 is the quartic for lambda with
   * its largest root divided out. In this form a thin gas keeps its digits.
   */
  public double length() {
    double xi = steady.fugacities().xi();
    double omega = steady.fugacities().omega();
    double u = steady.u;
    double a = 1 + u;
    double b = u * a - 2 * xi * omega;
    double c = (xi * xi * xi + omega * omega * omega - xi * xi * omega * omega) / u;
    double real = Bisection.root(x -> ((x + a) * x + b) * x + c, -2 - u, u);
    // Dividing out a large root is stable from the constant term up, and a small one from the top.
    boolean large = Math.abs(real * real * real) > Math.abs(c);
    double product = large ? -c / real : b + real * (a + real);
    double mean = (large ? (b - product) / real : -a - real) / 2;
    // At xi = omega two roots meet, and the square root of a rounding error must not part them.
    double gap = Math.abs(mean * mean - product) < 1e-13 * product ? 0 : mean * mean - product;
    double pair =
        gap < 0 ? Math.sqrt((1 + mean) * (1 + mean) - gap) : Math.abs(1 + mean) + Math.sqrt(gap);
    return 2 / Math.log(a / Math.max(Math.abs(1 + real), pair));
  }
}
