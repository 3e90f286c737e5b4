package rca201.device.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Settings;
import rca201.device.engine.SettingsStore;
import rca201.device.health.Notices;
import rca201.io.cli.FaultException;
import rca201.io.file.Table;
import rca201.io.file.TextLines;
import rca201.io.file.TomlTables;
import rca201.io.file.WholeFile;

/**
 * The file that keeps settings across reboots. {@code configured} holds the config's own settings.
 * The device writes the file only when the host asks.
 *
 * @param configured the settings that the config gives by itself
 */
public record SavedSettings(@Nullable Path file, Settings configured) implements SettingsStore {
  @Override
  public void save(Change settings) {
    if (file == null) {
      throw new FaultException(
          "This device has nowhere to save settings. Start it with --config, or set"
              + " link.saved_settings to a file.");
    }
    StringBuilder text =
        new StringBuilder(
            "# Saved by 'rca201 send --save'. Delete this file, or send --forget, to follow the"
                + " config again.\n");
    Map<String, String> values = settings.texts();
    // The number of sites is not saved if it equals the config's, so it follows a new display.
    values.remove(Key.SITES.text(), Integer.toString(configured.physics().sites()));
    values.forEach((key, value) -> text.append(key + " = " + TomlTables.quote(value) + "\n"));
    WholeFile.write(file, out -> out.write(text.toString().getBytes(UTF_8)));
  }

  @Override
  public void forget() {
    try {
      if (file != null && Files.deleteIfExists(file)) {
        WholeFile.syncFolderOf(file);
      }
    } catch (IOException e) {
      throw FaultException.ofFile("delete", String.valueOf(file), e);
    }
  }

  /** Applies {@code use} to any saved settings. A bad file is only reported, so the show starts. */
  <T> Optional<T> load(Notices notices, Function<Change, T> use) {
    if (file == null || !Files.exists(file)) {
      return Optional.empty();
    }
    try {
      Change saved = Change.NONE;
      for (Table table : TomlTables.parse(file.toString(), TextLines.readFile(file))) {
        saved = saved.then(table.change(List.of(Key.values())));
      }
      if (saved.isEmpty()) {
        return Optional.empty();
      }
      T used = use.apply(saved);
      notices.clear(Notices.Topic.SAVED_SETTINGS, "The saved settings fit this config.");
      String advice = "'rca201 send --forget' drops them.";
      notices.say("Using the settings saved in " + file + " over the config's. " + advice);
      return Optional.of(used);
    } catch (BadInputException | FaultException e) {
      notices.raise(
          Notices.Topic.SAVED_SETTINGS,
          "Passing over the saved settings; save them again, or remove them with 'rca201 send"
              + " --forget'. "
              + e.getMessage());
      return Optional.empty();
    }
  }
}
