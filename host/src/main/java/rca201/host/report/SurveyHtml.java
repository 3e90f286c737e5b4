package rca201.host.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Numbers;
import rca201.host.fluctuations.PoolFigures;
import rca201.host.fluctuations.Scan;
import rca201.host.fluctuations.Survey;
import rca201.host.fluctuations.internal.Patterns;
import rca201.host.report.internal.Bundle;

/** The report's part on the measurements. Its script draws the plots and tables. */
final class SurveyHtml {
  private static final int MOST_POOLS = 3;

  private record Pool(PoolFigures figures, List<SurveyText.Table> tables) {}

  private record Data(List<Pool> pools, @Nullable Scan scan) {}

  private final Survey.Result result;
  private final List<PoolFigures> steady;
  private final List<PoolFigures> shown;

  /** Shows the longest pools, and the one that was most often started empty. */
  SurveyHtml(Survey.Result result) {
    this.result = result;
    steady = result.pools().stream().filter(pool -> pool.reason() == null).toList();
    Stream<PoolFigures> longest =
        steady.stream()
            .filter(pool -> pool.averagedSteps() > 0)
            .sorted(Comparator.comparingLong(pool -> -pool.averagedSteps()))
            .limit(MOST_POOLS);
    Stream<PoolFigures> filled =
        steady.stream()
            .filter(pool -> starts(pool) > 0)
            .max(Comparator.comparingLong(SurveyHtml::starts))
            .stream();
    shown = Stream.concat(longest, filled).distinct().toList();
  }

  private static long starts(PoolFigures pool) {
    return pool.filling() == null ? 0 : pool.filling().starts();
  }

  /**
   * Returns the containers for the report's first plots: the patterns of each pool, and then any
   * scan.
   */
  String steadyState() {
    StringBuilder html = new StringBuilder();
    for (PoolFigures pool : shown) {
      Patterns patterns = pool.patterns();
      if (patterns != null
          && patterns.values().values().stream().anyMatch(it -> it.sigma() != null)) {
        html.append(heading(pool));
        html.append("<div class=\"patterns\" data-pool=\"" + shown.indexOf(pool) + "\"></div>\n");
      }
    }
    String scan = result.scan() == null ? "" : "<div class=\"scan\"></div>\n";
    return (html.isEmpty() ? "" : "<h2>The paper's result</h2>" + html) + scan;
  }

  private static String heading(PoolFigures pool) {
    return Numbers.format(
        "<h3 class=\"settings\">%s</h3><p class=\"quiet\">%s.</p>",
        HtmlReport.escaped(SurveyText.heading(pool)), SurveyText.extent(pool));
  }

  String section() {
    if (shown.isEmpty()) {
      return "";
    }
    StringBuilder html =
        new StringBuilder(
            "<h2>Beyond averages</h2><p>Blue is measured, with two sigma either way, and orange is"
                + " predicted. These predictions go beyond the paper: they are checked numerically,"
                + " and not proved. The verdict does not depend on them.");
    if (shown.size() < steady.size()) {
      html.append(" This shows ").append(shown.size()).append(" of the ").append(steady.size());
      html.append(" settings; 'rca201 measure' has them all.");
    }
    html.append("</p>\n");
    shown.forEach(pool -> html.append(heading(pool)).append("<div class=\"panels\"></div>\n"));
    return html.toString();
  }

  String data() {
    List<Pool> pools = shown.stream().map(pool -> new Pool(pool, SurveyText.tables(pool))).toList();
    return Bundle.data("measured", new Data(pools, result.scan()));
  }
}
