package rca201.io.staff.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
 * Staff settings as text, by names such as "display.brightness". Whoever uses a value checks it.
 *
 * @param places where each was written, such as a file and line; otherwise its name stands for that
 */
public record StaffSettings(Map<String, List<String>> values, Map<String, String> places) {
  public static final StaffSettings NONE = new StaffSettings(Map.of(), Map.of());

  /** The section of the visitor screen's words, which the host keeps. */
  public static final String WORDS = "words";

  /** The most that a file of settings may hold. */
  public static final int MOST_BYTES = 60_000;

  /** All that staff may set on the device. The guards and the wiring are not among them. */
  public static final List<String> DEVICE_KEYS =
      List.of(
          "display.brightness",
          "display.view",
          "chain.rate",
          "scenes.playlist",
          "scenes.duration",
          "hours.open",
          "hours.closed",
          "hours.zone",
          "hours.trust_clock");

  private static final Set<String> LISTS = Set.of("scenes.playlist", "hours.open", "hours.closed");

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

  private static void requireRoom(String name, String toml) {
    if (toml.getBytes(UTF_8).length > MOST_BYTES) {
      throw new BadInputException(
              "Staff settings can take up to "
                  + Numbers.counted(MOST_BYTES, "byte")
                  + ". Shorten the words or the hours.")
          .at(name);
    }
  }

  private static String checkedName(String name) {
    if (!DEVICE_KEYS.contains(name) && !name.startsWith(WORDS + ".")) {
      throw new BadInputException(
          Words.quote(name.replaceFirst("^\\.", ""))
              + " is not a staff setting. They are brightness and view in [display], rate in"
              + " [chain], playlist and duration in [scenes], and open, closed, zone and"
              + " trust_clock in [hours].");
    }
    return name;
  }

  /** With new values for some names. A null value removes the setting. */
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

  /** The changes that turn these settings into others. */
  Map<String, @Nullable List<String>> changesTo(StaffSettings other) {
    Map<String, @Nullable List<String>> changes = new HashMap<>();
    Stream.concat(values.keySet().stream(), other.values.keySet().stream())
        .filter(name -> differs(other, name))
        .forEach(name -> changes.put(name, other.values.get(name)));
    return changes;
  }

  public boolean differs(StaffSettings other, String name) {
    return !Objects.equals(values.get(name), other.values.get(name));
  }

  /** Only the words, or else all but the words. */
  public StaffSettings part(boolean words) {
    Map<String, List<String>> part = new TreeMap<>(values);
    part.keySet().removeIf(name -> name.startsWith(WORDS + ".") != words);
    return new StaffSettings(part, places);
  }

  public String placeOf(String name) {
    return places.getOrDefault(name, name);
  }

  /** Equal settings give equal text. */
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
      boolean isList = texts.size() != 1 || LISTS.contains(setting.getKey());
      toml.append(name[1].matches("\\w+") ? name[1] : quote(name[1]))
          .append(" = ")
          .append(
              texts.stream()
                  .map(StaffSettings::literal)
                  .collect(joining(", ", isList ? "[" : "", isList ? "]\n" : "\n")));
    }
    return toml.toString();
  }

  /** Bare only where it reads back as the same text. */
  private static String literal(String text) {
    return text.matches("true|false|0|[1-9]\\d{0,5}|(0|[1-9]\\d{0,5})\\.\\d{0,2}[1-9]")
        ? text
        : quote(text);
  }

  /** Letters of any script stay readable. */
  private static String quote(String text) {
    return '"'
        + Pattern.compile("[\\p{Cc}\"\\\\]")
            .matcher(text)
            .replaceAll(
                special ->
                    Matcher.quoteReplacement(
                        special.group().equals("\n")
                            ? "\\n"
                            : Numbers.format("\\u%04x", (int) special.group().charAt(0))))
        + '"';
  }

  /** Changes whenever a value does. */
  public String revision() {
    return checksum(toml());
  }

  public static String checksum(String text) {
    return Long.toHexString(Checksums.crc32(text));
  }
}
