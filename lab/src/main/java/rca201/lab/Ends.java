package rca201.lab;

import rca201.core.exact.Coin;
import rca201.core.exact.Dynamics;
import rca201.core.exact.Fillings;
import rca201.core.exact.Physics;
import rca201.core.exact.Theta;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Motion;

/** A pupil's reservoirs. They are transparent, since only then can each be set by itself. */
final class Ends implements Trajectory.Stepper, Coin {
  /** Stands in for a chance of 0, which no fugacity gives. */
  private static final double LEAST_CHANCE = 1e-4;

  private final Dynamics dynamics;
  private final Dice dice;
  private final boolean leftShut;
  private final boolean rightShut;

  /** A step asks the right end first and the left end next, so the right has the even throws. */
  private int nextThrow;

  Ends(int sites, Motion motion, double left, double right, int seed) {
    dynamics = new Dynamics(physics(sites, motion, left, right));
    dice = new Dice(seed);
    leftShut = left == 0;
    rightShut = right == 0;
  }

  static Physics physics(int sites, Motion motion, double left, double right) {
    Fillings fillings = new Fillings(Math.max(LEAST_CHANCE, left), Math.max(LEAST_CHANCE, right));
    return new Physics(sites, Motion.OPEN, fillings.fugacities(), Theta.ZERO, Theta.ZERO)
        .withTransparentEnds()
        .withMotion(motion);
  }

  @Override
  public int advance(Chain chain, int step) {
    nextThrow = 2 * step;
    return dynamics.step(chain, this);
  }

  /** Uses up a throw even when the outcome is certain, so that each has its fixed place. */
  @Override
  public boolean decide(double probability) {
    return toss(probability);
  }

  @Override
  public boolean toss(double probability) {
    int index = nextThrow++;
    boolean shut = index % 2 == 0 ? rightShut : leftShut;
    return shut ? probability > 0.5 : dice.at(index) < probability;
  }
}
