package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.host.cli.Ran;
import rca201.host.http.internal.AccessControl;
import rca201.testing.Machine;

class DashboardTest {
  private static final String JSON = "Content-Type: application/json";

  @TempDir Path folder;

  @Test
  void onLoopbackAnyoneHereMayControlButNoForeignPage() throws Exception {
    try (Served demo = new Served(folder, "127.0.0.1:0", "demo", "--out", "run.db")) {
      demo.awaitDevice();
      assertThat(demo.process.err()).doesNotContain("token");
      assertThat(demo.request("GET /api/status", "", "Host: evil.example:" + demo.port))
          .contains(" 403 ")
          .doesNotContain("verdict");
      for (String origin : List.of("http://evil.example", "null", "http://127.0.0.1:1")) {
        assertThat(demo.request("POST /api/send", "{\"xi\": 9}", JSON, "Origin: " + origin))
            .contains(" 403 ");
      }
      assertThat(demo.request("POST /api/send", "{\"xi\": 9}", "Content-Type: text/plain"))
          .contains(" 400 ");
      assertThat(demo.request("POST /api/send", "{\"xi\": \"0,5\"}", JSON))
          .contains(" 400 ", "comma");
      assertThat(demo.request("POST /api/send", "{\"state\": \"0101\"}", JSON))
          .contains(" 400 ", "has 4 sites");
      assertThat(demo.request("GET /api/rows?count=1e9", "")).contains(" 400 ");
      assertThat(demo.request("GET /assets/..%2Frca201%2Fhost%2Flog%2Fschema-1.sql", ""))
          .doesNotContain("CREATE");
      assertThat(demo.get("/api/status").at("/device/xi").asDouble()).isEqualTo(0.1);

      assertThat(
              demo.request(
                  "POST /api/send",
                  "{\"xi\": 0.5}",
                  JSON,
                  "Host: localhost:" + demo.port,
                  "Origin: http://localhost:" + demo.port))
          .contains(" 200 ");
      Machine.await("the new xi", () -> demo.get("/api/status").at("/device/xi").asDouble() == 0.5);
      assertThat(
              Ran.rca201(
                  "view",
                  folder.resolve("run.db"),
                  "--no-browser",
                  "--listen",
                  "127.0.0.1:" + demo.port))
          .satisfies(second -> assertThat(second.err()).contains("in use"))
          .extracting(Ran::status)
          .isEqualTo(3);
      demo.stop();
    }
  }

  @Test
  void openedToANetworkControlNeedsThePrintedToken() throws Exception {
    assertThat(AccessControl.isOpenAt(InetAddress.getByAddress(new byte[4]))).isTrue();
    Map<String, String> asIfOpen =
        Map.of("JAVA_TOOL_OPTIONS", "-D" + AccessControl.TOKEN_ON_LOOPBACK + "=true");
    try (Served demo = new Served(folder, asIfOpen, "127.0.0.1:0", "demo", "--out", "run.db")) {
      demo.awaitDevice();
      String token = demo.url.substring(demo.url.indexOf("#token=") + "#token=".length());
      assertThat(token).hasSize(32);
      assertThat(demo.get("/api/status").toString())
          .contains("\"mayControl\":false")
          .doesNotContain(token);
      assertThat(demo.request("POST /api/send", "{\"xi\": 9}", JSON)).contains(" 403 ");
      assertThat(
              demo.request(
                  "POST /api/send", "{\"xi\": 9}", JSON, "Authorization: Bearer " + "0".repeat(32)))
          .contains(" 403 ");
      assertThat(
              demo.request(
                  "POST /api/send",
                  "{\"xi\": 9}",
                  JSON,
                  "Authorization: Bearer " + token,
                  "Host: evil.example"))
          .contains(" 403 ");
      assertThat(
              demo.request("POST /api/send", "{\"xi\": 9}", JSON, "Authorization: Bearer " + token))
          .contains(" 200 ");
      demo.stop();
    }
  }

  @Test
  void thirtyViewersOneOfThemStalledCostNoStep() throws Exception {
    ExecutorService viewers = Executors.newFixedThreadPool(29);
    try (Served demo =
            new Served(folder, "127.0.0.1:0", "demo", "--out", "run.db", "--rate", "2000");
        Socket stalled = new Socket()) {
      demo.awaitDevice();
      stalled.setReceiveBufferSize(1024);
      stalled.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), demo.port));
      stalled
          .getOutputStream()
          .write(
              "GET /api/rows?count=512 HTTP/1.1\r\nHost: localhost\r\n\r\n"
                  .repeat(200)
                  .getBytes(UTF_8));
      Callable<Boolean> viewer =
          () -> {
            long first = demo.get("/api/rows?count=80").path("step").asLong();
            Machine.await(
                "the picture to move on",
                () -> demo.get("/api/rows?count=80").path("step").asLong() > first + 4000);
            return demo.get("/api/status").get("connected").asBoolean();
          };
      for (Future<Boolean> watched : viewers.invokeAll(Collections.nCopies(29, viewer))) {
        assertThat(watched.get()).isTrue();
      }
      demo.stop();
      assertThat(demo.process.out()).contains(" 0 missing");
    } finally {
      viewers.shutdownNow();
    }
  }

  @Test
  void viewGivesAnyStepOfTheLog() throws Exception {
    Path log = folder.resolve("run.db");
    Ran.rca201("simulate", "--steps", 50_000, "--seed", 1, "--out", log).ok();
    try (Served view = new Served(folder, "127.0.0.1:0", "view", "run.db")) {
      assertThat(
              view.get("/api/rows?view=occupation&last=16390&count=10")
                  .get("rows")
                  .valueStream()
                  .map(row -> row.asText().replace('7', '1')))
          .isEqualTo(Ran.rca201("replay", log, "--from", 16_381, "--to", 16_390).lines());
      Ran.rca201("simulate", "--steps", 5, "--seed", 2, "--out", log).ok();
      assertThat(view.get("/api/rows?last=50003&count=10").get("breaks")).hasToString("[7]");
      assertThat(view.request("POST /api/send", "{\"xi\": 9}", JSON)).contains(" 403 ");
      view.stop();
    }
    assertThat(folder.toFile().list())
        .filteredOn(name -> name.contains(".db"))
        .containsExactly("run.db");
  }
}
