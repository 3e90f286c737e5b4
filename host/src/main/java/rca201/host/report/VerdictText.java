package rca201.host.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Observable;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.core.lattice.WindowCounts;
import rca201.host.analysis.Fit;
import rca201.host.analysis.Verdict;
import rca201.host.analysis.internal.Remarks;

/** Formats the verdict as sentences and text tables. */
public final class VerdictText {
  private static final int MOST_SHOWN = 10;
  private static final double NOTABLE_SHARE = 0.001;

  private VerdictText() {}

  /** The whole verdict; {@code details} adds each pool's profile and patterns. */
  public static List<String> lines(Verdict verdict, boolean details) {
    List<String> lines = new ArrayList<>();
    List<Verdict.Pool> pools = verdict.pools();
    int hidden = details ? 0 : Math.max(0, pools.size() - MOST_SHOWN);
    if (hidden > 0) {
      String note = "(%d earlier settings are judged but not shown; 'check --details' shows all.)";
      lines.addAll(List.of(Numbers.format(note, hidden), ""));
    }
    for (Verdict.Pool pool : pools.subList(hidden, pools.size())) {
      lines.addAll(table(pool));
      lines.addAll(details && Plots.exist(pool) ? details(pool) : List.of());
      lines.add("");
    }
    lines.addAll(conclusion(verdict));
    return lines;
  }

  /** A row for each point of a scan, with its densities, and then the verdict on the whole log. */
  public static List<String> ofScan(List<Verdict.Comparison> points, Verdict verdict) {
    String columns = "%9s %9s %13s  %10s %10s  %10s %10s  %s";
    List<String> lines = new ArrayList<>();
    String[] headings =
        "xi,omega,averaged,density +,deviation,density -,deviation,verdict".split(",");
    lines.add(Numbers.format(columns, (Object[]) headings));
    for (Verdict.Comparison point : points) {
      Fugacities set = point.physics().fugacities();
      List<String> plus = row("", requireNonNull(point.observables().get(Observable.DENSITY_PLUS)));
      List<String> minus =
          row("", requireNonNull(point.observables().get(Observable.DENSITY_MINUS)));
      lines.add(
          Numbers.format(
              columns,
              Numbers.plain(set.xi()),
              Numbers.plain(set.omega()),
              Numbers.grouped(point.averagedSteps()),
              plus.get(1),
              plus.get(4),
              minus.get(1),
              minus.get(4),
              Words.of(point.status())));
    }
    lines.addAll(conclusion(verdict));
    return lines;
  }

  private static List<String> conclusion(Verdict verdict) {
    List<String> lines = new ArrayList<>(retired(verdict));
    lines.addAll(some(verdict.damaged()));
    lines.addAll(some(verdict.gaps().stream().map(VerdictText::describe).toList()));
    lines.addAll(some(verdict.failures().stream().map(VerdictText::describe).toList()));
    lines.add(totals(verdict));
    lines.add("Verdict: " + Words.of(verdict.status()) + ". " + meaning(verdict));
    return lines;
  }

  /** Returns a line about the pools that were dropped to save memory, if there are any. */
  static List<String> retired(Verdict verdict) {
    Verdict.Retired retired = verdict.retired();
    String line =
        "The results of only %,d settings are kept. The shortest others, %,d with %s, were judged"
            + " before they were dropped, and count towards the verdict.";
    String steps = Numbers.counted(retired.steps(), "step");
    return retired.pools() == 0
        ? List.of()
        : List.of(Numbers.format(line, verdict.pools().size(), retired.pools(), steps));
  }

  private static List<String> some(List<String> all) {
    Stream<String> more = Stream.of("... and more; 'check --json' lists them.");
    return all.size() <= MOST_SHOWN
        ? all
        : Stream.concat(all.stream().limit(MOST_SHOWN), more).toList();
  }

  /** Returns one pool's table of measured and exact values, as lines of text. */
  public static List<String> table(Verdict.Pool pool) {
    Verdict.Comparison comparison = pool.comparison();
    List<String> lines = new ArrayList<>(List.of(comparison.physics().describe(), extent(pool)));
    String columns = "  %-12s %12s %12s %12s %12s";
    lines.add(Numbers.format(columns, "", "measured", "sigma", "exact", "deviation"));
    rows(comparison).forEach(row -> lines.add(Numbers.format(columns, row.toArray())));
    lines.add("  " + Words.of(comparison.status()) + ": " + comparison.remark());
    return lines;
  }

  static String extent(Verdict.Pool pool) {
    Verdict.Comparison comparison = pool.comparison();
    return Numbers.counted(comparison.steps(), "step")
        + (pool.segments() > 1 ? " in " + Numbers.grouped(pool.segments()) + " segments" : "")
        + (comparison.averagedSteps() < comparison.steps()
            ? ", " + Numbers.grouped(comparison.averagedSteps()) + " of them averaged"
            : "")
        + (comparison.testedSteps() < comparison.averagedSteps() && Plots.exist(pool)
            ? Numbers.format(", %,d late enough to test the reservoirs", comparison.testedSteps())
            : "")
        + (comparison.entropy().isEmpty() || comparison.physics().motion().isRing()
            ? ""
            : "; entropy: " + comparison.entropy().stream().map(Words::of).collect(joining(", ")));
  }

