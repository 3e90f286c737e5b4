package rca201.core.exact;

import rca201.core.lattice.Side;

/** What the two ends of an open chain send in, given the fillings that arrive at them. */
public final class BoundaryMap {
  private final Fillings steady;
  private final double[] left;
  private final double[] right;

  public BoundaryMap(Physics physics) {
    steady = Fillings.of(physics.fugacities());
    left = table(physics, Side.LEFT);
    right = table(physics, Side.RIGHT);
  }

  private static double[] table(Physics physics, Side side) {
    Reservoir reservoir = physics.reservoir(side);
    return Reservoir.RANDOM_EDGES.stream()
        .mapToDouble(edge -> reservoir.phi(side.asRightEdge(edge)))
        .toArray();
  }

  /** The fillings one crossing later: the next stair of a chain that fills or empties. */
  public Fillings next(Fillings arriving) {
    return new Fillings(sent(left, arriving.minus()), sent(right, arriving.plus()));
  }

  /** The share of a small disturbance of the steady state that an end sends back. */
  public double reflection(Side side) {
    double[] table = side == Side.LEFT ? left : right;
    double at = side == Side.LEFT ? steady.minus() : steady.plus();
    double nudge = 2e-3 * Math.min(at, 1 - at);
    double near = sent(table, at + nudge) - sent(table, at - nudge);
    double far = sent(table, at + 2 * nudge) - sent(table, at - 2 * nudge);
    return (8 * near - far) / (12 * nudge);
  }

  /** The rates through an end's edge patterns are linear in one of them, which closes the loop. */
  private static double sent(double[] table, double arriving) {
    double fromNone = Rates.of(table, arriving, 0).z();
    double fromAll = Rates.of(table, arriving, 1).z();
    return Rates.of(table, arriving, fromNone / (1 + fromNone - fromAll)).filling();
  }

  /** With the letters of docs/physics.md: the rate Z that a guess of it leads back to. */
  private record Rates(double z, double filling) {
    static Rates of(double[] f, double arriving, double z) {
      double none = 1 - arriving;
      double m = f[3] * (1 - z) + (1 - f[2]) * z;
      double h = none * m;
      double b = (f[4] * arriving * (1 - m) + (1 - f[5]) * h) / (1 - f[4] * arriving);
      double k = arriving * (1 + b - m);
      double s = none * (1 + b - m);
      double g = (1 - f[4]) * k + f[5] * h + arriving * m;
      return new Rates(f[0] * s + (1 - f[1]) * g, (b + arriving * m) / (1 + k));
    }
  }
}
