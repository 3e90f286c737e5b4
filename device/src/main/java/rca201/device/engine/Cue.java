package rca201.device.engine;

import java.util.List;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Overlay;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.core.scene.Start;

/** What it takes to begin again as the present segment did. */
record Cue(Settings lasting, Start start, Overlay overlay) {
  /** For the next boot, which starts unpaused, and takes a scene's overlay from its name. */
  Change asChange(List<Scene> scenes) {
    Overlay kept = overlay.withPaused(null);
    boolean isTheScenes =
        !kept.equals(Overlay.NONE)
            && scenes.stream()
                .filter(scene -> scene.name().equalsIgnoreCase(lasting.name()))
                .limit(1)
                .anyMatch(scene -> scene.overlayAt(lasting.rate()).withPaused(null).equals(kept));
    Change settings =
        isTheScenes
            ? lasting.asChange().with(Key.SCENE, lasting.name())
            : kept.over(lasting).asChange();
    return settings.with(Key.STATE, start.text());
  }
}
