package rca201.host.send;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import rca201.core.input.BadInputException;
import rca201.core.lattice.Configuration;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Overlay;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.io.file.SceneFile;
import rca201.io.file.TextLines;

/** Parses a file of scenes or configurations into changes to send. It can read it repeatedly. */
final class SendFile {
  private static final Pattern COMMENT = Pattern.compile("\\s*+(#.*)?");
  private static final Pattern RLE = Pattern.compile("\\s*+x\\s*+=\\s*+\\d++\\s*+,\\s*+y\\s*+=.*");
  private static final Pattern TOML =
      Pattern.compile(
          "(?i)(?!\\s*+\"?sep\\s*+=)\\h*+(\\[\\[?+\\s*+['\"]?(?!true|false)\\p{L}[^,]*|['\"]?[\\w.-]++['\"]?\\h*+=.*)");

  /** Receives each change, and the time to wait before sending the next. */
  interface Receiver {
    void take(String label, Change change, Duration stay);
  }

  private final Settings device;
  private final Duration usualStay;
  private final Receiver receiver;
  private final Consumer<String> notes;
  private Settings lasting;
  private Change puttingBack = Change.NONE;

  /** {@code notes} is told of each line of text that is skipped. */
  SendFile(Settings device, Duration usualStay, Receiver receiver, Consumer<String> notes) {
    this.device = device;
    this.usualStay = usualStay;
    this.receiver = receiver;
    this.notes = notes;
    lasting = device;
  }

  /** Reads the whole file, and validates each entry against the settings before passing it on. */
  void read(TextLines lines) {
    ConfigurationTable table = new ConfigurationTable(this::takeConfiguration, notes);
    StringBuilder head = new StringBuilder();
    String line = lines.next();
    for (;
        line != null && COMMENT.matcher(line).matches() && head.length() < TextLines.LONGEST_FILE;
        line = lines.next()) {
      head.append('\n');
      // The table sees comments too, because numpy writes its header as a comment.
      table.read(line, lines.place());
    }
    if (line != null && RLE.matcher(line).matches()) {
      throw new BadInputException(
              "This is a pattern in Golly's RLE, which is not read here. Give one configuration on"
                  + " each line, with 0 or 1 for each site, such as 01000100.")
          .at(lines.place());
    }
    if (line != null && TOML.matcher(line).matches()) {
      SceneFile.parse(lines.name(), head + line + "\n" + lines.readAll(), device)
          .forEach(this::takeScene);
      return;
    }
    for (; line != null; line = lines.next()) {
      table.read(line, lines.place());
    }
    table.end(lines.name());
  }

  /** The device gets only plain settings, so the next change undoes a scene's temporary ones. */
  private void takeScene(Scene scene) {
    Overlay overlay = scene.overlay();
    Change change = puttingBack.then(scene.change()).then(overlay.taking(overlay.over(lasting)));
    lasting = Overlay.of(scene.change()).withPaused(false).over(lasting);
    puttingBack = overlay.taking(lasting);
    Duration stay = requireNonNullElse(scene.duration(), usualStay);
    if (change.get(Key.STEPS).isPresent()) {
      // The device pauses after the steps, so the next scene must unpause it, without waiting.
      puttingBack = puttingBack.with(Key.PAUSED, "false");
      stay = Duration.ZERO;
    }
    receiver.take(scene.name(), change, stay);
  }

  private void takeConfiguration(String place, Configuration configuration) {
    Change change = Change.NONE.with(Key.STATE, configuration.toString());
    try {
      change.applyAtStart(device);
    } catch (BadInputException e) {
      throw e.at(place);
    }
    receiver.take(place, change, usualStay);
  }
}
