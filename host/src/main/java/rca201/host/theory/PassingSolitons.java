package rca201.host.theory;

import java.util.Arrays;
import rca201.core.exact.Physics;
import rca201.core.lattice.Soliton;

/** How many solitons pass a site in a given time, between transparent ends. */
public final class PassingSolitons {
  private PassingSolitons() {}

  /**
   * The exact chance of each number up to {@code steps / 2}, which is as many as can pass. It comes
   * from the chain of eight sites, which is a window on the same endless chain as any other.
   */
  public static double[] distribution(Physics physics, Soliton soliton, int steps) {
    Transitions chain = new Transitions(new Formulas(), physics.withSites(8).withTransparentEnds());
    double[] passing = chain.passing(soliton);
    double[][] byCount = new double[(steps + 1) / 2 + 1][chain.size()];
    byCount[0] = chain.stationary();
    for (int step = 0; step < steps; step++) {
      for (int count = byCount.length - 1; count >= 0; count--) {
        double[] weights = byCount[count];
        for (int i = 0; i < weights.length; i++) {
          weights[i] = passing[i] == 0 ? weights[i] : count == 0 ? 0 : byCount[count - 1][i];
        }
        byCount[count] = chain.stepped(weights);
      }
    }
    return Arrays.stream(byCount).mapToDouble(weights -> Arrays.stream(weights).sum()).toArray();
  }
}
