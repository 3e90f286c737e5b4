package rca201.io.hours.internal;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import rca201.core.input.Words;

/** Parses and prints days of the week, such as "tue-fri", "Sat & Sun" or "weekdays". */
final class Weekdays {
  private Weekdays() {}

  /** Lower-cases text, turns "to" into "-" and "and" into ",", and drops square brackets. */
  static String tidied(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\p{Pd}−]", "-")
        .replaceAll("\\b(to|till|until|through)\\b|\\.\\.", " - ")
        .replaceAll("\\band\\b|[&+;]", ",")
        .replaceAll("[\\[\\]'\\s]+", " ")
        .strip();
  }

  /** The days that a tidied text names; empty if any of it is not a day. */
  static Optional<Set<DayOfWeek>> read(String text) {
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    String plain =
        text.replaceAll("\\b(daily|every ?day)\\b", "mon-sun")
            .replaceAll("\\bweekdays?\\b", "mon-fri")
            .replaceAll("\\bweekends?\\b", "sat-sun")
            .replaceAll("\\b(from|on)\\b|[.:]", " ")
            .replaceAll(" *- *", "-");
    for (String part : plain.split("[,/ ]+", -1)) {
      if (part.isEmpty()) {
        continue;
      }
      List<Optional<DayOfWeek>> ends =
          Arrays.stream(part.split("-", -1)).map(Weekdays::named).toList();
      if (ends.size() > 2 || ends.contains(Optional.<DayOfWeek>empty())) {
        return Optional.empty();
      }
      DayOfWeek last = ends.get(ends.size() - 1).orElseThrow();
      for (DayOfWeek day = ends.get(0).orElseThrow(); day != last; day = day.plus(1)) {
        days.add(day);
      }
      days.add(last);
    }
    return Optional.of(days);
  }

  static Optional<DayOfWeek> named(String word) {
    String singular = word.length() > 3 ? word.replaceFirst("s$", "") : word;
    return Arrays.stream(DayOfWeek.values())
        .filter(day -> singular.length() >= 2 && Words.of(day).startsWith(singular))
        .findFirst();
  }

  static String name(DayOfWeek day) {
    return day.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }

  /** Formats days as in "Mondays, Wednesday to Friday". A full or empty set gives "every day". */
  static String text(Set<DayOfWeek> days) {
    if (days.isEmpty() || days.size() == DayOfWeek.values().length) {
      return "every day";
    }
    List<String> runs = new ArrayList<>();
    for (DayOfWeek first : DayOfWeek.values()) {
      if (days.contains(first) && !days.contains(first.minus(1))) {
        DayOfWeek last = first;
        while (days.contains(last.plus(1))) {
          last = last.plus(1);
        }
        runs.add(last == first ? name(first) + "s" : name(first) + " to " + name(last));
      }
    }
    return String.join(", ", runs);
  }
}
