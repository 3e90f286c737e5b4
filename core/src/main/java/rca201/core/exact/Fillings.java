package rca201.core.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.core.lattice.Side;

/**
 * The chances that an empty end sends in a + soliton or a - soliton, at theta = 0. They are also
 * the chances that any one of the possible places for such a soliton is filled.
 */
public record Fillings(double plus, double minus) {
  static final int FUGACITY_DIGITS = 12;

  public static Fillings of(Fugacities fugacities) {
    return new Fillings(
        new Reservoir(Side.LEFT, fugacities, Theta.ZERO).phi(0),
        new Reservoir(Side.RIGHT, fugacities, Theta.ZERO).phi(0));
  }

  /** Reads "p,m", and refuses fillings whose fugacities would be out of range. */
  public static Fillings parse(String name, String text) {
    String[] parts = text.split(",", -1);
    if (parts.length != 2) {
      throw new BadInputException(
          name
              + " needs two chances with a comma between them, such as 0.3,0.1, not "
              + Words.quote(text)
              + ". Write decimals with a point.");
    }
    Fillings fillings = new Fillings(chance(name, parts[0]), chance(name, parts[1]));
    fillings.requireInRange(name, "first", "xi", fillings.fugacities().xi());
    fillings.requireInRange(name, "second", "omega", fillings.fugacities().omega());
    return fillings;
  }

  private static double chance(String name, String text) {
    double value = Numbers.real(name, text);
    if (value <= 0 || value >= 1) {
      throw new BadInputException(
          name
              + " are chances, so each lies strictly between 0 and 1, which "
              + Numbers.plain(value)
              + " does not. For almost no solitons, use 0.0001.");
    }
    return value;
  }

  private void requireInRange(String name, String which, String fugacity, double value) {
    if (value < Fugacities.MIN || value > Fugacities.MAX) {
      String given = name + " = " + Numbers.plain(plus) + "," + Numbers.plain(minus);
      String needed = fugacity + " = " + Numbers.plain(rounded(value, 3));
      String fix = (value < Fugacities.MIN ? "Raise the " : "Lower the ") + which + " filling.";
      throw new BadInputException(
          given
              + " would need "
              + needed
              + ", but fugacities lie between 0.0001 and 10000. "
              + fix);
    }
  }

  /** Converts to fugacities, rounded to 12 digits so that all machines get the same pool. */
  public Fugacities fugacities() {
    return new Fugacities(xi(), swapped().xi());
  }

  private double xi() {
    double rest = (1 - plus) * (1 - plus) * (1 - minus);
    return rounded(plus / Math.pow(rest, 2.0 / 3), FUGACITY_DIGITS);
  }

  private static double rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }

  /** Exchanges + and -, so that a formula written for + solitons also serves for - solitons. */
  public Fillings swapped() {
    return new Fillings(minus, plus);
  }

  /** The mean number of steps between two blinks of a site, D. The occupation is its inverse. */
  public double meanInterval() {
    return 3 + plus + minus - plus * minus;
  }

  /** The mean number of + solitons per site. */
  public double densityOfPlus() {
    return plus * (3 - minus) / (2 * meanInterval());
  }

  /** The mean number of + solitons that pass a site in one step. */
  public double currentOfPlus() {
    return plus * (1 + minus) / meanInterval();
  }

  /** The mean speed of a + soliton, in sites a step. */
  public double speedOfPlus() {
    return 2 * (1 + minus) / (3 - minus);
  }

  /** The variance of the + filling over a part of the chain, times the length of that part. */
  public double susceptibilityOfPlus() {
    return 2 * meanInterval() * plus * (1 - plus) / (3 - minus);
  }

  /** The blink law: the chance that an occupied site is next occupied after so many steps. */
  public double chanceOfInterval(int steps) {
    double both = plus * minus;
    double neither = (1 - plus) * (1 - minus);
    if (steps < 4) {
      return steps == 2 ? both : steps == 3 ? neither : 0;
    }
    double one = plus * (1 - minus) * (1 - minus) + minus * (1 - plus) * (1 - plus);
    int collisions = (steps - 4) / 2;
    return Math.pow(both, collisions) * (steps % 2 == 0 ? one : 2 * both * neither);
  }
}
