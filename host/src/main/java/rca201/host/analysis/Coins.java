package rca201.host.analysis;

import java.util.Arrays;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Physics;
import rca201.core.exact.Reservoir;
import rca201.core.lattice.Side;
import rca201.host.replay.DrawCounts;

/** The probability of a 1 in each cell of {@link DrawCounts}, at given fugacities. */
final class Coins {
  private static final double NUDGE = 1e-5;

  private Coins() {}

  /** Uses the thetas of {@code physics}. A cell whose draw has no effect gets NaN. */
  static double[] at(Physics physics, Fugacities fugacities) {
    Reservoir right = new Reservoir(Side.RIGHT, fugacities, physics.thetaRight());
    Reservoir left = new Reservoir(Side.LEFT, fugacities, physics.thetaLeft());
    double[] phi = new double[DrawCounts.CELLS];
    for (int cell = 0; cell < phi.length; cell++) {
      Side side = DrawCounts.side(cell);
      int edge = DrawCounts.edge(cell);
      phi[cell] =
          DrawCounts.matters(side, edge)
              ? (side == Side.RIGHT ? right : left).phi(edge)
              : Double.NaN;
    }
    return phi;
  }

  static boolean isRandom(double phi) {
    return phi > 0 && phi < 1;
  }

  /** How fast the probabilities {@code phi} change as ln(xi) and ln(omega) move in a direction. */
  static double[] slopes(
      Physics physics, Fugacities at, double[] phi, double alongXi, double alongOmega) {
    double[] up = at(physics, moved(at, NUDGE * alongXi, NUDGE * alongOmega));
    Arrays.setAll(up, cell -> (up[cell] - phi[cell]) / NUDGE);
    return up;
  }

  static Fugacities moved(Fugacities from, double logXi, double logOmega) {
    return new Fugacities(from.xi() * Math.exp(logXi), from.omega() * Math.exp(logOmega));
  }
}
