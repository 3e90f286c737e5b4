package rca201.device.doctor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rca201.core.input.Words;
import rca201.device.health.Board;

/**
 * The Pi's config.txt, as its firmware reads it. Some [filters] depend on a monitor or a pin at
 * boot. So the file is evaluated with none of those true, with each one true, and with all true.
 */
final class ConfigTxt {
  private static final int LARGEST_FILE = 1 << 20;
  private static final int MOST_OPEN_FILTERS = 16;
  private static final int MOST_NAMED_LINES = 4;

  private final Board board;
  private final String text;
  private final Set<String> openFilters = new LinkedHashSet<>();
  private final List<EffectiveBootConfig> variants = new ArrayList<>();

  ConfigTxt(Board board, String text) {
    this.board = board;
    this.text = text;
    read(filter -> false);
    List.copyOf(openFilters).stream().limit(MOST_OPEN_FILTERS).forEach(one -> read(one::equals));
    if (openFilters.size() > 1) {
      read(filter -> true);
    }
  }

  static ConfigTxt of(Board board) {
    return new ConfigTxt(board, bytesOf(board, board.bootFolder() + "/config.txt").orElse(""));
  }

  /** Reads a boot file with one character for each byte, because the firmware counts bytes. */
  static Optional<String> bytesOf(Board board, String path) {
    try (InputStream in = Files.newInputStream(board.path(path))) {
      return Optional.of(new String(in.readNBytes(LARGEST_FILE), ISO_8859_1));
    } catch (IOException | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }

  private void read(Predicate<String> assumed) {
    Filters filters =
        new Filters(
            board,
            filter -> {
              openFilters.add(filter);
              return assumed.test(filter);
            });
    variants.add(new EffectiveBootConfig(board, filters, path(), text));
  }

  String path() {
    return board.bootFolder() + "/config.txt";
  }

  String text() {
    return text;
  }

  /** The settings in effect when no filter that depends on a monitor or a pin is true. */
  EffectiveBootConfig usual() {
    return variants.get(0);
  }

  boolean always(Predicate<EffectiveBootConfig> condition) {
    return variants.stream().allMatch(condition);
  }

  boolean ever(Predicate<EffectiveBootConfig> condition) {
    return variants.stream().anyMatch(condition);
  }

  /** Names the lines that conflict with a requirement or are ignored, in sentences to append. */
  String explain(BootRequirement need) {
    Predicate<String> bears = Pattern.compile(need.about(), Pattern.CASE_INSENSITIVE).asPredicate();
    EffectiveBootConfig boot =
        variants.stream().filter(need.met().negate()).findFirst().orElse(usual());
    Stream<String> against =
        boot.settings()
            .filter(each -> bears.test(each.text()) && !need.lines().contains(each.text()))
            .filter(
                each ->
                    each.name().equals(EffectiveBootConfig.OVERLAY)
                        || boot.last(each.name()).orElseThrow().equals(each))
            .map(each -> each.place() + " sets " + Words.printable(each.text()) + ".");
    Stream<String> inVain =
        boot.ignored().filter(line -> bears.test(line.text())).map(Object::toString);
    return Stream.concat(against, inVain)
            .distinct()
            .limit(MOST_NAMED_LINES)
            .map(sentence -> " " + sentence)
            .collect(joining())
        + (ever(need.met()) && !always(need.met())
            ? " It depends on "
                + Words.printable("[" + String.join("], [", openFilters) + "]")
                + ", which the firmware decides at each boot."
            : "");
  }

  /** Advice for when a requirement is not in effect: add its lines, or reboot if they are there. */
  String fix(BootRequirement need) {
    if (always(need.met())) {
      return "Reboot, since "
          + path()
          + " already asks for it. If it is still missing after a reboot, 'sudo vclog -m' shows the"
          + " firmware's reason.";
    }
    return "Add "
        + String.join(" and ", need.lines())
        + " to "
        + path()
        + (need.lines().size() > 1 ? ", each on a line of its own" : ",")
        + " under [all] at its end, and reboot.";
  }

  /** A warning, if there are lines that do not have the documented form. */
  Optional<Finding> slips() {
    List<String> slips =
        usual()
            .ignored()
            .filter(EffectiveBootConfig.Ignored::slip)
            .map(Object::toString)
            .distinct()
            .toList();
    int more = slips.size() - MOST_NAMED_LINES;
    return slips.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.warn(
                "config.txt",
                slips.stream().limit(MOST_NAMED_LINES).collect(joining(" "))
                    + (more > 0 ? " There are " + more + " more such lines." : ""),
                "Correct such lines, or put a # before them."));
  }
}
