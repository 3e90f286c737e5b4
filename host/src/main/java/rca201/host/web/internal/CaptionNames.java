package rca201.host.web.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import rca201.core.input.Words;
import rca201.core.scene.Scene;

/** Finds the visitor text's captions that name no scene, and so would never be shown. */
public final class CaptionNames {
  private CaptionNames() {}

  /** A warning for each name that is not among these scenes. */
  public static List<String> unknown(JsonNode words, Collection<String> scenes) {
    return words.findValues("captions").stream()
        .flatMap(JsonNode::propertyStream)
        .map(Map.Entry::getKey)
        .distinct()
        .filter(name -> !scenes.contains(name))
        .map(
            name ->
                "A caption of the visitor text is not shown, because no scene has its name. "
                    + Words.unknown("scene", name, scenes).getMessage())
        .toList();
  }

  /**
   * For when the user's own scenes are not known: only the names that look like a built-in one
   * misspelt. A built-in name with a number after it is taken to be the user's own.
   */
  public static List<String> misspelt(JsonNode words) {
    List<String> builtIn = Scene.BUILT_IN.stream().map(Scene::name).toList();
    return unknown(words, builtIn).stream()
        .filter(warning -> warning.matches(".*\\D\"\\. Did you mean \\S+"))
        .map(warning -> warning + " Ignore this if it is a scene of your own.")
        .toList();
  }
}
