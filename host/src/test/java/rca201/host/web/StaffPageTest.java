package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import rca201.io.staff.internal.Password;
import rca201.testing.Child;
import rca201.testing.Machine;

/** The staff page on a phone, with a real device and recorder. */
class StaffPageTest extends InBrowser {
  private static final String PASSWORD = "two words";
  private static final String JSON = "Content-Type: application/json";

  private Child device() throws Exception {
    Files.writeString(
        folder.resolve("exhibit.toml"),
"""
[display]
type = "none"
width = 48
[scenes]
playlist = ["thin-gas", "collision", "wind"]
[link]
port = "none"
socket = "link"
[hours]
trust_clock = true
[entropy]
source = "system"
""");
    return new Child(folder, Map.of(), Child.DEVICE, List.of("run", "--config", "exhibit.toml"));
  }

  private Served recorder(int port) throws Exception {
    return new Served(
        folder,
        "127.0.0.1:" + port,
        "record",
        "--wait",
        "--port",
        "unix:link",
        "--out",
        "run.db",
        "--touch",
        "--staff-password",
        "password");
  }

  private void press(String within, String label) throws Exception {
    By button =
        By.xpath(
            "//*[@id='" + within + "']//button[.='" + label + "' or @aria-label='" + label + "']");
    Machine.await(label, () -> browser.findElement(button).isDisplayed());
    browser.executeScript(
        "arguments[0].scrollIntoView({block: 'center'})", browser.findElement(button));
    browser.findElement(button).click();
  }

  private void save(String form) throws Exception {
    press(form, "Save");
    awaitText(form, "Saved.");
  }

  private static void type(WebElement field, String text) {
    field.sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
  }

  private void logIn(String password) throws Exception {
    Machine.await("the login", () -> part("password").isDisplayed());
    type(part("password"), password + Keys.ENTER);
  }

  private static void awaitStatus(Served pages, String pointer, String value) throws Exception {
    Machine.await(
        pointer + " = " + value, () -> pages.get("/api/status").at(pointer).asText().equals(value));
  }

  @Test
  @SuppressWarnings("try") // The devices work by running.
  void everydayJobsApplyAtOnceAndOutlastTheWallSwitch() throws Exception {
    Files.writeString(folder.resolve("password"), Password.stored(PASSWORD));
    resize(390, 844);
    int port;
    try (Child device = device();
        Served pages = recorder(0)) {
      port = pages.port;
      browser.get("http://127.0.0.1:" + port + "/staff");
      logIn("one word");
      awaitText("login-answer", "not the password");
      assertThat(seriousFindings()).isEmpty();
      logIn(PASSWORD);
      awaitText("sentence", "Running.");
      awaitText("scene", "Thin gas");
      doTheJobsOfNow(pages);
      changeLastingSettings(pages);
      assertThat(seriousFindings()).isEmpty();
      assertThat(browser.findElements(By.tagName("img"))).isEmpty();
      assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(390);
    }
    awaitText("sentence", "cannot reach the exhibit");

    try (Child device = device();
        Served pages = recorder(port)) {
      awaitText("sentence", "Closed");
      assertLasting(pages);
      press("inside", "Download the settings");
      Path file = folder.resolve("exhibit-settings.toml");
      Machine.await("the file", () -> Files.exists(file) && Files.size(file) > 0);
      press("brightness", "Back to the installed setting");
      browser.switchTo().alert().accept();
      awaitStatus(pages, "/device/brightness", "0.25");
      awaitText("brightness-title", "as installed");

      load(
          Files.writeString(
              folder.resolve("bad.toml"), "[chain]\nrate = 3\n[words]\n'en.titel' = 'x'"),
          "bad.toml:4");
      assertThat(pages.get("/api/status").at("/device/rate").asText()).isEqualTo("13");
      load(Files.writeString(folder.resolve("nothing.toml"), ""), "Loaded.");
      assertThat(pages.get("/api/words").get("title").asText()).isEqualTo("Order from chance");
      load(file, "Loaded.");
      assertLasting(pages);
      press("inside", "Download the recording");
      awaitText("backup-note", " MB.");

      Files.writeString(folder.resolve("password"), Password.stored(PASSWORD));
      Machine.await("the login to end", () -> part("password").isDisplayed());
    }
  }

