package rca201.core.exact;

import rca201.core.lattice.Chain;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;

/**
 * The solitons that have been asked for at the ends of one segment. A forced 1 only offers one: the
 * next draws would turn it back about half the time, so they are forced to 0 until it is inside.
 */
public final class Injections {
  private static final int HELD_STEPS = 2;

  private int wanted;
  private final int[] stepsToHold = new int[Side.values().length];
  private int forced;

  /** Sends in a soliton at the first step that has room for one. */
  public void ask(Side side) {
    wanted |= side.bit();
  }

  /** Like {@link Dynamics#step(Chain, Coin, int)}, with the same kind of outcome. */
  public int step(Dynamics dynamics, Chain chain, Coin coin) {
    int held = sidesHeld();
    int outcome =
        held == 0 ? dynamics.step(chain, coin, wanted) : stepHolding(held, dynamics, chain, coin);
    int begun = Dynamics.emitted(outcome) & wanted;
    wanted &= ~begun;
    forced = held | begun;
    if (forced != 0) {
      for (Side side : Side.values()) {
        stepsToHold[side.ordinal()] =
            (begun & side.bit()) != 0 ? HELD_STEPS : Math.max(0, stepsToHold[side.ordinal()] - 1);
      }
    }
    return outcome;
  }

  /** The sides whose draw in the last step was forced. */
  public int forced() {
    return forced;
  }

  private int sidesHeld() {
    return (stepsToHold[Side.RIGHT.ordinal()] > 0 ? Side.RIGHT.bit() : 0)
        | (stepsToHold[Side.LEFT.ordinal()] > 0 ? Side.LEFT.bit() : 0);
  }

  /** Within one step neither end's draw reaches the other, so one can be replaced afterwards. */
  private int stepHolding(int held, Dynamics dynamics, Chain chain, Coin coin) {
    int free = dynamics.step(new Chain(chain.snapshot()), coin, wanted & ~held);
    int outcome = free & ~(held | held << 2);
    chain.step(Motion.OPEN, Dynamics.draws(outcome));
    return outcome;
  }
}
