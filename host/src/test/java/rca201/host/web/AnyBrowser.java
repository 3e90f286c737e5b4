package rca201.host.web;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;
import rca201.testing.Machine;

/**
 * Chromium, Firefox or WebKit.
 *
 * @param console what pages have put in its console so far
 * @param started the processes that are ours to end
 */
record AnyBrowser(RemoteWebDriver driver, Callable<List<String>> console, List<Process> started)
    implements AutoCloseable {

  private static final Map<String, Object> FIREFOX_SETTINGS =
      Map.of(
          "marionette.port", 0,
          "devtools.console.stdout.content", true,
          "network.dns.disabled", true,
          "network.trr.mode", 5,
          "network.captive-portal-service.enabled", false,
          "network.connectivity-service.enabled", false,
          "app.normandy.enabled", false,
          "datareporting.policy.dataSubmissionEnabled", false,
          "dom.push.connection.enabled", false,
          "media.gmp-manager.updateEnabled", false);

  static AnyBrowser chromium(Path folder) {
    ChromeDriver driver = InBrowser.chromium(folder);
    List<String> lines = new ArrayList<>();
    return new AnyBrowser(
        driver,
        () -> {
          for (LogEntry entry : driver.manage().logs().get(LogType.BROWSER)) {
            lines.add(entry.getMessage());
          }
          return lines;
        },
        List.of());
  }

  static AnyBrowser firefox(Path folder) throws Exception {
    Path program = Machine.requireProgram("firefox-esr", "firefox");
    Path profile = Files.createDirectory(folder.resolve("profile"));
    Files.writeString(
        profile.resolve("user.js"),
        FIREFOX_SETTINGS.entrySet().stream()
            .map(setting -> "user_pref(\"" + setting.getKey() + "\", " + setting.getValue() + ");")
            .collect(joining("\n")));
    Path port = profile.resolve("MarionetteActivePort");
    return start(
        folder,
        () -> {
          Machine.await("Firefox", () -> Files.exists(port) && Files.size(port) > 0);
          return new RemoteWebDriver(
              new Marionette(Integer.parseInt(Files.readString(port).strip())),
              new ImmutableCapabilities());
        },
        (opened, output) ->
            Files.readAllLines(output).stream()
                .filter(
                    line ->
                        line.matches("JavaScript (error|warning): file:.*|console\\.\\w+: \".*"))
                .toList(),
        program,
        "--headless",
        "--marionette",
        "--no-remote",
        "--profile",
        profile);
  }

  static AnyBrowser webkit(Path folder) throws Exception {
    Path driver = Machine.requireProgram("WebKitWebDriver");
    Path screen = Machine.requireProgram("xvfb-run");
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    List<String> flags = List.of("--automation", "--geometry=1300x900");
    return start(
        folder,
        () -> {
          Machine.await("WebKit's driver", () -> isListening(port));
          return new RemoteWebDriver(
              URI.create("http://127.0.0.1:" + port).toURL(),
              new ImmutableCapabilities(
                  "webkitgtk:browserOptions", Map.of("binary", miniBrowser(), "args", flags)));
        },
        (opened, output) ->
            ((List<?>) opened.executeScript("return window.heard ?? []"))
                .stream().map(Object::toString).toList(),
        screen,
        "--auto-servernum",
        "--server-args=-screen 0 1400x1000x24 -nolisten tcp",
        driver,
        "--host=127.0.0.1",
        "--port=" + port);
  }

  private static String miniBrowser() throws IOException {
    try (Stream<Path> found =
        Files.find(Path.of("/usr/lib"), 3, (path, unused) -> path.endsWith("MiniBrowser"))) {
      return found.findFirst().orElseThrow().toString();
    }
  }

  private static boolean isListening(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  /** Finds what pages have complained of, in the browser or in its program's output. */
  private interface Complaints {
    List<String> read(RemoteWebDriver driver, Path output) throws IOException;
  }

  private static AnyBrowser start(
      Path folder, Callable<RemoteWebDriver> connect, Complaints complaints, Object... command)
      throws Exception {
    Path output = folder.resolve("browser.txt");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().put("HOME", folder.toString());
    builder.environment().put("TMPDIR", folder.toString());
    builder.environment().put("NO_AT_BRIDGE", "1");
    builder.environment().put("WEBKIT_DISABLE_COMPOSITING_MODE", "1");
    Process process = builder.start();
    try {
      RemoteWebDriver driver = connect.call();
      return new AnyBrowser(driver, () -> complaints.read(driver, output), List.of(process));
    } catch (Exception | AssertionError e) {
      end(process);
      throw new AssertionError("The browser said:\n" + Files.readString(output), e);
    }
  }

  private static void end(Process process) {
    List<ProcessHandle> all =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    all.forEach(ProcessHandle::destroy);
    process.onExit().join();
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      started.forEach(AnyBrowser::end);
    }
  }
}
