package rca201.host.report;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Numbers;
import rca201.host.fluctuations.BySign;
import rca201.host.fluctuations.Counting;
import rca201.host.fluctuations.Figure;
import rca201.host.fluctuations.PoolFigures;
import rca201.host.fluctuations.Sound;
import rca201.host.fluctuations.Survey;
import rca201.host.replay.Relaxation;

/** What 'measure' has found, in words and tables, for the terminal and the pages alike. */
public final class SurveyText {
  private static final String COLUMNS = "  %-26s %13s %11s %13s  %s";

  /** Each row has a name, the measured value, sigma, the exact value, and a remark. */
  public record Table(String title, List<List<String>> rows) {}

  private SurveyText() {}

  public static List<String> lines(Survey.Result result) {
    List<String> lines = new ArrayList<>();
    for (PoolFigures pool : result.pools()) {
      lines.add(pool.title() + ": " + extent(pool));
      lines.addAll(pool.reason() == null ? List.of() : List.of("  " + pool.reason()));
      for (Table table : tables(pool)) {
        lines.addAll(List.of("", table.title()));
        lines.add(Numbers.format(COLUMNS, "", "measured", "sigma", "exact", "deviation"));
        table.rows().forEach(row -> lines.add(Numbers.format(COLUMNS, row.toArray())));
      }
      lines.add("");
    }
    lines.addAll(result.pools().isEmpty() ? List.of("The log holds no steps yet.") : List.of());
    lines.addAll(notes(result));
    return lines;
  }

  public static String extent(PoolFigures pool) {
    return Numbers.counted(pool.steps(), "step")
        + (pool.averagedSteps() == pool.steps() || pool.reason() != null
            ? ""
            : ", of which "
                + Numbers.grouped(pool.averagedSteps())
                + " are averaged"
                + whySoFew(pool))
        + (pool.thinned() ? "; the correlations and densities are sampled" : "");
  }

  private static String whySoFew(PoolFigures pool) {
    if (2 * pool.averagedSteps() > pool.steps()) {
      return "";
    }
    long steps = Relaxation.steps(pool.physics());
    return steps == Relaxation.NEVER
        ? ", since these ends never let a disturbed chain settle"
        : ", since a disturbed chain takes " + Numbers.grouped(steps) + " to settle";
  }

  /** What a reader must know of the log as a whole. */
  public static List<String> notes(Survey.Result result) {
    List<String> notes = new ArrayList<>(result.damaged());
    if (result.ruleViolations() > 0) {
      notes.add(
          "The log breaks the rule in "
              + Numbers.counted(result.ruleViolations(), "place")
              + ", so these figures may be wrong. 'rca201 check' says where.");
    }
    if (result.stepsLeftOut() > 0) {
      notes.add(
          "The log has more than "
              + Survey.MOST_POOLS
              + " settings. The shortest, with "
              + Numbers.counted(result.stepsLeftOut(), "step")
              + " in all, are left out.");
    }
    return notes;
  }

  /** None for a pool that has no steady state. */
  public static List<Table> tables(PoolFigures pool) {
    if (pool.reason() != null) {
      return List.of();
    }
    return List.of(
        new Table(
            "Blinks: the chance of each interval, at the middle site",
            rows(requireNonNull(pool.blinks()), "step")),
        new Table(
            "Space: the covariance of an odd site with those after it",
            rows(requireNonNull(pool.space()), "site")),
        new Table(
            "Sound: the peak in each density's correlation with itself",
            bySign(requireNonNull(pool.sound()), SurveyText::sound)),
        new Table(
            "Counting: the solitons that pass the middle site, per step",
            bySign(requireNonNull(pool.counting()), SurveyText::counting)));
  }

  private static List<List<String>> rows(Map<Integer, Figure> figures, String unit) {
    return figures.entrySet().stream()
        .map(entry -> row(Numbers.counted(entry.getKey(), unit), entry.getValue()))
        .toList();
  }

  private static <T> List<List<String>> bySign(
      BySign<T> both, Function<T, List<Map.Entry<String, Figure>>> figures) {
    List<List<String>> rows = new ArrayList<>();
    figures.apply(both.plus()).forEach(it -> rows.add(row("+ " + it.getKey(), it.getValue())));
    figures.apply(both.minus()).forEach(it -> rows.add(row("- " + it.getKey(), it.getValue())));
    return rows;
  }

  private static List<Map.Entry<String, Figure>> sound(Sound.Result peak) {
    return List.of(
        Map.entry("velocity", peak.velocity()),
        Map.entry("weight", peak.weight()),
        Map.entry("variance per step", peak.variance()));
  }

  /** Of the rate function, the furthest point on either side that has an error. */
  private static List<Map.Entry<String, Figure>> counting(Counting.Result counts) {
    List<Map.Entry<String, Figure>> figures =
        new ArrayList<>(
            List.of(Map.entry("mean", counts.mean()), Map.entry("variance", counts.variance())));
    for (int side : new int[] {-1, 1}) {
      counts.rate().stream()
          .filter(point -> side * point.tilt() > 0)
          .reduce((one, other) -> worth(one) > worth(other) ? one : other)
          .ifPresent(
              point ->
                  figures.add(
                      Map.entry(
                          point.rate().measured() == null
                              ? "rate " + (side < 0 ? "below" : "above") + " the mean"
                              : Numbers.format(
                                  "rate at current %.3g", requireNonNull(point.current())),
                          point.rate())));
    }
    return figures;
  }

  /** Of points that have no error yet, the nearest to the mean will get one first. */
  private static double worth(Counting.RatePoint point) {
    return point.rate().measured() == null ? -Math.abs(point.tilt()) : Math.abs(point.tilt());
  }

  private static List<String> row(String name, Figure figure) {
    Double sigma = figure.sigma();
    return List.of(
        name,
        digits(figure.measured(), sigma),
        digits(sigma, sigma),
        digits(figure.exact(), sigma),
        remark(figure));
  }

  private static String remark(Figure figure) {
    Double deviation = figure.deviation();
    Long more = figure.moreSteps();
    if (deviation != null) {
      return Numbers.format("%+.1f sigma", Math.round(10 * deviation) / 10.0);
    }
    if (more == null) {
      return String.valueOf(figure.reason());
    }
    long rounded = new BigDecimal(more).round(new MathContext(2, RoundingMode.UP)).longValue();
    return more < 1e10
        ? "needs " + Numbers.counted(rounded, "more step")
        : more < 1e18
            ? Numbers.format("needs %.0e more steps", (double) more)
            : "is too rare to see";
  }

  /** To the second digit of sigma, or with none to four digits. */
  private static String digits(@Nullable Double value, @Nullable Double sigma) {
    if (value == null) {
      return "-";
    }
    return sigma == null
        ? Numbers.format("%.4g", value)
        : Numbers.format("%." + Math.max(0, 1 - (int) Math.floor(Math.log10(sigma))) + "f", value);
  }
}
