package rca201.host.analysis.internal;

import rca201.core.exact.Physics;
import rca201.core.exact.Reservoir;
import rca201.core.lattice.Side;
import rca201.host.replay.DrawCounts;

/**
 * How many of the reservoirs' random draws were 1, beside the number that their probabilities
 * predict. Forced draws are not counted, and each toss is compared with its own probability, so
 * injections cannot bias the difference.
 *
 * @param variance of {@code gold - expected}: the sum of p (1 - p) over the tosses
 */
public record CoinCount(long gold, double expected, double variance) {
  public static final CoinCount NONE = new CoinCount(0, 0, 0);

  public static CoinCount of(Physics physics, DrawCounts draws) {
    Reservoir left = physics.reservoir(Side.LEFT);
    Reservoir right = physics.reservoir(Side.RIGHT);
    long gold = 0;
    double expected = 0;
    double variance = 0;
    for (int cell = 0; cell < DrawCounts.CELLS; cell++) {
      Side side = DrawCounts.side(cell);
      int edge = DrawCounts.edge(cell);
      double phi = (side == Side.LEFT ? left : right).phi(edge);
      if (DrawCounts.matters(side, edge) && phi > 0 && phi < 1) {
        double tosses = (double) (draws.ones(cell) + draws.zeros(cell));
        gold += draws.ones(cell);
        expected += tosses * phi;
        variance += tosses * phi * (1 - phi);
      }
    }
    return new CoinCount(gold, expected, variance);
  }
}
