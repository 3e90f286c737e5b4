package rca201.core.input;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and durations, read and written the same way in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,3})?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?\\d*(,\\d+)+(\\.\\d+)?([eE][+-]?\\d+)?");
  private static final Pattern DURATION = Pattern.compile("([\\d.,]+) ?(ms|s|min|m|h|d)");
  private static final double MAX_SECONDS = 3650 * 86_400.0;

  private Numbers() {}

  /** Parses a finite decimal number. An error message refers to the value as {@code name}. */
  public static double real(String name, String text) {
    String digits = text.strip();
    if (WITH_COMMA.matcher(digits).matches()) {
      throw new BadInputException(
          format(
              "%s = %s has a comma. Write decimals with a point (0.1), and no separator between"
                  + " thousands.",
              name, Words.shorten(digits)));
    }
    if (!DECIMAL.matcher(digits).matches() || Double.isInfinite(Double.parseDouble(digits))) {
      throw new BadInputException(
          name + " must be a number, such as 0.5 or 1e3, not " + Words.quote(text) + ".");
    }
    return Double.parseDouble(digits) + 0.0; // Adding zero turns -0.0 into 0.0.
  }

  public static double real(String name, String text, double min, double max) {
    return within(name, real(name, text), min, max);
  }

  /** Parses a whole number, which may be written like 1e6. */
  public static long whole(String name, String text, long min, long max) {
    boolean isNumeric =
        DECIMAL.matcher(text.strip()).matches() || WITH_COMMA.matcher(text.strip()).matches();
    if (!isNumeric || real(name, text, (double) min, (double) max) % 1 != 0) {
      throw new BadInputException(
          name + " must be a whole number, such as 144 or 1e3, not " + Words.quote(text) + ".");
    }
    return new BigDecimal(text.strip()).longValue();
  }

  public static double within(String name, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new BadInputException(
          format(
              "%s = %s is out of range. Use a value from %s to %s.",
              name, plain(value), plain(min), plain(max)));
    }
    return value;
  }

  /** Parses a positive duration such as 90s, 45m or 30d. */
  public static Duration duration(String name, String text) {
    Matcher match = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw new BadInputException(
          format(
              "%s must be a number with a unit, such as 90s, 45m, 12h or 30d, not %s.",
              name, Words.quote(text)));
    }
    double unitSeconds =
        switch (match.group(2)) {
          case "ms" -> 0.001;
          case "s" -> 1;
          case "h" -> 3600;
          case "d" -> 86_400;
          default -> 60;
        };
    double seconds = real(name, match.group(1)) * unitSeconds;
    if (seconds < 0.001 || seconds > MAX_SECONDS) {
      throw new BadInputException(
          name + " = " + text + " is out of range. Use a duration from 1ms to 3650d.");
    }
    return Duration.ofMillis(Math.round(seconds * 1000));
  }

  /** The shortest text that reads back as the same value: 144, 0.0001. */
  public static String plain(double value) {
    if (!Double.isFinite(value) || (value != 0 && Math.abs(Math.log10(Math.abs(value))) > 15)) {
      return Double.toString(value);
    }
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  public static String grouped(long count) {
    // This avoids String.format, which is too slow for a remark on each of a million segments.
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** A count with its noun: 1 step, 1,234 steps. */
  public static String counted(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
