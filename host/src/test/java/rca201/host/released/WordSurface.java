package rca201.host.released;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import rca201.core.input.BadInputException;
import rca201.core.scene.Change;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.device.cli.DeviceMain;
import rca201.device.config.DeviceConfig;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.host.cli.HostMain;
import rca201.host.web.VisitorText;
import rca201.io.cli.FaultException;
import rca201.io.file.SceneFile;

/** The words that users type: commands, flags, keys, and the values that are picked from a list. */
final class WordSurface {
  /** The refusal of this word lists those that the program knows. */
  private static final String NONSENSE = "zzzzzzzzzz";

  private WordSurface() {}

  static List<String> commands() {
    List<String> lines = new ArrayList<>();
    for (Class<?> main : List.of(HostMain.class, DeviceMain.class)) {
      CommandSpec program = new CommandLine(main).getCommandSpec();
      addCommand(lines, program.name(), program);
    }
    return lines;
  }

  private static void addCommand(List<String> lines, String name, CommandSpec command) {
    // On one line, since a new argument that must be given breaks every script.
    lines.add(
        name
            + " needs "
            + command.args().stream()
                .filter(ArgSpec::required)
                .map(arg -> arg instanceof OptionSpec flag ? flag.longestName() : "an argument")
                .sorted()
                .collect(joining(", ", "{", "}")));
    command
        .positionalParameters()
        .forEach(argument -> lines.add(name + " takes argument " + argument.index().min()));
    for (OptionSpec flag : command.options()) {
      for (String spelling : flag.names()) {
        if (flag.arity().min() == 0) {
          lines.add(name + " " + spelling);
        }
        if (flag.arity().max() > 0) {
          lines.add(name + " " + spelling + " VALUE");
        }
      }
    }
    command
        .subcommands()
        .forEach((word, below) -> addCommand(lines, name + " " + word, below.getCommandSpec()));
  }

  static List<String> keys(Path folder) {
    List<String> lines = new ArrayList<>();
    for (String section : choices(() -> configure(folder, NONSENSE + "." + NONSENSE + "=1"))) {
      addKeys(
          lines,
          "config " + section + ".",
          (key, value) -> configure(folder, section + "." + key + "=" + value));
    }
    addKeys(
        lines,
        "scene ",
        (key, value) -> SceneFile.parse("scene", key + " = '" + value + "'", Settings.DEFAULT));
    addKeys(
        lines, "order ", (key, value) -> Change.of(Map.of(key, value)).applyTo(Settings.DEFAULT));
    addKeys(lines, "visitor-text ", (key, value) -> readVisitorText(folder, key + " = 'en'"));
    Scene.BUILT_IN.forEach(scene -> lines.add("built-in scene " + scene.name()));
    return lines;
  }

  private static void addKeys(List<String> lines, String where, BiConsumer<String, String> set) {
    for (String key : choices(() -> set.accept(NONSENSE, "1"))) {
      lines.add(where + key);
      // A name that is given as an address might be looked up.
      choices(() -> set.accept(key, key.equals("address") ? "127.0.0.1" : NONSENSE))
          .forEach(value -> lines.add(where + key + " = " + value));
    }
  }

  private static void configure(Path folder, String assignment) {
    DeviceConfig.read(null, List.of(assignment), new Board(folder), new Notices(text -> {}));
  }

  private static void readVisitorText(Path folder, String text) {
    try {
      VisitorText.read(Files.writeString(folder.resolve("words.toml"), text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> choices(Runnable attempt) {
    try {
      attempt.run();
      return List.of();
    } catch (BadInputException | FaultException refusal) {
      Matcher list = Pattern.compile("Use one of: ([^.]*)\\.").matcher(refusal.getMessage());
      return list.find() ? Arrays.asList(list.group(1).split(", ")) : List.of();
    }
  }
}