  /** For each observable, then each fitted fugacity: name, measured, sigma, exact and deviation. */
  public static List<List<String>> rows(Verdict.Comparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    comparison
        .observables()
        .forEach((observable, estimate) -> rows.add(row(observable.label(), estimate)));
    Fit fit = comparison.fit();
    if (fit != null) {
      Fugacities set = comparison.physics().fugacities();
      rows.add(row("fitted xi", new Verdict.Estimate(fit.xi(), set.xi(), fit.xiSigma())));
      rows.add(
          row("fitted omega", new Verdict.Estimate(fit.omega(), set.omega(), fit.omegaSigma())));
    }
    return rows;
  }

  private static List<String> row(String name, Verdict.Estimate estimate) {
    // Uses enough decimal places to show two significant digits of sigma.
    int places =
        estimate.sigma() > 0
            ? (int) Math.max(0, Math.min(10, 1 - Math.floor(Math.log10(estimate.sigma()))))
            : 6;
    DoubleFunction<String> number =
        value -> Double.isFinite(value) ? Numbers.format("%." + places + "f", value) : "-";
    return List.of(
        name,
        number.apply(estimate.measured()),
        number.apply(estimate.sigma()),
        number.apply(estimate.exact()),
        Double.isFinite(estimate.deviation())
            ? Numbers.format("%+.1f sigma", estimate.deviation())
            : "-");
  }

  private static List<String> details(Verdict.Pool pool) {
    WindowCounts windows = pool.windows();
    List<String> lines =
        new ArrayList<>(List.of("", "  near site" + cells("%12s", Observable::label)));
    for (int bin = 0; bin < windows.bins(); bin++) {
      int at = bin;
      String means = cells("%12.6f", observable -> observable.measuredIn(windows, at));
      lines.add(Numbers.format("  %9d", Plots.siteOf(windows, bin)) + means);
    }
    lines.addAll(List.of("", "    pattern    measured       exact"));
    for (Plots.PatternShare row : Plots.patterns(pool)) {
      lines.add(Numbers.format("  %9s%12.6f%12.6f", row.pattern(), row.measured(), row.exact()));
    }
    return lines;
  }

  private static String cells(String format, Function<Observable, Object> value) {
    return Observable.ALL.stream()
        .map(it -> Numbers.format(format, value.apply(it)))
        .collect(joining());
  }

  public static String totals(Verdict verdict) {
    String steps = Numbers.counted(verdict.steps(), "step");
    String violations = Numbers.counted(verdict.ruleViolations(), "rule violation");
    return Numbers.format(
        "%s replayed, %,d missing, %s.", steps, verdict.missingSteps(), violations);
  }

  public static String meaning(Verdict verdict) {
    String missing = missingShare(verdict.steps(), verdict.missingSteps());
    return meaningOfStatus(verdict) + (missing.isEmpty() ? "" : " " + missing);
  }

  /** Returns a sentence on the missing steps, or "" if they are under 0.1% of the run. */
  static String missingShare(long present, long missing) {
    double share = missing / Math.max(1.0, (double) present + missing);
    return share < NOTABLE_SHARE
        ? ""
        : Numbers.format(
            "This covers only the steps in the log: %.1f%% of the run's steps are missing.",
            Math.floor(1000 * share) / 10);
  }

  private static String meaningOfStatus(Verdict verdict) {
    List<Verdict.Comparison> judged =
        verdict.pools().stream()
            .map(Verdict.Pool::comparison)
            .filter(pool -> pool.status() == Verdict.Status.CONSISTENT)
            .toList();
    int all = verdict.pools().size();
    String share = ", at the " + judged.size() + " of " + all + " settings that can be judged.";
    return switch (verdict.status()) {
      case CONSISTENT ->
          "The run agrees with the exact theory" + (judged.size() == all ? "." : share);
      case INCONSISTENT ->
          Remarks.onlyStorageFailed(verdict)
              ? "Part of the log fails its replay, which points to its storage and not to the"
                  + " theory. 'rca201 backup --salvage' copies the rest."
              : "The run contradicts the theory.";
      case TOO_SHORT ->
          "Nothing is wrong so far, but it is too early to judge the means."
              + (judged.stream().anyMatch(pool -> pool.physics().motion().isRing())
                  ? " A ring has no reservoirs, so it cannot test the steady state of an open"
                      + " chain."
                  : "");
      case NO_PREDICTION -> "The rule holds, but the theory predicts no means for this state.";
    };
  }

  public static String describe(Verdict.Failure failure) {
    return Numbers.format(
        "Failed: %s, from about step %s of segment %s. %s Suspect %s.",
        Words.of(failure.part()),
        Numbers.grouped(failure.step()),
        failure.segment(),
        failure.what(),
        failure.suspect());
  }

  static String describe(Verdict.Gap gap) {
    Long steps = gap.steps();
    return "Gap: "
        + (steps == null ? "an unknown number of steps" : Numbers.counted(steps, "step"))
        + Numbers.format(" from step %,d of segment %d", gap.firstStep(), gap.segment())
        + (steps == null ? " (not counted as missing)" : "")
        + (gap.lost()
            ? ", lost for good."
            : ", which the log lacks; recording again fetches what the device still holds.");
  }
}
