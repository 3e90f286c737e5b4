package rca201.core.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;

/** The physical settings, which decide a run's statistics. Runs that share them can be pooled. */
public record Physics(
    int sites, Motion motion, Fugacities fugacities, Theta thetaLeft, Theta thetaRight) {
  public static final Physics DEFAULT = open(144, 0.1, 0.1);

  public Physics {
    Numbers.within("sites", sites, motion.isRing() ? 4 : 8, Configuration.MAX_SITES);
    if (sites % 2 != 0) {
      throw new BadInputException(
          Numbers.format(
              "sites = %s is odd, but the rule updates sites in pairs. Use an even number, such as"
                  + " %s.",
              sites, sites + 1));
    }
    Numbers.within("xi", fugacities.xi(), Fugacities.MIN, Fugacities.MAX);
    Numbers.within("omega", fugacities.omega(), Fugacities.MIN, Fugacities.MAX);
    requireAllowed(Side.LEFT, fugacities, thetaLeft);
    requireAllowed(Side.RIGHT, fugacities, thetaRight);
  }

  public static Physics open(int sites, double xi, double omega) {
    return new Physics(sites, Motion.OPEN, new Fugacities(xi, omega), Theta.ZERO, Theta.ZERO);
  }

  private static void requireAllowed(Side side, Fugacities fugacities, Theta theta) {
    List<Double> limits = new Reservoir(side, fugacities, Theta.ZERO).thetaLimits().values();
    for (int i = 0; i < 3; i++) {
      double value = theta.values().get(i);
      if (!(value >= 0 && value <= limits.get(i))) {
        // The limit is rounded down, so that the figure in the message is itself allowed.
        BigDecimal limit =
            BigDecimal.valueOf(limits.get(i)).round(new MathContext(6, RoundingMode.DOWN));
        throw new BadInputException(
            Numbers.format(
                "Theta %d of the %s end is %s, which takes a boundary probability out of [0, 1]. At"
                    + " xi = %s and omega = %s it may be from 0 to %s.",
                i + 1,
                Words.of(side),
                Numbers.plain(value),
                Numbers.plain(fugacities.xi()),
                Numbers.plain(fugacities.omega()),
                limit.toPlainString()));
      }
    }
  }

  public Physics withSites(int newSites) {
    return new Physics(newSites, motion, fugacities, thetaLeft, thetaRight);
  }

  public Physics withMotion(Motion newMotion) {
    return new Physics(sites, newMotion, fugacities, thetaLeft, thetaRight);
  }

  public Theta theta(Side side) {
    return side == Side.LEFT ? thetaLeft : thetaRight;
  }

  /** Returns a copy with transparent ends, which reflect no solitons. */
  public Physics withTransparentEnds() {
    Theta left = Theta.transparent(Side.LEFT, fugacities);
    Theta right = Theta.transparent(Side.RIGHT, fugacities);
    return new Physics(sites, motion, fugacities, left, right);
  }

  /** Whether an end's thetas make it transparent, to the ten digits with which they are printed. */
  public boolean isTransparent(Side side) {
    Theta theta = theta(side);
    return theta.first() == 0
        && theta.second() > 0
        && theta.third() == 0
        && Math.abs(theta.second() / Theta.transparent(side, fugacities).second() - 1) < 1e-9;
  }

  public boolean hasTransparentEnds() {
    return isTransparent(Side.LEFT) && isTransparent(Side.RIGHT);
  }

  /**
   * Whether {@link Fillings#chanceOfInterval} is exact at the middle site for up to {@code steps}
   * between its blinks. It is if the ends are transparent, or too far away to affect the site in
   * time.
   */
  public boolean obeysBlinkLaw(int steps) {
    return sites >= 2 * steps + 2 || hasTransparentEnds();
  }

  public Reservoir reservoir(Side side) {
    return new Reservoir(side, fugacities, theta(side));
  }

  /** Samples a configuration exactly from the steady state, or on a ring from the Gibbs state. */
  public Configuration sample(Coin coin) {
    return motion.isRing()
        ? new RingEnsemble(sites, fugacities).sample(coin)
        : new SteadyState(fugacities).sample(sites, coin);
  }

  /** Describes these settings in one line of text for users. */
  public String describe() {
    if (motion.isRing()) {
      return "ring of " + sites + " sites" + (motion == Motion.RING ? "" : ", backwards");
    }
    String gas =
        sites + " sites, xi " + brief(fugacities.xi()) + ", omega " + brief(fugacities.omega());
    if (hasTransparentEnds()) {
      return gas + ", transparent ends";
    }
    return gas
        + (thetaLeft.equals(Theta.ZERO) ? "" : ", theta left " + thetaLeft)
        + (thetaRight.equals(Theta.ZERO) ? "" : ", theta right " + thetaRight);
  }

  /** Prints a fugacity, rounded to six digits if it seems to have been computed from fillings. */
  private static String brief(double fugacity) {
    BigDecimal digits = BigDecimal.valueOf(fugacity);
    boolean workedOut = digits.precision() >= 10 && digits.precision() <= Fillings.FUGACITY_DIGITS;
    return Numbers.plain(workedOut ? digits.round(new MathContext(6)).doubleValue() : fugacity);
  }
}
