package rca201.host.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rca201.core.input.BadInputException;
import rca201.host.report.internal.WordsFile;
import rca201.io.file.TomlTables;
import rca201.io.staff.internal.StaffFile;
import rca201.io.staff.internal.StaffSettings;

/**
 * The staff's changes to the visitor screen's words, which are kept beside the log. Their names are
 * "words.de.title" and "words.de.captions.wind".
 */
final class StaffWords {
  private static final Pattern NAME =
      Pattern.compile("words\\.(" + WordsFile.TAG + ")(\\.captions)?\\.(.+)");
  private static final int MOST_LANGUAGES = 8;
  private static final long POLL_NANOS = 2_000_000_000;

  private final ObjectNode configured;
  private final StaffFile file;
  private ObjectNode shown;
  private long polledNanos = System.nanoTime() - POLL_NANOS;

  StaffWords(ObjectNode configured, Path log) {
    this.configured = configured;
    shown = configured;
    file =
        new StaffFile(
            log.resolveSibling("staff-words.toml"),
            (words, note) -> {
              ObjectNode next = over(words);
              return () -> shown = next;
            });
  }

  ObjectNode configured() {
    return configured;
  }

  /** What the screen is to show. It asks each second, and so notices a stick that comes late. */
  synchronized ObjectNode shown() {
    if (System.nanoTime() - polledNanos >= POLL_NANOS) {
      polledNanos = System.nanoTime();
      file.poll();
    }
    return shown;
  }

  synchronized StaffSettings settings() {
    file.poll();
    return file.settings();
  }

  synchronized String whyNotLasting() {
    return file.whyNotLasting();
  }

  synchronized String problem() {
    return file.problem();
  }

  synchronized void replace(StaffSettings words) {
    file.replace(words, "");
  }

  /** The configured words with these in their place. Each is checked as the visitor text's are. */
  ObjectNode over(StaffSettings words) {
    ObjectNode all = configured.deepCopy();
    words
        .values()
        .forEach(
            (name, lines) -> {
              try {
                put(all, name, String.join("\n", lines));
              } catch (BadInputException e) {
                // The line within the one-line file that was checked would only mislead.
                throw new BadInputException(
                        String.valueOf(e.getMessage()).replaceFirst("^:\\d+: ", ""))
                    .at(words.placeOf(name));
              }
            });
    return all;
  }

  private static void put(ObjectNode all, String name, String text) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new BadInputException(
          "This is not the name of a text. Write it like \"en.title\" or \"de.captions.wind\".");
    }
    String tag = parts.group(1);
    String within = requireNonNullElse(parts.group(2), "");
    String key = parts.group(3);
    ObjectNode alone =
        VisitorText.of(
            new WordsFile(
                "",
                "["
                    + tag
                    + within
                    + "]\n"
                    + TomlTables.quote(key)
                    + " = "
                    + TomlTables.quote(text)));
    ObjectNode language = language(all, tag);
    (within.isEmpty() ? language : language.withObjectProperty("captions"))
        .set(key, (within.isEmpty() ? alone : alone.path("captions")).get(key));
  }

  /** One that the config lacks, as on a new card, is added. */
  private static ObjectNode language(ObjectNode all, String tag) {
    ArrayNode translations = all.withArrayProperty("translations");
    for (JsonNode known : Stream.concat(Stream.of(all), translations.valueStream()).toList()) {
      if (known.path("language").asText().equalsIgnoreCase(tag)) {
        return (ObjectNode) known;
      }
    }
    if (translations.size() + 1 == MOST_LANGUAGES) {
      throw new BadInputException(
          "The screen has room for " + MOST_LANGUAGES + " languages. Leave this one out.");
    }
    ObjectNode added = VisitorText.read(null).put("language", tag);
    added.remove("translations");
    translations.add(added);
    return added;
  }
}
