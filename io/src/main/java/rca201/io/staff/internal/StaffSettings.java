package rca201.io.staff.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.io.file.Table;
import rca201.io.file.TomlTables;
import rca201.io.internal.Checksums;

/**
 * Staff settings as unchecked text, keyed by names such as "display.brightness". {@code places}
 * gives the file and line of each setting, where known, for error messages.
 *
 * @param places where each was written, such as a file and line; otherwise its name stands for that
 */
public record StaffSettings(Map<String, List<String>> values, Map<String, String> places) {
  public static final StaffSettings NONE = new StaffSettings(Map.of(), Map.of());

  /** The name of the section for the visitor screen's texts, which the host stores. */
  public static final String WORDS = "words";

  /** The largest allowed size of a file of staff settings. */
  public static final int MOST_BYTES = 60_000;

  private static final int MOST_SALVAGED_LINES = 1000;
  static final char UNDECODABLE = 0xFFFD;

  /** Refuses any key that staff may not set. */
  public static StaffSettings parse(String name, String toml) {
    requireRoom(name, toml);
    Map<String, List<String>> values = new TreeMap<>();
    Map<String, String> places = new HashMap<>();
    for (Table table : TomlTables.parse(name, toml)) {
      for (String key : table.keys()) {
        String whole = table.title() + "." + key;
        table.blaming(key, () -> checkedName(whole));
        values.put(whole, table.readEach(key, text -> text));
        places.put(whole, table.placeOf(key));
      }
    }
    return new StaffSettings(values, places);
  }

  /** The settings on those lines of a damaged file that can still be read. */
  static StaffSettings salvage(String toml) {
    StaffSettings found = NONE;
    String heading = "";
    for (String line : toml.lines().limit(MOST_SALVAGED_LINES).map(String::strip).toList()) {
      try {
        if (line.startsWith("[")) {
          heading = line;
        } else if (line.indexOf(UNDECODABLE) < 0) {
          found = found.with(parse("", heading + "\n" + line).values);
        }
      } catch (BadInputException damagedLine) {
        // This line is skipped. The caller reports the file's first fault.
      }
    }
    return found;
  }

  private static void requireRoom(String name, String toml) {
    if (toml.getBytes(UTF_8).length > MOST_BYTES) {
      String limit = "Staff settings can take up to " + Numbers.counted(MOST_BYTES, "byte");
      throw new BadInputException(limit + ". Shorten the words or the hours.").at(name);
    }
  }

  private static String checkedName(String name) {
    if (StaffKey.at(name).isEmpty() && !isWord(name)) {
      String given = Words.quote(name.replaceFirst("^\\.", ""));
      String all = Arrays.stream(StaffKey.values()).map(StaffKey::path).collect(joining(", "));
      throw new BadInputException(given + " is not a staff setting. They are " + all + ".");
    }
    return name;
  }

  /** Returns a copy with the given changes. A null value removes the setting. */
  public StaffSettings with(Map<String, ? extends @Nullable List<String>> changes) {
    Map<String, List<String>> after = new TreeMap<>(values);
    changes.forEach(
        (name, texts) -> {
          if (texts == null) {
            after.remove(name);
          } else {
            after.put(checkedName(name), List.copyOf(texts));
          }
        });
    StaffSettings changed = new StaffSettings(after, Map.of());
    requireRoom("These settings", changed.toml());
    return changed;
  }

  /** Returns a copy without the invalid items. A setting with no item left is removed. */
  public StaffSettings without(Map<String, Unfit> unfit) {
    Map<String, List<String>> rest = new TreeMap<>(values);
    unfit.forEach(
        (name, bad) -> {
          List<String> texts = new ArrayList<>(values.getOrDefault(name, List.of()));
          texts.removeAll(bad.texts());
          rest.compute(name, (unused, old) -> texts.isEmpty() ? null : texts);
        });
    return new StaffSettings(rest, places);
  }

  public static boolean isWord(String name) {
    return name.startsWith(WORDS + ".");
  }

  public Map<String, @Nullable List<String>> changesTo(StaffSettings other) {
    Map<String, @Nullable List<String>> changes = new HashMap<>();
    Stream.concat(values.keySet().stream(), other.values.keySet().stream())
        .filter(name -> differs(other, name))
        .forEach(name -> changes.put(name, other.values.get(name)));
    return changes;
  }

  public boolean differs(StaffSettings other, String name) {
    return !Objects.equals(values.get(name), other.values.get(name));
  }

  /** Returns only the [words] section if {@code words} is true, and otherwise all the rest. */
  public StaffSettings part(boolean words) {
    Map<String, List<String>> part = new TreeMap<>(values);
    part.keySet().removeIf(name -> isWord(name) != words);
    return new StaffSettings(part, places);
  }

  public String placeOf(String name) {
    return places.getOrDefault(name, name);
  }

  /** Writes the settings as TOML in sorted order, so that equal settings give equal text. */
  public String toml() {
    StringBuilder toml = new StringBuilder();
    String section = "";
    for (Map.Entry<String, List<String>> setting : new TreeMap<>(values).entrySet()) {
      String[] name = setting.getKey().split("\\.", 2);
      if (!name[0].equals(section)) {
        toml.append(section.isEmpty() ? "[" : "\n[").append(name[0]).append("]\n");
        section = name[0];
      }
      List<String> texts = setting.getValue();
      boolean isList =
          texts.size() != 1 || StaffKey.at(setting.getKey()).filter(StaffKey::isList).isPresent();
      String key = name[1].matches("\\w+") ? name[1] : quote(name[1]);
      String items = texts.stream().map(StaffSettings::literal).collect(joining(", "));
      toml.append(key).append(" = ").append(isList ? "[" + items + "]" : items).append('\n');
    }
    return toml.toString();
  }

  /** Writes a TOML value. It is left unquoted only if it would be read back as the same text. */
  private static String literal(String text) {
    return text.matches("true|false|0|[1-9]\\d{0,5}|(0|[1-9]\\d{0,5})\\.\\d{0,2}[1-9]")
        ? text
        : quote(text);
  }

  /** Quotes a TOML string without escaping non-ASCII letters, so that they stay readable. */
  private static String quote(String text) {
    Matcher specials = Pattern.compile("[\\p{Cc}\"\\\\]").matcher(text);
    return '"' + specials.replaceAll(one -> Matcher.quoteReplacement(escaped(one.group()))) + '"';
  }

  private static String escaped(String special) {
    return special.equals("\n") ? "\\n" : Numbers.format("\\u%04x", (int) special.charAt(0));
  }

  /** A checksum of the settings, which changes whenever a value does. */
  public String revision() {
    return checksum(toml());
  }

  public static String checksum(String text) {
    return Long.toHexString(Checksums.crc32(text));
  }
}
