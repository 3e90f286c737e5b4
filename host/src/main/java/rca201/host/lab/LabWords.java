package rca201.host.lab;

import java.nio.file.Path;
import java.util.IllformedLocaleException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;
import rca201.io.file.Table;
import rca201.io.file.TextLines;
import rca201.io.file.TomlTables;

/**
 * The lab's words by their keys, such as "speed.title": the English, or a file's in their place.
 */
public final class LabWords {
  private static final int LONGEST = 2000;
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\w+}");

  private LabWords() {}

  /** The file of English words, to start a translation from. */
  public static String english() {
    return Parts.read("words.toml");
  }

  static Map<String, String> read(@Nullable Path file) {
    Map<String, Table> sections = new LinkedHashMap<>();
    Map<String, String> words = new LinkedHashMap<>();
    for (Table table : TomlTables.parse("words.toml", english())) {
      sections.put(table.title(), table);
      table.keys().forEach(key -> words.put(fullKey(table, key), table.text(key, "")));
    }
    if (file == null) {
      return words;
    }
    try (TextLines lines = TextLines.open(file)) {
      for (Table table : TomlTables.parse(file.toString(), lines.readAll())) {
        Table english = sections.get(table.title());
        if (english == null) {
          List<String> titles = sections.keySet().stream().skip(1).toList();
          throw Words.unknown("section", table.title(), titles).at(table.placeOf(""));
        }
        for (String key : table.allowing(english.keys()).keys()) {
          String text = table.lines(key).strip().replace("\r\n", "\n");
          words.put(
              fullKey(table, key),
              table.blaming(key, () -> checked(key, text, english.text(key, ""))));
        }
      }
    }
    return words;
  }

  private static String fullKey(Table table, String key) {
    return table.title().isEmpty() ? key : table.title() + "." + key;
  }

  private static String checked(String key, String text, String english) {
    if (text.isEmpty() || text.length() > LONGEST) {
      throw new BadInputException(
          "The text of "
              + key
              + " has "
              + text.length()
              + " characters. Give it from 1 to "
              + LONGEST
              + ", or leave the key out to keep the English.");
    }
    List<String> known = placeholders(english);
    for (String placeholder : placeholders(text)) {
      if (!known.contains(placeholder)) {
        throw new BadInputException(
            "Nothing stands for "
                + Words.quote(placeholder)
                + " in "
                + key
                + (known.isEmpty()
                    ? ". Leave it out."
                    : ". Use " + String.join(", ", known) + "."));
      }
    }
    if (key.equals("choices") && items(text) != items(english)) {
      throw new BadInputException(
          "There must be "
              + items(english)
              + " choices, one a line in the order of the English, between triple quotes.");
    }
    if (key.equals("language") && !isLanguageTag(text)) {
      throw new BadInputException(
          "The language "
              + Words.quote(text)
              + " is not a language tag. Use one such as \"de\" or \"pt-BR\".");
    }
    return text;
  }

  /** As strict as a browser, which will format no number for a tag that it cannot read. */
  private static boolean isLanguageTag(String text) {
    try {
      new Locale.Builder().setLanguageTag(text);
      return text.matches("[A-Za-z]{2,3}(-[A-Za-z]{4})?(-([A-Za-z]{2}|\\d{3}))?(-\\w{5,8})?");
    } catch (IllformedLocaleException e) {
      return false;
    }
  }

  private static List<String> placeholders(String text) {
    return PLACEHOLDER.matcher(text).results().map(MatchResult::group).distinct().toList();
  }

  private static long items(String text) {
    return text.lines().filter(line -> !line.isBlank()).count();
  }
}
