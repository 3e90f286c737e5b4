package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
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
zone = "Pacific/Chatham"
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
            "//*[@id='%s']//button[.=\"%2$s\" or @aria-label=\"%2$s\"]".formatted(within, label));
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
      awaitText("sentence", "Running without lights.");
      awaitText("scene", "Thin gas");
      doTheJobsOfNow(pages);
      changeLastingSettings(pages);
      assertThat(seriousFindings()).isEmpty();
      assertThat(browser.findElements(By.tagName("img"))).isEmpty();
      assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(390);
    }
    awaitText("sentence", "cannot reach the exhibit");
    part("rate-input").sendKeys(Keys.ARROW_RIGHT);
    awaitText("rate", "Nothing can be saved just now");
    press("rate", "Save");
    awaitText("rate", "No answer came");
    press("rate", "Cancel");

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
      load(Files.writeString(folder.resolve("nothing.toml"), ""), "has no settings");
      part("file")
          .sendKeys(Files.writeString(folder.resolve("slow.toml"), "chain.rate = 3").toString());
      awaitText("plan-changes", "Speed\nNow: 13\nNew: 3");
      press("plan", "Load these settings");
      awaitText("file-answer", "Loaded.");
      assertThat(pages.get("/api/words").get("title").asText()).isEqualTo("Order from chance");
      browser.navigate().refresh();
      press("inside", "Undo the loading");
      browser.switchTo().alert().accept();
      awaitStatus(pages, "/device/rate", "13");
      part("file").sendKeys(file.toString());
      press("plan", "Load these settings");
      assertLasting(pages);
      press("inside", "Download the recording");
      awaitText("backup-note", " MB.");

      Files.writeString(folder.resolve("password"), Password.stored(PASSWORD));
      Machine.await("the login to end", () -> part("password").isDisplayed());
    }
  }

  private void load(Path file, String answer) throws Exception {
    part("file").sendKeys(file.toString());
    awaitText("file-answer", answer);
  }

  private void doTheJobsOfNow(Served pages) throws Exception {
    press("inside", "Next scene");
    awaitText("scene", "Collision");
    press("override", "Keep it dark");
    awaitText("sentence", "Closed and dark until " + part("until").getDomProperty("value"));
    press("status", "Back to the normal show");
    awaitText("sentence", "Running without lights.");

    browser.get(pages.url);
    awaitText("playlist-state", "playing");
    part("picture").click();
    awaitText("playlist-state", "stopped");
    press("playlist", "Resume the playlist");
    awaitText("playlist-state", "playing");
    part("picture").click();
    browser.executeScript("sessionStorage.clear()");
    part("staff-link").click();
    press("status", "Back to the normal show");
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
    part("rate-input").sendKeys(Keys.ARROW_RIGHT);
    save("rate");
    part("view-input").sendKeys("Blinking dots");
    save("view");
    assertThat(pages.get("/api/status").at("/device/playlist").asText()).isEqualTo("playing");

    press("playlist", "Remove Thin gas");
    press("playlist", "Move Wind up");
    part("add-scene").sendKeys("M");
    part("duration").sendKeys("5");
    save("playlist");

    changeTheHours();
    press("override", "Keep it lit");
    awaitText("differences", "kept lit until");
    awaitText("sentence", "Running without lights until");

    assertThat(part("word-fields").getDomProperty("textContent"))
        .contains("Your words for “Tap to send in a wall”")
        .doesNotContain("Gold close");
    type(browser.findElement(By.name("words.en.title")), MARKUP);
    save("words");
    assertThat(pages.get("/api/words").get("title").asText()).isEqualTo(MARKUP);
  }

  /** Sets a picker, whose keys would depend on the browser's language. */
  private void pick(String selector, int index, Object value) {
    browser.executeScript(
        "arguments[0].value = arguments[1];"
            + " arguments[0].dispatchEvent(new Event('input', {bubbles: true}))",
        browser.findElements(By.cssSelector(selector)).get(index),
        value.toString());
  }

  private void awaitDay(LocalDate date, String hours) throws Exception {
    String cell = "return document.querySelector(`[data-date='" + date + "']`)?.textContent ?? ''";
    Machine.await(
        date + " to show " + hours,
        () -> {
          pick("#month", 0, date.toString().substring(0, 7));
          return browser.executeScript(cell).toString().endsWith(hours);
        });
  }

  /** A closure with one special evening within it, set from a phone in another zone. */
  private void changeTheHours() throws Exception {
    awaitText("clock", "Pacific/Chatham");
    awaitText("phone-zone", "All times here are in the zone Pacific/Chatham");
    press("hours", "Use this phone's zone");
    assertThat(part("other-zone").isDisplayed()).isFalse();
    LocalDate today = LocalDate.now(ZoneId.systemDefault());
    press("hours", "Add a closure");
    press("hours", "Save");
    awaitText("hours", "Fill in every date");
    pick("#closures input", 0, today.minusDays(1));
    pick("#closures input", 1, today.plusDays(6));
    press("hours", "Add a special day");
    pick("#special-days [type=date]", 0, today.plusDays(3));
    pick("#special-days [type=time]", 0, "18:00");
    pick("#special-days [type=time]", 1, "23:00");
    for (int saves = 0; saves < 2; saves++) {
      awaitDay(today.plusDays(3), "18:00–23:00");
      awaitDay(today.plusDays(4), "closed");
      awaitDay(today.plusDays(360), "all day");
      if (saves == 0) {
        save("hours");
      }
    }
    assertThat(browser.findElements(By.cssSelector("#hours .entry"))).hasSize(2);
    awaitText("sentence", "Closed and dark until 18:00 on");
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
          List.of(
              "staff/now",
              "staff/settings",
              "staff/preview",
              "staff/hours",
              "staff/file",
              "send",
              "backup")) {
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
      awaitText("sentence", "The lights are off, because");
      awaitText("notices", "broken.toml:2");
    }
  }
}
