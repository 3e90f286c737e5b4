package rca201.device.engine;

import java.time.Duration;
import java.util.List;
import rca201.core.input.BadInputException;
import rca201.core.scene.Change;
import rca201.core.scene.Scene;
import rca201.device.health.Notices;

/** Which scene comes next, and when. */
final class Playlist {
  private static final long NEVER = Long.MAX_VALUE;

  private final List<Scene> scenes;
  private final Stage stage;
  private final Notices notices;
  private int index;
  private long endsMillis = NEVER;

  Playlist(Program program, Stage stage, Notices notices) {
    this.stage = stage;
    this.notices = notices;
    scenes = program.playlist();
    index = scenes.stream().map(Scene::name).toList().indexOf(stage.settings().name());
    if (program.autoplay()) {
      time(scenes.get(Math.max(0, index)), 0);
    }
  }

  boolean isPlaying() {
    return endsMillis != NEVER;
  }

  void stop() {
    endsMillis = NEVER;
    notices.clear(Notices.Topic.SCENES, "Other settings have replaced the skipped scene.");
  }

  void keepTime(long nowMillis) {
    if (nowMillis >= endsMillis && !stage.isHeld()) {
      next(nowMillis);
    }
  }

  void next(long nowMillis) {
    index = (index + 1) % scenes.size();
    Scene scene = scenes.get(index);
    try {
      stage.show(scene, Change.NONE, nowMillis);
      notices.clear(Notices.Topic.SCENES, "The playlist has moved on.");
    } catch (BadInputException e) {
      notices.raise(
          Notices.Topic.SCENES, "Skipped the scene " + scene.name() + ". " + e.getMessage());
    }
    time(scene, nowMillis);
  }

  private void time(Scene scene, long nowMillis) {
    Duration duration = scene.duration();
    endsMillis = duration == null ? NEVER : nowMillis + duration.toMillis();
  }
}
