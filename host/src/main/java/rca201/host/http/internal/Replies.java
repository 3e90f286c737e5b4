package rca201.host.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rca201.host.report.Json;

/** How every route reads its query and answers. */
public final class Replies {
  private record Refusal(@Nullable String error) {}

  private Replies() {}

  public static String query(Context context, String name, String fallback) {
    return Objects.requireNonNullElse(context.queryParam(name), fallback);
  }

  /** The request's JSON; a missing node if it has none. */
  public static JsonNode body(Context context) {
    try {
      // A form on another site cannot send this type without the browser asking first.
      return String.valueOf(context.contentType()).startsWith("application/json")
          ? Json.MAPPER.readTree(context.body())
          : MissingNode.getInstance();
    } catch (JsonProcessingException malformed) {
      return MissingNode.getInstance();
    }
  }

  public static void json(Context context, Object body) {
    try {
      context.contentType("application/json").result(Json.MAPPER.writeValueAsBytes(body));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void text(Context context, String type, String body) {
    context.contentType(type + "; charset=utf-8").result(body.getBytes(UTF_8));
  }

  public static void done(Context context) {
    json(context, Map.of());
  }

  public static void refuse(Context context, HttpStatus code, @Nullable String why) {
    json(context.status(code), new Refusal(why));
  }
}
