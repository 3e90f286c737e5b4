package rca201.host.fluctuations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import rca201.core.exact.Fillings;
import rca201.core.exact.Fugacities;

/**
 * The densities, currents and speeds of a log's settings, and the exact curves through them.
 *
 * @param along the fugacity that varies most, "xi" or "omega"
 * @param curve between two settings, the logarithms of both fugacities change evenly
 */
public record Scan(String along, List<Point> points, List<CurvePoint> curve) {
  private static final int FEWEST_SETTINGS = 3;
  private static final int CURVE_POINTS = 120;

  /** Fewer steps than this for each site show little but the start. */
  private static final int FEWEST_STEPS_A_SITE = 2;

  /** One pool's figures. */
  public record Point(double xi, double omega, Flow.Result plus, Flow.Result minus) {}

  /** The exact values at one setting. */
  public record CurvePoint(double xi, double omega, Exact plus, Exact minus) {}

  /** Those of one sign. */
  public record Exact(double density, double current, double speed) {
    static Exact ofPlus(Fillings fillings) {
      return new Exact(fillings.densityOfPlus(), fillings.currentOfPlus(), fillings.speedOfPlus());
    }
  }

  static @Nullable Scan of(List<PoolFigures> pools) {
    List<Point> points = new ArrayList<>();
    for (PoolFigures pool : pools) {
      BySign<Flow.Result> flow = pool.flow();
      if (flow != null && pool.averagedSteps() >= (long) FEWEST_STEPS_A_SITE * pool.sites()) {
        points.add(new Point(pool.xi(), pool.omega(), flow.plus(), flow.minus()));
      }
    }
    if (points.stream().map(it -> List.of(it.xi, it.omega)).distinct().count() < FEWEST_SETTINGS) {
      return null;
    }
    boolean byXi = range(points, Point::xi) >= range(points, Point::omega);
    points.sort(
        Comparator.<Point>comparingDouble(byXi ? Point::xi : Point::omega)
            .thenComparingDouble(byXi ? Point::omega : Point::xi));
    return new Scan(byXi ? "xi" : "omega", points, curve(points));
  }

  private static double range(List<Point> points, ToDoubleFunction<Point> fugacity) {
    DoubleSummaryStatistics all = points.stream().mapToDouble(fugacity).summaryStatistics();
    return all.getMax() / all.getMin();
  }

  private static List<CurvePoint> curve(List<Point> points) {
    int parts = Math.max(1, CURVE_POINTS / points.size());
    List<CurvePoint> curve = new ArrayList<>();
    for (int i = 1; i < points.size(); i++) {
      Point from = points.get(i - 1);
      Point to = points.get(i);
      for (int part = i == 1 ? 0 : 1; part <= parts; part++) {
        double xi = from.xi * Math.pow(to.xi / from.xi, (double) part / parts);
        double omega = from.omega * Math.pow(to.omega / from.omega, (double) part / parts);
        Fillings fillings = Fillings.of(new Fugacities(xi, omega));
        curve.add(
            new CurvePoint(xi, omega, Exact.ofPlus(fillings), Exact.ofPlus(fillings.swapped())));
      }
    }
    return curve;
  }
}