  private void load(Path file, String answer) throws Exception {
    part("file").sendKeys(file.toString());
    browser.switchTo().alert().accept();
    awaitText("file-answer", answer);
  }

  private void doTheJobsOfNow(Served pages) throws Exception {
    press("inside", "Next scene");
    awaitText("scene", "Collision");
    press("override", "Keep it dark");
    awaitText("sentence", "Closed until " + part("until").getDomProperty("value"));
    press("override", "Back to the usual hours");
    awaitText("sentence", "Running.");

    browser.get(pages.url);
    awaitText("playlist-state", "playing");
    part("picture").click();
    awaitText("playlist-state", "stopped");
    press("playlist", "Resume the playlist");
    awaitText("playlist-state", "playing");
    part("picture").click();
    browser.executeScript("sessionStorage.clear()");
    part("staff-link").click();
    press("inside", "Resume the playlist");
    awaitText("playlist-state", "is playing");
  }

  private void changeLastingSettings(Served pages) throws Exception {
    part("brightness-input").sendKeys(Keys.ARROW_RIGHT);
    String token = "Authorization: Bearer " + pages.url.replaceAll(".*=", "");
    assertThat(
            pages.request(
                "POST /api/staff/settings",
                "{\"settings\": {\"display.brightness\": 0.9}}",
                JSON,
                token))
        .contains(" 200 ");
    press("brightness", "Save");
    awaitText("brightness", "Save replaces it with yours");
    awaitStatus(pages, "/device/brightness", "0.9");
    save("brightness");
    part("speed-input").sendKeys(Keys.ARROW_RIGHT);
    save("speed");
    part("view-input").sendKeys("Blinking dots");
    save("view");
    assertThat(pages.get("/api/status").at("/device/playlist").asText()).isEqualTo("playing");

    press("playlist", "Remove Thin gas");
    press("playlist", "Move Wind up");
    part("add-scene").sendKeys("M");
    part("duration").sendKeys("5");
    save("playlist");

    type(part("open"), "Tue-Fri 10:00-25:00");
    awaitText("hours-problem", "Open: \"25:00\"");
    press("hours", "Save");
    awaitText("hours-title", "not saved yet");
    LocalDate party = LocalDate.now(ZoneId.systemDefault()).plusDays(3);
    type(part("open"), party + " 18:00-23:00");
    awaitText("days", "closed" + DateTimeFormatter.ofPattern("EEE", Locale.UK).format(party));
    assertThat(part("days").getText().lines())
        .hasSize(14)
        .filteredOn(day -> day.contains("18:00-23:00"))
        .hasSize(1);
    save("hours");
    awaitText("sentence", "Closed until 18:00 on");
    press("override", "Keep it lit");
    awaitText("override-state", "kept lit until");
    awaitText("sentence", "Running until");

    type(browser.findElement(By.name("words.en.title")), MARKUP);
    save("words");
    assertThat(pages.get("/api/words").get("title").asText()).isEqualTo(MARKUP);
  }

  private void assertLasting(Served pages) throws Exception {
    Map<String, String> expected =
        Map.of(
            "/device/brightness",
            "0.26",
            "/device/rate",
            "13",
            "/device/view",
            "occupation",
            "/device/scene",
            "wind",
            "/hours/dark",
            "true");
    for (Map.Entry<String, String> one : expected.entrySet()) {
      awaitStatus(pages, one.getKey(), one.getValue());
    }
    Machine.await("the words", () -> pages.get("/api/words").get("title").asText().equals(MARKUP));
    awaitText("playlist-scenes", "3. M");
    assertThat(part("duration").getDomProperty("value")).isEqualTo("5m");
  }

