package rca201.host.analysis;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Physics;
import rca201.core.exact.Reservoir;
import rca201.core.exact.Theta;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;

/** Physics from all over the allowed thetas, and most of all from near their limits. */
public final class AnyEnds {
  private AnyEnds() {}

  static Physics of(int sites, SplittableRandom random) {
    return of(sites, 2, random);
  }

  /** With fugacities up to so many powers of ten from 1. */
  public static Physics of(int sites, double powers, SplittableRandom random) {
    double xi = Math.pow(10, random.nextDouble(-powers, powers));
    Fugacities fugacities =
        new Fugacities(
            xi, random.nextBoolean() ? xi : Math.pow(10, random.nextDouble(-powers, powers)));
    double[] left = shares(random);
    return new Physics(
        sites,
        Motion.OPEN,
        fugacities,
        theta(Side.LEFT, fugacities, left),
        theta(Side.RIGHT, fugacities, random.nextBoolean() ? left : shares(random)));
  }

  private static double[] shares(SplittableRandom random) {
    return IntStream.range(0, 3)
        .mapToDouble(
            i ->
                switch (random.nextInt(3)) {
                  case 0 -> 0;
                  case 1 -> random.nextDouble();
                  default -> 1 - Math.pow(10, random.nextDouble(-3, -1));
                })
        .toArray();
  }

  private static Theta theta(Side side, Fugacities fugacities, double[] shares) {
    Theta most = new Reservoir(side, fugacities, Theta.ZERO).thetaLimits();
    return new Theta(shares[0] * most.first(), shares[1] * most.second(), shares[2] * most.third());
  }
}
