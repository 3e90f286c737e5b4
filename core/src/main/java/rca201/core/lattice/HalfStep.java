package rca201.core.lattice;

import java.util.List;

/** Half a step, in which the sites of one parity look at their neighbours: for showing the rule. */
public final class HalfStep {
  private final Configuration before;
  private final Configuration after;
  private final boolean even;

  /** The one site beyond an end that is looked at: N+1 by the even sites, and 0 by the odd. */
  private final int beyond;

  private HalfStep(Configuration before, boolean even, Motion motion, int draws) {
    this.before = before;
    this.even = even;
    Chain chain = new Chain(before);
    if (even) {
      beyond = motion.isRing() ? before.get(1) : Integer.signum(draws & Side.RIGHT.bit());
      chain.updateEven(beyond);
    } else {
      beyond =
          motion.isRing() ? before.get(before.sites()) : Integer.signum(draws & Side.LEFT.bit());
      chain.updateOdd(beyond);
    }
    after = chain.snapshot();
  }

  /** The two halves of {@link Chain#step}, in the order in which they are taken. */
  public static List<HalfStep> of(Configuration before, Motion motion, int draws) {
    HalfStep first = new HalfStep(before, motion != Motion.RING_BACKWARDS, motion, draws);
    return List.of(first, new HalfStep(first.after, !first.even, motion, draws));
  }

  public Configuration before() {
    return before;
  }

  public Configuration after() {
    return after;
  }

  /** Whether it is this site's turn. */
  public boolean updates(int site) {
    return (site % 2 == 0) == even;
  }

  public boolean flips(int site) {
    return before.get(site) != after.get(site);
  }

  /** What a site whose turn it is sees on one side: 1 if that neighbour is occupied, else 0. */
  public int neighbour(int site, Side side) {
    int other = side == Side.LEFT ? site - 1 : site + 1;
    return other < 1 || other > before.sites() ? beyond : before.get(other);
  }
}
