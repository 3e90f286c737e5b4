package rca201.device.doctor;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import rca201.device.health.Board;

/** The kernel's command line: the words on the first line of cmdline.txt, up to a "--". */
record Cmdline(String path, String text) {
  static final String BUFFER = "spidev.bufsiz=";
  private static final Pattern WORD = Pattern.compile("(?:[^\\s\"]++|\"[^\"]*+\"?+)++");

  /** config.txt can name another file for it. */
  static Cmdline of(Board board, ConfigTxt configTxt) {
    Reading reading = configTxt.usual();
    String name = reading.last("cmdline").map(Reading.Setting::value).orElse("cmdline.txt");
    String prefix = reading.last("os_prefix").map(Reading.Setting::value).orElse("");
    String path = board.bootFolder() + "/" + name.replaceFirst("^/+", "");
    String prefixed = board.bootFolder() + "/" + prefix + name;
    if (!name.startsWith("/") && ConfigTxt.bytesOf(board, prefixed).isPresent()) {
      path = prefixed;
    }
    return new Cmdline(path, ConfigTxt.bytesOf(board, path).orElse(""));
  }

  /** What the kernel was started with. */
  static Cmdline running(Board board) {
    return new Cmdline("/proc/cmdline", board.read("/proc/cmdline").orElse(""));
  }

  private List<MatchResult> words() {
    return WORD.matcher(text.lines().findFirst().orElse(""))
        .results()
        .takeWhile(word -> !word.group().equals("--"))
        .toList();
  }

  /** Whether there is a line to add to. A card with only our words on it would not boot. */
  boolean isUsable() {
    return !words().isEmpty() && text.indexOf('\0') < 0;
  }

  /** Whether it asks for a read-only root, as raspi-config does. */
  boolean asksForOverlayRoot() {
    return words().stream()
        .map(MatchResult::group)
        .filter(word -> word.startsWith("overlayroot="))
        .reduce((older, newer) -> newer)
        .filter(word -> !word.matches("overlayroot=\"?(disabled)?\"?"))
        .isPresent();
  }

  /** A word that puts a console on one of these ports. */
  Optional<String> console(Set<String> ports) {
    return words().stream().map(MatchResult::group).filter(isConsoleOn(ports)).findFirst();
  }

  static Predicate<String> isConsoleOn(Set<String> ports) {
    return word -> word.startsWith("console=") && ports.contains(word.split("[=,]", -1)[1]);
  }

  /** The SPI buffer that it asks for. The last word counts. */
  Optional<Long> bufferBytes() {
    return words().stream()
        .map(MatchResult::group)
        .filter(word -> word.startsWith(BUFFER))
        .reduce((older, newer) -> newer)
        .map(word -> word.substring(BUFFER.length()))
        .filter(value -> value.matches("\\d{1,9}|0x\\p{XDigit}{1,8}"))
        .map(Reading::number);
  }

  /** A sentence, after a space, if it speaks of the SPI buffer in a way that the kernel misses. */
  String bufferSlip() {
    int at = text.indexOf("bufsiz");
    if (at < 0 || bufferBytes().isPresent()) {
      return "";
    }
    String why = "is not one word of the form " + BUFFER + "NUMBER";
    if (text.substring(0, at).lines().count() > 1) {
      why = "is not on the first line, and the firmware reads no other";
    } else if (text.contains("," + BUFFER)) {
      why = "has a comma before it, where the kernel wants a space";
    }
    return " In " + path + ", spidev.bufsiz " + why + ".";
  }

  Cmdline without(Predicate<String> unwanted) {
    for (MatchResult word : words()) {
      if (unwanted.test(word.group())) {
        String before = text.substring(0, word.start());
        String after = text.substring(word.end());
        String rest =
            before.isBlank() ? after.replaceFirst("^[ \t]+", "") : before.stripTrailing() + after;
        return new Cmdline(path, rest).without(unwanted);
      }
    }
    return this;
  }

  Cmdline with(String word) {
    int end = words().stream().mapToInt(MatchResult::end).max().orElse(0);
    return new Cmdline(path, text.substring(0, end) + " " + word + text.substring(end));
  }
}
