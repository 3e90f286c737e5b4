package rca201.core.scene;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Words;

/** New values for some settings, as text. Each has been checked by itself. Immutable. */
public final class Change {
  public static final Change NONE = new Change(new EnumMap<>(Key.class));

  private final Map<Key, String> values;

  private Change(Map<Key, String> values) {
    this.values = values;
  }

  /** Reads keys and values as they come over the link. */
  public static Change of(Map<String, String> texts) {
    Change change = NONE;
    for (Map.Entry<String, String> entry : texts.entrySet()) {
      change = change.with(Key.named(entry.getKey()), entry.getValue());
    }
    return change;
  }

  public static Change of(Action action) {
    return NONE.with(Key.ACTION, Words.of(action));
  }

  public Change with(Key key, String text) {
    new SettingsBuilder(Settings.DEFAULT).set(key, text);
    return then(new Change(Map.of(key, text)));
  }

  /** Like {@link #with}, for a flag that may have been left out. */
  public Change withIfGiven(Key key, @Nullable Object value) {
    return value == null ? this : with(key, value.toString());
  }

  /** Both changes; where they differ, the later one holds. */
  public Change then(Change later) {
    Map<Key, String> both = new EnumMap<>(Key.class);
    both.putAll(values);
    both.putAll(later.values);
    return new Change(both);
  }

  public Optional<String> get(Key key) {
    return Optional.ofNullable(values.get(key));
  }

  public Optional<Start> start() {
    return get(Key.STATE).map(Start::parse);
  }

  public Optional<Action> action() {
    return get(Key.ACTION).map(text -> Words.choose("action", text, Action.class));
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** This change, taking its number of sites from a written-out state if it names none. */
  public Change sizedByState() {
    return get(Key.SITES).isEmpty() && start().orElse(null) instanceof Start.Written written
        ? with(Key.SITES, Integer.toString(written.configuration().sites()))
        : this;
  }

  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach((key, text) -> texts.put(key.text(), text));
    return texts;
  }

  /** The settings after this change; refused if the values do not fit together. */
  public Settings applyTo(Settings before) {
    SettingsBuilder builder = new SettingsBuilder(before);
    values.forEach(builder::set);
    Settings after = builder.build();
    boolean leavesScene =
        values.containsKey(Key.STATE) || !after.physics().equals(before.physics());
    if (leavesScene) {
      // The old caption would describe something that is no longer shown.
      builder.set(Key.NAME, get(Key.NAME).orElse(""));
      builder.set(Key.CAPTION, get(Key.CAPTION).orElse(""));
    }
    return builder.build();
  }

  /** Like {@link #applyTo}, but also refuses a state that a chain could not start from. */
  public Settings applyAtStart(Settings before) {
    Settings after = applyTo(before);
    start()
        .filter(start -> !(start instanceof Start.Steady))
        .ifPresent(start -> start.build(after.physics(), null, probability -> false));
    return after;
  }
}
