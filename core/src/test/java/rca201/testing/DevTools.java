package rca201.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A headless Chromium with one page, for measurements. It speaks the DevTools protocol directly: a
 * WebDriver would add work of its own to the browser, and does not pass on the screen's frames.
 */
public final class DevTools implements AutoCloseable, WebSocket.Listener {
  private static final int MOST_EVENTS = 1000;
  private static final Pattern ANSWER = Pattern.compile("\\{\"id\":(\\d+)");

  /** The page's events as JSON, oldest first. */
  public final BlockingQueue<String> events = new LinkedBlockingQueue<>(MOST_EVENTS);

  private final Map<Integer, CompletableFuture<String>> answers = new ConcurrentHashMap<>();
  private final StringBuilder message = new StringBuilder();
  private final Process browser;
  private final WebSocket socket;

  public DevTools(Path folder, int width, int height) throws Exception {
    Path profile = Files.createTempDirectory(folder, "profile");
    List<String> command =
        new ArrayList<>(
            List.of(
                Machine.requireProgram("chromium", "chromium-browser", "google-chrome").toString(),
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--remote-debugging-port=0",
                "--window-size=" + width + "," + (height + 200),
                "--user-data-dir=" + profile,
                "about:blank"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    browser =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(profile.resolve("output.txt").toFile())
            .start();
    try {
      socket =
          HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(page(profile), this).get();
      send(
          "Emulation.setDeviceMetricsOverride",
          "{\"width\":%s,\"height\":%s,\"deviceScaleFactor\":1,\"mobile\":false}"
              .formatted(width, height));
    } catch (Exception | AssertionError neverStarted) {
      close();
      throw neverStarted;
    }
  }

  private static URI page(Path profile) throws Exception {
    Path portFile = profile.resolve("DevToolsActivePort");
    Machine.await("the browser", () -> Files.exists(portFile) && Files.size(portFile) > 0);
    String address = "127.0.0.1:" + Files.readAllLines(portFile).get(0);
    Matcher id = Pattern.compile("\"id\": \"(\\w+)\",[^}]*\"type\": \"page\"").matcher("");
    Machine.await(
        "its page",
        () -> {
          try (InputStream list = URI.create("http://" + address + "/json").toURL().openStream()) {
            return id.reset(new String(list.readAllBytes(), UTF_8)).find();
          }
        });
    return URI.create("ws://" + address + "/devtools/page/" + id.group(1));
  }

  /** Calls a method with parameters in JSON, and returns the answer in JSON. */
  public String send(String method, String parameters) throws Exception {
    int id = answers.size();
    CompletableFuture<String> answer = new CompletableFuture<>();
    answers.put(id, answer);
    socket
        .sendText(
            "{\"id\":" + id + ",\"method\":\"" + method + "\",\"params\":" + parameters + "}", true)
        .get();
    String json = answer.get(1, TimeUnit.MINUTES);
    assertThat(json).doesNotContain("\"error\"", "exceptionDetails");
    return json;
  }

  public void open(String url) throws Exception {
    send("Page.navigate", "{\"url\":\"" + url + "\"}");
  }

  /** The value of a script, as text. Neither may hold a double quote or a backslash. */
  public String evaluate(String script) throws Exception {
    return send("Runtime.evaluate", "{\"expression\":\"" + script.replace('\n', ' ') + "\"}")
        .replaceFirst(".*\"value\":\"?([^\",}]*).*", "$1");
  }

  public void tap(int x, int y) throws Exception {
    for (String type : List.of("mousePressed", "mouseReleased")) {
      send(
          "Input.dispatchMouseEvent",
          "{\"type\":\"%s\",\"x\":%s,\"y\":%s,\"button\":\"left\",\"clickCount\":1}"
              .formatted(type, x, y));
    }
  }

  /** The processor time of all the browser's processes so far. */
  public double cpuSeconds() {
    return processes()
            .mapToLong(one -> one.info().totalCpuDuration().orElse(Duration.ZERO).toMillis())
            .sum()
        / 1000.0;
  }

  private Stream<ProcessHandle> processes() {
    return Stream.concat(Stream.of(browser.toHandle()), browser.descendants());
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    message.append(part);
    if (last) {
      Matcher answer = ANSWER.matcher(message);
      if (answer.lookingAt()) {
        answers.get(Integer.valueOf(answer.group(1))).complete(message.toString());
      } else {
        events.add(message.toString());
      }
      message.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public void close() {
    // Asked first, so that it removes its files from the temporary folder.
    List<ProcessHandle> all = processes().toList();
    browser.destroy();
    browser.onExit().completeOnTimeout(browser, 10, TimeUnit.SECONDS).join();
    all.forEach(ProcessHandle::destroyForcibly);
  }
}
