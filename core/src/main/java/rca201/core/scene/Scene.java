package rca201.core.scene;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Words;
import rca201.core.view.View;

/**
 * Named settings with a caption. A scene always resets the boundary, the thetas and the state.
 * Other settings keep their values unless the scene mentions them.
 *
 * @param duration how long a playlist shows it, if it is timed
 * @param overlay the settings that apply only while it is shown, including any pause
 */
public record Scene(Change change, @Nullable Duration duration, Overlay overlay) {
  /** Above this many steps a second, a run is assumed to be for data and not for watching. */
  private static final double FASTEST_WATCHED = 60;

  private static final Change FRESH =
      Change.NONE
          .with(Key.BOUNDARY, "stochastic")
          .with(Key.THETA_LEFT, "0,0,0")
          .with(Key.THETA_RIGHT, "0,0,0")
          .with(Key.STATE, "ness")
          .with(Key.CAPTION, "");

  public static final List<Scene> BUILT_IN =
      List.of(
          builtIn(
              "thin-gas",
              "A few walls drift in from both ends, and pass through one another.",
              Map.of("xi", "0.03", "omega", "0.03")),
          builtIn(
                  "dense-gas",
                  "In a crowd, the walls meet all the time, and yet none of them gets stuck.",
                  Map.of("xi", "3", "omega", "3"))
              .shownAs(null, 4.0),
          builtIn(
              "wind",
              "One end sends in far more walls than the other, so most drift one way, like a wind.",
              Map.of("xi", "0.3", "omega", "0.001")),
          builtIn(
                  "maximum-entropy",
                  "Every allowed pattern of full and empty cells is exactly as likely as every"
                      + " other.",
                  Map.of("xi", "1", "omega", "1"))
              .shownAs(View.OCCUPATION, 2.0),
          builtIn(
                  "vacuum",
                  "Where no wall passes, nothing travels, yet every cell blinks in a beat of"
                      + " three.",
                  Map.of("boundary", "ring", "state", "vacuum"))
              .shownAs(View.OCCUPATION, 2.0),
          builtIn(
                  "collision",
                  "When two walls meet, they pass through each other and travel on unchanged.",
                  // They meet at 25% and 75%. At the ring's cut, a meeting would look like a
                  // bounce.
                  Map.of("boundary", "ring", "state", "plus@50% minus@100%"))
              .shownAs(View.SOLITONS, 8.0),
          builtIn(
                  "mirror",
                  "Two full cells side by side never change. Like a mirror, they turn back every"
                      + " wall.",
                  Map.of("boundary", "ring", "state", "plus@20% mirror@75%"))
              .shownAs(View.SOLITONS, null),
          builtIn(
              "rewind",
              "The rule forgets nothing: when it runs backwards, the walls go back the way they"
                  + " came.",
              Map.of("boundary", "ring", "xi", "0.2", "omega", "0.2", "rewind_after", "120")),
          builtIn(
              "filling",
              "The row starts with no walls. They come in at both ends, until as many leave as"
                  + " enter.",
              Map.of("xi", "0.7", "omega", "0.3", "state", "vacuum")),
          builtIn(
              "window",
              "No wall bounces back at the ends, as if this were a window on an endless row.",
              Map.of("xi", "0.1", "omega", "0.1", "ends", "transparent")));

  /** Moves any pause into the overlay, so that the pause ends when the scene does. */
  public Scene {
    if (Boolean.TRUE.equals(Overlay.of(change).paused())) {
      overlay = overlay.withPaused(true);
    }
  }

  public Scene(Change change, @Nullable Duration duration) {
    this(change, duration, Overlay.NONE);
  }

  private static Scene builtIn(String name, String caption, Map<String, String> values) {
    return of(Change.of(values).with(Key.NAME, name).with(Key.CAPTION, caption), null);
  }

  private Scene shownAs(@Nullable View view, @Nullable Double rate) {
    return new Scene(change, duration, new Overlay(rate, null, view, null));
  }

  public static Scene of(Change mentioned, @Nullable Duration duration) {
    return new Scene(FRESH.then(mentioned), duration);
  }

  public static Scene named(String name, List<Scene> known) {
    return known.get(Words.indexIn("scene", name, known.stream().map(Scene::name).toList()));
  }

  /** The overlay, without a built-in scene's rate if the run is slower or is too fast to watch. */
  public Overlay overlayAt(double rate) {
    Double own = overlay.rate();
    boolean yields =
        own != null
            && (rate < own || rate > FASTEST_WATCHED)
            && BUILT_IN.stream().anyMatch(builtIn -> builtIn.change.equals(change));
    return yields ? overlay.withRate(null) : overlay;
  }

  public String name() {
    return change.get(Key.NAME).orElse("").strip();
  }
}
