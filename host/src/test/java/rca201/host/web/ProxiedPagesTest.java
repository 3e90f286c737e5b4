package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.logging.LogType;
import rca201.host.http.internal.AccessControl;
import rca201.testing.Machine;

/** The pages under a proxy's sub-path, and what they say when something fails. */
class ProxiedPagesTest extends InBrowser {
  private static final String SUB_PATH = "/hall/rca201";

  private final HttpClient client = HttpClient.newHttpClient();
  private final List<String> strays = new CopyOnWriteArrayList<>();
  private volatile boolean hostIsDown;

  /** Like nginx, it removes the sub-path, replaces the Host and keeps the Origin. */
  private void forward(HttpExchange exchange, int port) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().toString();
      if (!path.startsWith(SUB_PATH + "/")) {
        strays.add(path);
      }
      if (hostIsDown || strays.contains(path)) {
        exchange.sendResponseHeaders(502, -1);
        return;
      }
      HttpRequest.Builder request =
          HttpRequest.newBuilder(
                  URI.create("http://127.0.0.1:" + port + path.substring(SUB_PATH.length())))
              .method(
                  exchange.getRequestMethod(),
                  HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()));
      for (String name : List.of("Origin", "Authorization", "Content-Type", "Accept")) {
        exchange
            .getRequestHeaders()
            .getOrDefault(name, List.of())
            .forEach(v -> request.header(name, v));
      }
      HttpResponse<byte[]> response =
          client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      for (String name : List.of("Content-Type", "Content-Security-Policy", "Location")) {
        response.headers().allValues(name).forEach(v -> exchange.getResponseHeaders().add(name, v));
      }
      exchange.sendResponseHeaders(response.statusCode(), response.body().length);
      exchange.getResponseBody().write(response.body());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  @Test
  void everyPageWorksAndOnlyALostHostIsCalledOne() throws Exception {
    Pupil.writeLab(folder.resolve("lab.html"));
    HttpServer proxy =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    ExecutorService threads = Executors.newCachedThreadPool();
    String url = "http://127.0.0.1:" + proxy.getAddress().getPort() + SUB_PATH + "/";
    try (Served demo =
        new Served(
            folder, Map.of("RCA201_PUBLIC_URL", url), "127.0.0.1:0", "demo", "--out", "demo.db")) {
      proxy.setExecutor(threads);
      proxy.createContext("/", exchange -> forward(exchange, demo.port));
      proxy.start();
      demo.awaitDevice();
      assertThat(demo.get("/api/status").get("mayControl").asBoolean()).isFalse();
      browser.get(url + "exhibit/");
      awaitPictureAdvancing();
      browser.get(url + demo.url.substring(demo.url.indexOf('#')));
      awaitPictureAdvancing();
      Machine.await("the controls", () -> part("pause").isEnabled());
      part("pause").click();
      awaitText("pause", "Resume");
      browser.findElement(By.linkText("Beyond averages")).click();
      awaitText("headline", "sites");
      browser.findElement(By.linkText("Dashboard")).click();
      browser.findElement(By.linkText("Classroom lab")).click();
      Pupil pupil = new Pupil(browser);
      pupil.click("Explore");
      pupil.awaitText("button", "Send my chain");
      pupil.click("Send my chain");
      pupil.awaitText("[role=status]", "Your chain is on the LEDs.");
      assertThat(strays).isEmpty();
      assertQuietAndLocal(url, "chrome:");

      browser.get(url);
      browser.executeScript("document.getElementById('hours').id = 'lost'");
      Machine.await(
          "the planted bug",
          () ->
              browser.manage().logs().get(LogType.BROWSER).getAll().toString().contains("#hours"));
      assertThat(part("notices").getText()).doesNotContain("not answering");
      hostIsDown = true;
      awaitText("notices", "not answering");
      browser.get("about:blank");
      browser.manage().logs().get(LogType.BROWSER);
      demo.stop();
    } finally {
      proxy.stop(0);
      threads.shutdownNow();
    }
  }

  @Test
  void aTlsProxysOriginIsAllowedAndNoOther() {
    AccessControl access = new AccessControl("127.0.0.1", false, Optional.empty());
    assertThat(access.admits("127.0.0.1:8201", "https://127.0.0.2")).isFalse();
    access.behind("HTTPS://127.0.0.2:443/rca201");
    assertThat(access.publicUrl()).contains("HTTPS://127.0.0.2:443/rca201/");
    assertThat(access.admits("127.0.0.1:8201", "https://127.0.0.2")).isTrue();
    assertThat(access.admits("127.0.0.2", "https://127.0.0.2")).isTrue();
    assertThat(access.admits("127.0.0.2", "https://127.0.0.2:444")).isFalse();
    assertThat(access.admits("127.0.0.3", "https://127.0.0.2")).isFalse();
    assertThatThrownBy(() -> access.behind("127.0.0.2/rca201")).hasMessageContaining("https://");
  }
}