  @Test
  @SuppressWarnings("try") // The device works by running.
  void aVisitorCanChangeNothingAndAFaultIsPutInPlainWords() throws Exception {
    Files.writeString(folder.resolve("password"), Password.stored(PASSWORD));
    Files.writeString(
        folder.resolve("broken.toml"),
        "[display]\nwidht = 5\n[link]\nport = 'none'\nsocket = 'link'\n");
    List<String> run =
        List.of(
            "run",
            "--config",
            "broken.toml",
            "--last-good",
            "good",
            "--set",
            "entropy.source=system");
    try (Child device = new Child(folder, Map.of(), Child.DEVICE, run);
        Served pages = recorder(0)) {
      Machine.await("health", () -> pages.request("GET /healthz", "").contains(" 200 "));
      assertThat(pages.request("GET /healthz?display=true", "")).contains(" 503 ", "broken.toml:2");
      String forged = "Cookie: rca201-staff=a." + "0".repeat(64);
      for (String route :
          List.of("staff/now", "staff/settings", "staff/preview", "staff/file", "send", "backup")) {
        assertThat(pages.request("POST /api/" + route, "{\"action\": \"next\"}", JSON, forged))
            .as(route)
            .contains(" 403 ");
      }
      assertThat(pages.request("GET /api/staff/file", "")).contains(" 403 ");
      assertThat(pages.get("/api/staff").toString()).isEqualTo("{\"login\":\"password\"}");
      try (Socket phone =
          new Socket("127.0.0.1", pages.port, InetAddress.getByName("127.0.0.2"), 0)) {
        phone
            .getOutputStream()
            .write(
                "POST /api/tap/left HTTP/1.0\r\nHost: 127.0.0.1\r\nContent-Length: 0\r\n\r\n"
                    .getBytes(UTF_8));
        assertThat(new String(phone.getInputStream().readAllBytes(), UTF_8)).contains(" 403 ");
      }
      assertThat(pages.request("POST /api/tap/left", "")).contains(" 200 ");

      browser.get("http://127.0.0.1:" + pages.port + "/exhibit");
      Machine.await("the address", () -> !browser.findElements(By.id("staff-address")).isEmpty());
      assertThat(part("staff-address").getText()).endsWith(pages.port + "/staff");
      assertThat(browser.findElements(By.tagName("a"))).isEmpty();
      browser.get(pages.url.replace("/#", "/staff#"));
      awaitText("sentence", "The lights are not working");
      awaitText("notices", "broken.toml:2");
    }
  }

  @Test
  void triesAreLimitedAndTheAddressIsShownOnce() {
    long[] nanos = {0};
    Gate gate = new Gate("127.0.0.1", true, Optional.empty());
    StaffLogin login = new StaffLogin(gate, null, () -> nanos[0]);
    assertThat(IntStream.range(0, 9).filter(i -> login.takeTurn("one"))).hasSize(5);
    assertThat(IntStream.range(0, 99).filter(i -> login.takeTurn("other " + i))).hasSize(15);
    List<String> urls = new ArrayList<>();
    StaffAddress address = new StaffAddress(gate, () -> urls, () -> nanos[0]);
    nanos[0] += 60e9;
    assertThat(login.takeTurn("one")).isTrue();
    assertThat(address.now())
        .as("with no network yet")
        .isEqualTo(new StaffAddress.Answer(List.of(), false));
    urls.add("http://127.0.0.1/");
    assertThat(address.now().urls()).containsExactly("http://127.0.0.1/staff");
    nanos[0] += 29e9;
    assertThat(address.now().urls()).hasSize(1);
    nanos[0] += 1e9;
    assertThat(address.now()).isEqualTo(new StaffAddress.Answer(List.of(), true));
  }
}
