package rca201.host.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rca201.host.fluctuations.PoolFigures;
import rca201.host.fluctuations.Scan;
import rca201.host.fluctuations.Survey;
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

  String section() {
    if (shown.isEmpty()) {
      return "";
    }
    StringBuilder html =
        new StringBuilder(
            "<h2>Beyond averages</h2><p>Blue is measured, with two sigma either way, and orange is"
                + " predicted. These predictions go beyond the paper: they are checked by numbers,"
                + " and not proved. The verdict does not depend on them.");
    if (shown.size() < steady.size()) {
      html.append(" This shows ").append(shown.size()).append(" of the ").append(steady.size());
      html.append(" settings; 'rca201 measure' has them all.");
    }
    html.append("</p>\n");
    for (PoolFigures pool : shown) {
      html.append("<h3 class=\"settings\">")
          .append(HtmlReport.escaped(SurveyText.heading(pool)))
          .append("</h3><p class=\"quiet\">");
      html.append(SurveyText.extent(pool)).append(".</p><div class=\"panels\"></div>\n");
    }
    return html.append(result.scan() == null ? "" : "<div class=\"panels\"></div>\n").toString();
  }

  /** They go after uPlot's. */
  String scripts() {
    if (shown.isEmpty()) {
      return "";
    }
    Data data =
        new Data(
            shown.stream().map(pool -> new Pool(pool, SurveyText.tables(pool))).toList(),
            result.scan());
    return Bundle.data("measured", data)
        + "<script>"
        + Bundle.script("measure-report.js")
        + "</script>";
  }
}
