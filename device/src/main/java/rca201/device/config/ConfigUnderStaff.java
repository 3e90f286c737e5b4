package rca201.device.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.device.config.internal.StaffLayer;
import rca201.device.engine.Program;
import rca201.device.health.Notices;
import rca201.device.hours.OpeningHours;
import rca201.io.staff.internal.StaffSettings;

/** {@code sections} reads the config's texts again, as they were at the start. */
record ConfigUnderStaff(
    Supplier<Sections> sections, DisplayConfig display, SavedSettings saved, @Nullable Path file)
    implements StaffLayer {
  @Override
  public Show over(StaffSettings staff, boolean overSaved, Notices notices) {
    Sections laid = sections.get();
    staff.values().forEach((name, texts) -> laid.replace(name, texts, staff.placeOf(name)));
    ProgramReader reader = new ProgramReader(laid, display);
    Change onTop = Change.NONE;
    for (Key key : List.of(Key.BRIGHTNESS, Key.VIEW, Key.RATE)) {
      if (overSaved
          && staff.values().keySet().stream().anyMatch(name -> name.endsWith("." + key.text()))) {
        onTop = onTop.withIfGiven(key, reader.configured().asChange().get(key).orElse(null));
      }
    }
    boolean ownPlaylist =
        overSaved && staff.values().keySet().stream().anyMatch(name -> name.startsWith("scenes."));
    return new Show(
        ownPlaylist ? reader.unsaved() : reader.read(saved, onTop, notices),
        OpeningHours.read(laid.get("hours")).orElse(null),
        reader.configured());
  }

  @Override
  public Map<String, List<String>> configured() {
    Sections config = sections.get();
    ProgramReader reader = new ProgramReader(config, display);
    Map<String, List<String>> values = new TreeMap<>();
    for (String name : StaffSettings.DEVICE_KEYS) {
      String[] parts = name.split("\\.", 2);
      values.put(name, config.get(parts[0]).readEach(parts[1], text -> text));
    }
    Settings settings = reader.configured();
    values.put("display.brightness", List.of(Numbers.plain(settings.brightness())));
    values.put("display.view", List.of(Words.of(settings.view())));
    values.put("chain.rate", List.of(settings.rateText()));
    Program program = reader.unsaved();
    values.put(
        "scenes.playlist",
        program.autoplay() ? program.playlist().stream().map(Scene::name).toList() : List.of());
    return values;
  }
}
