package rca201.device.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import rca201.core.link.Frames;
import rca201.core.scene.Key;
import rca201.core.scene.Scene;
import rca201.device.hours.internal.Timetable;
import rca201.io.cli.FaultException;
import rca201.io.staff.internal.StaffSettings;

/**
 * The device's answer to a staff order. docs/protocol.md describes it.
 *
 * @param savedAreNewer whether settings from 'send --save' take precedence at the next start
 */
record StaffReport(
    StaffSettings settings,
    Map<String, List<String>> configured,
    String whyNotLasting,
    boolean savedAreNewer,
    Duration overrideLeft,
    List<Scene> scenes,
    List<Timetable.Day> days) {
  /** On one line. */
  String json() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("settings", settings.toml());
      json.writeStringField("whyNotLasting", whyNotLasting);
      json.writeBooleanField("savedAreNewer", savedAreNewer);
      json.writeNumberField("overrideSeconds", overrideLeft.plusMillis(999).toSeconds());
      lists(json, "configured", configured);
      Map<String, List<String>> captions = new LinkedHashMap<>();
      scenes.forEach(
          scene ->
              captions.putIfAbsent(
                  scene.name(), scene.change().get(Key.CAPTION).stream().toList()));
      lists(json, "scenes", captions);
      Map<String, List<String>> open = new TreeMap<>();
      days.forEach(day -> open.put(day.date(), day.open()));
      lists(json, "days", open);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // The frame's own fields take far less than this.
    if (text.toString().getBytes(UTF_8).length > Frames.MAX_BYTES - 100) {
      throw new FaultException(
          "The hours and the scenes' captions are too long to be sent. Shorten them in the config");
    }
    return text.toString();
  }

  private static void lists(JsonGenerator json, String name, Map<String, List<String>> lists)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, List<String>> list : lists.entrySet()) {
      json.writeFieldName(list.getKey());
      json.writeArray(list.getValue().toArray(String[]::new), 0, list.getValue().size());
    }
    json.writeEndObject();
  }
}
