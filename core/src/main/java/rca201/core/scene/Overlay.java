package rca201.core.scene;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.core.view.View;

/**
 * New values for the settings that change without a new segment; null leaves one alone. Laid over
 * the lasting settings for a while, they need no undoing afterwards.
 */
public record Overlay(
    @Nullable Double rate,
    @Nullable Boolean paused,
    @Nullable View view,
    @Nullable Double brightness) {
  public static final Overlay NONE = new Overlay(null, null, null, null);

  /** Those of these settings that a change mentions. */
  public static Overlay of(Change change) {
    Change mentioned = Change.NONE;
    for (Key key : List.of(Key.RATE, Key.PAUSED, Key.VIEW, Key.BRIGHTNESS)) {
      mentioned = mentioned.withIfGiven(key, change.get(key).orElse(null));
    }
    Settings values = mentioned.applyTo(Settings.DEFAULT);
    return new Overlay(
        change.get(Key.RATE).isPresent() ? values.rate() : null,
        change.get(Key.PAUSED).isPresent() ? values.paused() : null,
        change.get(Key.VIEW).isPresent() ? values.view() : null,
        change.get(Key.BRIGHTNESS).isPresent() ? values.brightness() : null);
  }

  public Overlay withRate(@Nullable Double changed) {
    return new Overlay(changed, paused, view, brightness);
  }

  public Overlay withPaused(@Nullable Boolean changed) {
    return new Overlay(rate, changed, view, brightness);
  }

  /** This overlay, less the settings that the other has. */
  public Overlay without(Overlay other) {
    return new Overlay(
        other.rate == null ? rate : null,
        other.paused == null ? paused : null,
        other.view == null ? view : null,
        other.brightness == null ? brightness : null);
  }

  public Settings over(Settings under) {
    return new Settings(
        under.physics(),
        under.rewindAfter(),
        requireNonNullElse(rate, under.rate()),
        requireNonNullElse(paused, under.paused()),
        requireNonNullElse(view, under.view()),
        requireNonNullElse(brightness, under.brightness()),
        under.name(),
        under.caption());
  }

  /** The change that gives each setting of this overlay the value that it has in {@code from}. */
  public Change taking(Settings from) {
    return Change.NONE
        .withIfGiven(Key.RATE, rate == null ? null : from.rateText())
        .withIfGiven(Key.PAUSED, paused == null ? null : from.paused())
        .withIfGiven(Key.VIEW, view == null ? null : Words.of(from.view()))
        .withIfGiven(Key.BRIGHTNESS, brightness == null ? null : Numbers.plain(from.brightness()));
  }
}
