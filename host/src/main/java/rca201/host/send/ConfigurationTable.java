package rca201.host.send;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.core.lattice.Configuration;
import rca201.io.file.TextLines;

/**
 * Parses a table with one configuration per row, a line at a time.
 *
 * <p>Below a header, the sites are found by their column names. Without a header, a row must hold
 * only sites. A bad row before the first configuration may be a title, so its error is held back
 * until a later header or configuration shows what the row was.
 */
final class ConfigurationTable {
  private static final int MOST_TITLE_ROWS = 100;

  /** Matches lines to skip: code fences, Excel's "sep=" line, and a Markdown header's rule. */
  private static final Pattern DECORATION =
      Pattern.compile("(?i)\\s*+(```.*|\"?sep\\s*+=.*|[-|:+ ]*+)");

  /** An early row that did not parse. If a header follows, the row was a title and is ignored. */
  private record UnparsedRow(String place, boolean isWords, BadInputException complaint) {}

  private final BiConsumer<String, Configuration> receiver;
  private final Consumer<String> notes;
  private final List<UnparsedRow> unparsed = new ArrayList<>();
  private final StringBuilder unfinished = new StringBuilder();
  private String rowPlace = "";
  private @Nullable SiteColumns header;
  private boolean hasGiven;

  ConfigurationTable(BiConsumer<String, Configuration> receiver, Consumer<String> notes) {
    this.receiver = receiver;
    this.notes = notes;
  }

  void read(String line, String place) {
    rowPlace = unfinished.isEmpty() ? place : rowPlace;
    String row = unfinished.append(Normalizer.normalize(line, Normalizer.Form.NFKC)).toString();
    // A spreadsheet's errors, such as #N/A, begin like comments.
    boolean isComment = row.strip().startsWith("#") && !row.matches("#[A-Z/0]++[!?]?[,;\t].*");
    if (header != null && !isComment && Cells.isUnfinished(row)) {
      if (unfinished.append(' ').length() > TextLines.LONGEST_FILE) {
        throw unclosedQuote();
      }
      return;
    }
    unfinished.setLength(0);
    if (isComment) {
      readComment(row.strip().substring(1));
    } else if (!DECORATION.matcher(row).matches()) {
      configurationIn(row).ifPresent(this::give);
    }
  }

  private void readComment(String text) {
    char separator = Cells.separatorOf(text, '\t');
    List<String> cells = Cells.of(text, separator);
    // A comment counts as a header only if it names at least site1 to site4.
    if (cells.containsAll(List.of("site1", "site2", "site3", "site4"))
        && header == null
        && !hasGiven) {
      takesAsHeader(cells, separator);
    }
  }

  private Optional<Configuration> configurationIn(String row) {
    String text =
        header == null ? row.replaceFirst("#.*", "").replaceAll("array\\(|[\\[\\](){}]", " ") : row;
    char separator =
        Cells.separatorOf(
            text, header == null || header.separator() == ' ' ? '\t' : header.separator());
    List<String> cells = Cells.of(text, separator);
    if (cells.size() == 1) {
      // A spreadsheet that expects another separator keeps the whole row in one cell.
      separator = Cells.separatorOf(cells.get(0), '\t');
      cells = Cells.of(cells.get(0), separator);
    }
    List<String> sites = header == null ? cells : header.pick(cells);
    boolean isPlainRow =
        header != null && sites.stream().allMatch(cell -> Cells.digit(cell).isPresent());
    if (!isPlainRow && takesAsHeader(cells, separator)) {
      return Optional.empty();
    }
    try {
      String digits = header == null ? bare(sites) : inColumns(sites);
      return digits.isEmpty() ? Optional.empty() : Optional.of(Configuration.parse(digits));
    } catch (BadInputException e) {
      if (hasGiven || unparsed.size() == MOST_TITLE_ROWS) {
        throw unparsed.isEmpty() ? e.at(rowPlace) : firstComplaint();
      }
      unparsed.add(new UnparsedRow(rowPlace, isWords(sites), e.at(rowPlace)));
      return Optional.empty();
    }
  }

  private boolean takesAsHeader(List<String> cells, char separator) {
    try {
      Optional<SiteColumns> named = SiteColumns.of(cells, separator);
      if (named.isPresent()) {
        header = named.get();
        unparsed.clear();
      }
      return named.isPresent();
    } catch (BadInputException e) {
      throw e.at(rowPlace);
    }
  }

  /** Whether a row is text, such as a title or units, and not a mistyped configuration. */
  private static boolean isWords(List<String> cells) {
    String text = String.join("", cells);
    long digits = text.chars().filter(Character::isDigit).count();
    return cells.stream().filter(cell -> Cells.digit(cell).isPresent()).count() < 2
        && (digits == 0 || text.chars().filter(Character::isLetter).count() > digits);
  }

  /** Joins a headerless row's cells into digits. A cell may hold several, as in 0100 0000. */
  private static String bare(List<String> cells) {
    if (cells.stream().allMatch(Cells::isEmpty)) {
      return "";
    }
    return cells.stream()
        .map(
            cell ->
                cell.matches("[01]*")
                    ? cell
                    : Cells.digit(cell).map(String::valueOf).orElse(cell.replaceAll("[\\s,;]", "")))
        .collect(joining());
  }

  /** Joins the site columns into digits. Trailing empty cells mean a shorter chain. */
  private static String inColumns(List<String> cells) {
    int sites = cells.size();
    while (sites > 0 && Cells.isEmpty(cells.get(sites - 1))) {
      sites--;
    }
    StringBuilder digits = new StringBuilder();
    for (String cell : cells.subList(0, sites)) {
      Optional<Character> digit = Cells.digit(cell);
      if (digit.isEmpty()) {
        String found = cell.isEmpty() ? "empty" : Words.quote(cell);
        throw new BadInputException(
            Numbers.format(
                "Site %s is %s. Make it 0 or 1, or delete the row.", digits.length() + 1, found));
      }
      digits.append(digit.get());
    }
    return digits.toString();
  }

  private void give(Configuration configuration) {
    for (UnparsedRow row : unparsed) {
      if (!row.isWords()) {
        throw row.complaint();
      }
      notes.accept(row.place() + ": skipped, since it holds words and no configuration.");
    }
    unparsed.clear();
    hasGiven = true;
    receiver.accept(rowPlace, configuration);
  }

  /** Throws if the file ended inside a quote, or without any valid configuration. */
  void end(String name) {
    if (!unfinished.isEmpty()) {
      throw unclosedQuote();
    }
    if (!unparsed.isEmpty() && !unparsed.get(0).isWords()) {
      throw firstComplaint();
    }
    if (!hasGiven) {
      throw noConfiguration().at(name);
    }
  }

  private BadInputException firstComplaint() {
    UnparsedRow first = unparsed.get(0);
    return first.isWords() ? noConfiguration().at(first.place()) : first.complaint();
  }

  private static BadInputException noConfiguration() {
    return new BadInputException(
        "The file holds no configuration. Give scenes in TOML, one row of 0 and 1 for each"
            + " configuration, or a table with the columns site1, site2 and so on, as 'rca201"
            + " export --configurations' writes.");
  }

  private BadInputException unclosedQuote() {
    return new BadInputException("A quote opens here and never closes. Close it, or take it out.")
        .at(rowPlace);
  }
}
