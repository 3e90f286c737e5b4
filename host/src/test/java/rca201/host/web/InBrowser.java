package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;
import rca201.testing.Machine;

/**
 * Gives each test a new tab of a shared headless Chromium, which downloads to the test's folder.
 */
@Tag("slow")
abstract class InBrowser {
  static final String MARKUP = "<img src=x onerror=alert(1)></script>";

  @TempDir Path folder;
  ChromeDriver browser;

  private static ChromeDriver shared;
  private static String idleTab;

  @BeforeEach
  void openTab() {
    if (shared == null) {
      shared = chromium(folder);
      idleTab = shared.getWindowHandle();
      Runtime.getRuntime().addShutdownHook(new Thread(shared::quit));
    }
    browser = shared;
    browser.switchTo().newWindow(WindowType.TAB);
    browser.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
    browser.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    browser.manage().logs().get(LogType.BROWSER);
    browser.manage().logs().get(LogType.PERFORMANCE);
  }

  static ChromeDriver chromium(Path downloads) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(
                Machine.requireProgram("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(
                "--headless",
                "--window-size=1300,900",
                "--disable-gpu",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Machine.requireProgram("chromedriver").toFile())
            .build(),
        options);
  }

  @AfterEach
  void closeTab() {
    if (browser != null) {
      List<String> said =
          browser.manage().logs().get(LogType.BROWSER).getAll().stream()
              .map(entry -> entry.getMessage())
              .toList();
      for (String tab : browser.getWindowHandles()) {
        if (!tab.equals(idleTab)) {
          browser.switchTo().window(tab).close();
        }
      }
      browser.switchTo().window(idleTab);
      assertThat(said)
          .as("errors in the page's scripts")
          .noneMatch(line -> line.contains("Uncaught"));
    }
  }

  WebElement part(String id) {
    return browser.findElement(By.id(id));
  }

  void awaitText(String id, String text) throws Exception {
    Machine.await(
        "'" + text + "' in #" + id, () -> part(id).getDomProperty("textContent").contains(text));
  }

  void awaitPictureAdvancing() throws Exception {
    Set<Object> pictures = new HashSet<>();
    Machine.await(
        "the picture to advance",
        () ->
            pictures.add(
                    browser.executeScript("return document.getElementById('picture').toDataURL()"))
                && pictures.size() > 4);
  }

  void assertQuietAndLocal(String... allowedStarts) {
    // A test that polls a canvas's pixels causes this warning itself.
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
        .filteredOn(entry -> !entry.getMessage().contains("willReadFrequently"))
        .isEmpty();
    List<String> requests =
        browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
            .map(entry -> entry.getMessage())
            .filter(entry -> entry.contains("\"Network.requestWillBeSent\""))
            .flatMap(
                entry ->
                    Pattern.compile("\"url\":\"([^\"]{1,100})")
                        .matcher(entry)
                        .results()
                        .map(url -> url.group(1)))
            .toList();
    assertThat(requests)
        .isNotEmpty()
        .allMatch(
            url ->
                url.startsWith("data:") || Arrays.stream(allowedStarts).anyMatch(url::startsWith));
  }

  void resize(int width, int height) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** The rules of axe-core that the page now breaks, seriously or worse, and where. */
  List<?> seriousFindings() throws IOException {
    return seriousFindings(browser);
  }

  static List<?> seriousFindings(RemoteWebDriver browser) throws IOException {
    try (InputStream axe = InBrowser.class.getResourceAsStream("/axe.min.js")) {
      browser.executeScript(new String(axe.readAllBytes(), UTF_8));
    }
    browser.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
    return (List<?>)
        browser.executeAsyncScript(
            """
            const [done] = arguments;
            axe.run({resultTypes: ['violations'], preload: false}).then(({violations}) => done(violations
              .filter(({impact}) => impact === 'serious' || impact === 'critical')
              .map(({id, nodes}) => `${id}: ${nodes.map(({target}) => target)}`)));
            """);
  }
}
