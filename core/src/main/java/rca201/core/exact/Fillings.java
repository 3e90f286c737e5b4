package rca201.core.exact;

import rca201.core.lattice.Side;

/**
 * The gas as two rows of slots, filled independently: the chance that a slot holds a + soliton, and
 * that it holds a -. Each is also the chance that an empty end sends one in, at theta = 0.
 */
public record Fillings(double plus, double minus) {
  public static Fillings of(Fugacities fugacities) {
    return new Fillings(
        new Reservoir(Side.LEFT, fugacities, Theta.ZERO).phi(0),
        new Reservoir(Side.RIGHT, fugacities, Theta.ZERO).phi(0));
  }

  /** The mirror image, so that each formula is written for + alone. */
  public Fillings swapped() {
    return new Fillings(minus, plus);
  }

  /** The mean speed of a + soliton, in sites a step. */
  public double speedOfPlus() {
    return 2 * (1 + minus) / (3 - minus);
  }

  /** The variance of the + filling in a stretch of the chain, times the stretch's length. */
  public double susceptibilityOfPlus() {
    return 2 * (3 + plus + minus - plus * minus) * plus * (1 - plus) / (3 - minus);
  }
}
