package rca201.host.released;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import rca201.testing.Child;
import rca201.testing.Machine;

/** What the routes answer: status, type and JSON names, of a live run and of a stored one. */
final class RouteSurface {
  /** A server does not list its routes, so a release adds its new ones here. */
  private static final List<String> REQUESTS =
      List.of(
          "GET /",
          "GET /exhibit",
          "GET /assets/icon.svg",
          "GET /api/words",
          "GET /api/status",
          "GET /api/status?physics=any",
          "GET /api/rows?view=solitons&count=5&after=0&instance=0",
          "GET /api/rows?last=5",
          "GET /api/rows?count=0",
          "POST /api/send {\"rate\":500}",
          "POST /api/send {\"rate\":-1}",
          "GET /api/rows?count=5&marks=true",
          "GET /api/magnifier?serial=0",
          "GET /api/lab/codes",
          "GET /api/lab/control",
          "GET /api/lab/run",
          "GET /api/measure",
          "GET /lab",
          "GET /measure",
          "GET /healthz",
          "HEAD /healthz",
          "GET /metrics",
          "POST /api/backup",
          "POST /api/tap/left",
          "POST /api/tap/up",
          "GET /staff",
          "GET /api/staff",
          "GET /api/staff/address",
          "GET /api/staff/file",
          "POST /api/staff/login {\"password\":\"none\"}",
          "POST /api/staff/logout",
          "POST /api/staff/now {\"action\":\"resume\"}",
          "POST /api/staff/preview {\"settings\":{}}",
          "POST /api/staff/settings {\"settings\":{\"display.brightness\":\"0.5\"}}",
          "POST /api/staff/file display.view='solitons'",
          "POST /api/staff/file?preview=true display.view='vacuum'",
          "GET /api/staff/file?whole=true",
          "POST /api/staff/hours"
              + " {\"week\":[[{\"from\":\"10:00\",\"until\":\"18:00\"}],[],[],[],[],[],[]],"
              + "\"seasons\":[],\"closures\":[],\"specialDays\":[],\"kept\":[]}");

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  private RouteSurface() {}

  static List<String> lines(Path folder) throws Exception {
    DataSurface.simulated(folder, "served.db");
    List<String> lines = new ArrayList<>();
    Predicate<JsonNode> judged = status -> status.path("pool").has("history");
    addAnswers(lines, folder, "view served.db", judged);
    addAnswers(
        lines,
        folder,
        "demo --sites 16 --rate 5000 --touch",
        judged.and(status -> status.has("device")));
    return lines;
  }

  private static void addAnswers(
      List<String> lines, Path folder, String command, Predicate<JsonNode> ready) throws Exception {
    try (Child server =
        Child.host(folder, (command + " --no-browser --listen 127.0.0.1:0").split(" "))) {
      server.awaitErr("Dashboard: ");
      String address =
          Pattern.compile("http://127.0.0.1:\\d+")
              .matcher(server.err())
              .results()
              .findFirst()
              .orElseThrow()
              .group();
      ObjectMapper json = new ObjectMapper();
      Machine.await(
          "a verdict", () -> ready.test(json.readTree(ask(address, "GET /api/status").body())));
      Machine.await(
          "the measurements",
          () -> json.readTree(ask(address, "GET /api/measure").body()).path("pool").has("blinks"));
      for (String request : REQUESTS) {
        HttpResponse<String> answer = ask(address, request);
        while (request.endsWith("/metrics") && answer.body().contains("verdict_behind 1")) {
          // The verdict's own metrics are left out while it is behind.
          answer = ask(address, request);
        }
        String type = answer.headers().firstValue("Content-Type").orElse("").split(";")[0];
        String name = command.split(" ")[0] + " " + request + " ";
        lines.add(name + answer.statusCode() + " " + type);
        // What a live run's marks and measurements hold depends on the moment.
        boolean steady = command.startsWith("view") || !request.matches(".*(marks|measure).*");
        if (type.equals("application/json") && !request.contains("physics=") && steady) {
          DataSurface.addNames(lines, name, json.readTree(answer.body()));
        } else if (request.endsWith("/metrics")) {
          answer
              .body()
              .lines()
              .filter(line -> line.startsWith("# TYPE"))
              .forEach(line -> lines.add(name + line));
        }
      }
      server.terminate();
    }
  }

  private static HttpResponse<String> ask(String address, String request) throws Exception {
    String[] parts = request.split(" ");
    return CLIENT.send(
        HttpRequest.newBuilder(URI.create(address + parts[1]))
            .header("Content-Type", "application/json")
            .method(parts[0], HttpRequest.BodyPublishers.ofString(parts.length > 2 ? parts[2] : ""))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
