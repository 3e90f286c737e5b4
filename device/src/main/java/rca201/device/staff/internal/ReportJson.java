package rca201.device.staff.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rca201.core.link.Frames;
import rca201.io.cli.FaultException;
import rca201.io.staff.internal.StaffReport;

/**
 * Writes the report by the names of its records' components. The device has only Jackson's
 * streaming part, since data binding would slow its start.
 */
final class ReportJson {
  /** The frame's own fields take far less than the 100 bytes that this leaves. */
  private static final int MOST_BYTES = Frames.MAX_BYTES - 100;

  private ReportJson() {}

  static String of(StaffReport report) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      write(json, report);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("A public record can be written to a string", e);
    }
    if (text.toString().getBytes(UTF_8).length > MOST_BYTES) {
      throw new FaultException(
          "The hours and the scenes' captions are too long to be sent. Shorten them in the config");
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value)
      throws IOException, ReflectiveOperationException {
    if (value instanceof Record) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        fields.put(component.getName(), component.getAccessor().invoke(value));
      }
      write(json, fields);
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value instanceof Enum<?> constant ? constant.name() : value);
    }
  }
}
