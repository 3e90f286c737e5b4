package rca201.host.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import rca201.core.exact.Physics;
import rca201.core.exact.Reservoir;
import rca201.core.lattice.Side;
import rca201.host.replay.DrawCounts;

/**
 * The alternatives to fair draws that are bet on under one physics, and what each would gain.
 *
 * <p>Algorithm. Each draw falls in a cell (its end, its edge pattern and that end's previous toss),
 * where a correct run gives 1 with a known chance phi. An alternative shifts the log-odds of every
 * cell along one direction: all draws, a wrong xi or omega, a toss that remembers the last, or one
 * edge pattern. Its gain is the likelihood ratio of the draws, whose expectation is 1 in a correct
 * run. {@link DrawEvidence} mixes the gains, and Ville's inequality bounds the false alarms.
 *
 * <p>Layout. A bet lists the cells that it shifts, with the logarithm of its gain for a 1 and for a
 * 0 in each. A gain is then a dot product with the counts, however many draws there were.
 */
final class Bets {
  /** Each alternative is bet on at strengths 1, 1/2, 1/4 and so on, of either sign. */
  private static final int STRENGTHS = 14;

  private static final double LARGEST_LOG_ODDS_SHIFT = 6;

  /** Limits the cache of tables. Each takes 0.1 MB, and is quick to rebuild. */
  private static final int MOST_REMEMBERED = 16;

  private static final Map<Physics, Bets> TABLES = new ConcurrentHashMap<>();

  /** The kind of fault in the draws that an alternative hypothesis assumes. */
  enum Fault {
    FREQUENCY,
    MEMORY,
    IMPOSSIBLE
  }

  private static final class Bet {
    final Fault fault;
    final int[] cells;
    final double[] logGainOnOne;
    final double[] logGainOnZero;

    Bet(Fault fault, double[] phi, IntToDoubleFunction direction, double strength) {
      this.fault = fault;
      cells =
          IntStream.range(0, phi.length)
              .filter(cell -> Coins.isRandom(phi[cell]) && direction.applyAsDouble(cell) != 0)
              .toArray();
      logGainOnOne = new double[cells.length];
      logGainOnZero = new double[cells.length];
      for (int i = 0; i < cells.length; i++) {
        double shift =
            Math.max(
                -LARGEST_LOG_ODDS_SHIFT,
                Math.min(LARGEST_LOG_ODDS_SHIFT, strength * direction.applyAsDouble(cells[i])));
        logGainOnZero[i] = -Math.log1p(phi[cells[i]] * Math.expm1(shift));
        logGainOnOne[i] = shift + logGainOnZero[i];
      }
    }
  }

  private final double[] phi;
  private final List<Bet> bets = new ArrayList<>();

  static Bets on(Physics physics) {
    if (TABLES.size() > MOST_REMEMBERED) {
      TABLES.clear();
    }
    return TABLES.computeIfAbsent(physics, Bets::new);
  }

  private Bets(Physics physics) {
    phi = Coins.at(physics, physics.fugacities());
    add(Fault.FREQUENCY, cell -> 1);
    for (double[] along : new double[][] {{1, 0}, {0, 1}, {1, 1}}) {
      double[] slope = Coins.slopes(physics, physics.fugacities(), phi, along[0], along[1]);
      add(Fault.FREQUENCY, cell -> slope[cell] / (phi[cell] * (1 - phi[cell])));
    }
    IntToDoubleFunction repeats =
        cell -> (DrawCounts.previous(cell) - phi[cell]) / (phi[cell] * (1 - phi[cell]));
    add(Fault.MEMORY, repeats);
    for (Side side : Side.values()) {
      add(Fault.MEMORY, cell -> DrawCounts.side(cell) == side ? repeats.applyAsDouble(cell) : 0);
      for (int edge : Reservoir.RANDOM_EDGES) {
        int seen = side.asRightEdge(edge);
        add(
            Fault.FREQUENCY,
            cell -> DrawCounts.side(cell) == side && DrawCounts.edge(cell) == seen ? 1 : 0);
      }
    }
  }

  private void add(Fault fault, IntToDoubleFunction direction) {
    for (int i = 0; i < 2 * STRENGTHS; i++) {
      Bet bet = new Bet(fault, phi, direction, Math.scalb(i % 2 == 0 ? 1.0 : -1.0, -(i / 2)));
      if (bet.cells.length > 0) {
        bets.add(bet);
      }
    }
  }

  int count() {
    return bets.size();
  }

  Fault fault(int bet) {
    return bets.get(bet).fault;
  }

  /** Returns a bet's likelihood ratio: the factor by which these draws multiply its stake. */
  double gain(int index, DrawCounts draws) {
    Bet bet = bets.get(index);
    double log = 0;
    for (int i = 0; i < bet.cells.length; i++) {
      log +=
          draws.ones(bet.cells[i]) * bet.logGainOnOne[i]
              + draws.zeros(bet.cells[i]) * bet.logGainOnZero[i];
    }
    return Math.exp(log);
  }

  /** Whether one of the draws had probability 0. */
  boolean excludes(DrawCounts draws) {
    for (int cell = 0; cell < phi.length; cell++) {
      if ((phi[cell] == 0 && draws.ones(cell) > 0) || (phi[cell] == 1 && draws.zeros(cell) > 0)) {
        return true;
      }
    }
    return false;
  }
}
