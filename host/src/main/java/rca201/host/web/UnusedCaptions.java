package rca201.host.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rca201.core.link.Message.Hello;
import rca201.host.web.internal.CaptionNames;

/** The dashboard's notices about captions that belong to none of the device's scenes. */
final class UnusedCaptions {
  private final JsonNode words;

  /** A scene that a host streams is known only once it has run. At most one name a caption. */
  private final Set<String> seenRunning = new LinkedHashSet<>();

  UnusedCaptions(JsonNode words) {
    this.words = words;
  }

  synchronized List<String> notices(Hello hello) {
    String running = hello.settings().name();
    if (words.findValues("captions").stream().anyMatch(captions -> captions.has(running))) {
      seenRunning.add(running);
    }
    Set<String> scenes = new LinkedHashSet<>(hello.scenes());
    scenes.addAll(seenRunning);
    return CaptionNames.unknown(words, scenes);
  }
}
