package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static rca201.host.web.RunningExhibit.JSON;
import static rca201.host.web.RunningExhibit.PASSWORD;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.testing.Child;
import rca201.testing.Machine;

/** Copies, saving and logins, with real devices and recorders. */
@Tag("slow")
class StaffRoutesTest {
  private static final String MUSEUM =
      """
      brightness = 0.4
      [scenes]
      playlist = ["wind", "mirror"]
      [hours]
      open = ["tue-sun 10-17"]
      closed = ["25 Dec"]
      zone = "Auckland"
      trust_clock = true
      """;

  @TempDir Path folder;

  private RunningExhibit exhibit(String name, String config) throws Exception {
    return new RunningExhibit(folder.resolve(name), config, Map.of());
  }

  private static JsonNode plan(RunningExhibit exhibit, String file) throws IOException {
    return new ObjectMapper().readTree(exhibit.ask("POST /api/staff/file?preview=true", file));
  }

  @Test
  void theWholeFileMakesATwinAndItsLoadingCanBeUndone() throws Exception {
    try (RunningExhibit old = exhibit("old", MUSEUM);
        RunningExhibit fresh = exhibit("new", "[hours]\nclosed = 'Sundays'")) {
      old.ask(
          "POST /api/staff/settings", "{'settings': {'chain.rate': 5, 'words.de.title': 'Wände'}}");
      assertThat(old.ask("GET /api/staff/file", "")).doesNotContain("hours");
      String whole = old.ask("GET /api/staff/file?whole=true", "");
      assertThat(plan(old, whole).get("changes")).isEmpty();

      String before = fresh.ask("GET /api/staff/file?whole=true", "");
      JsonNode plan = plan(fresh, whole);
      assertThat(plan.get("changes").toString())
          .contains("25%\\nNew: 40%", "Pacific/Auckland", "Sundays\\nNew: 25 Dec", "1 text");
      assertThat(fresh.ask("GET /api/staff/file?whole=true", "")).isEqualTo(before);
      assertThat(fresh.request("POST /api/staff/settings", plan.toString())).contains(" 200 ");
      assertThat(fresh.ask("GET /api/staff/file?whole=true", "")).isEqualTo(whole);
      assertThat(fresh.staff().at("/device/days")).isEqualTo(old.staff().at("/device/days"));

      String undo =
          "{\"settings\": " + plan.get("seen") + ", \"seen\": " + plan.get("settings") + "}";
      assertThat(fresh.request("POST /api/staff/settings", undo)).contains(" 200 ");
      assertThat(fresh.ask("GET /api/staff/file?whole=true", "")).isEqualTo(before);

      JsonNode partly = plan(fresh, "chain.rate = 5\nscenes.playlist = ['ours', 'wind']");
      assertThat(partly.get("leftOut").toString()).contains("Playlist: Unknown scene");
      assertThat(partly.get("settings").toString()).contains("[\"5\"]", "[\"wind\"]");
    }
  }

  @Test
  void harmfulChangesAreRefusedAndARepeatedSaveIsNoConflict() throws Exception {
    try (RunningExhibit exhibit = exhibit("one", "")) {
      String save = "{'settings': {'chain.rate': 240}, 'seen': {'chain.rate': null}}";
      exhibit.ask("POST /api/staff/settings", save);
      exhibit.ask("POST /api/staff/settings", save);
      String other = save.replace("240", "7").replace('\'', '"');
      assertThat(exhibit.request("POST /api/staff/settings", other)).contains(" 409 ");
      for (String route : List.of("POST /api/staff/file", "POST /api/staff/file?preview=true")) {
        for (String file : List.of("", "# Nothing.\n[hours]\n")) {
          assertThat(exhibit.request(route, file)).contains(" 400 ", "no settings");
        }
        assertThat(exhibit.request(route, "chain.rate = 'max'")).contains(" 400 ", "at most 240");
      }
      String fast = "{\"settings\": {\"chain.rate\": 241}}";
      assertThat(exhibit.request("POST /api/staff/settings", fast))
          .contains(" 400 ", "at most 240");
      for (String form : List.of("", "{}", "{\"week\": [null]}")) {
        assertThat(exhibit.request("POST /api/staff/hours", form)).contains(" 400 ");
      }
      assertThat(exhibit.staff().at("/settings/chain.rate/0").asText()).isEqualTo("240");
      exhibit.start("[chain]\nrate = 500");
      exhibit.ask("POST /api/staff/file", "chain.rate = 500");
    }
  }

  private static String logIn(Served pages, String password, String... headers) throws IOException {
    String[] all = Stream.concat(Stream.of(JSON), Arrays.stream(headers)).toArray(String[]::new);
    return pages.request("POST /api/staff/login", "{\"password\": \"" + password + "\"}", all);
  }

  private static String cookieOf(String response) {
    return response.replaceFirst("(?s).*Set-(Cookie: [^;]*).*", "$1");
  }

  private static boolean isIn(Served pages, String cookie) throws IOException {
    return pages.request("GET /api/staff", "", cookie).contains("\"login\":\"done\"");
  }

  @Test
  void twoExhibitsShareABrowserAndALogoutLasts() throws Exception {
    String both;
    try (RunningExhibit one = exhibit("one", "");
        RunningExhibit two = exhibit("two", "")) {
      both = cookieOf(logIn(two.pages, PASSWORD, cookieOf(logIn(one.pages, PASSWORD))));
      assertThat(List.of(isIn(one.pages, both), isIn(two.pages, both))).containsOnly(true);
      String left = cookieOf(one.pages.request("POST /api/staff/logout", "", both));
      assertThat(isIn(two.pages, left)).isTrue();
      assertThat(isIn(one.pages, both)).isFalse();
    }
    for (String name : List.of("one", "two")) {
      String record = "record --wait --port unix:link --out run.db --staff-password password";
      try (Served again = new Served(folder.resolve(name), "127.0.0.1:0", record.split(" "))) {
        assertThat(isIn(again, both)).isEqualTo(name.equals("two"));
      }
    }
  }

  @Test
  void behindAProxyVisitorsNeitherLockTheStaffOutNorTap() throws Exception {
    Map<String, String> proxy = Map.of("RCA201_PUBLIC_URL", "https://127.0.0.2/rca201/");
    try (RunningExhibit exhibit = new RunningExhibit(folder, "", proxy)) {
      Served pages = exhibit.pages;
      String visitor = "X-Forwarded-For: 127.0.0.9, 127.0.0.3";
      for (int guess = 0; guess < 5; guess++) {
        assertThat(logIn(pages, "a guess", visitor)).contains(" 403 ");
        assertThat(logIn(pages, "a guess")).contains(" 403 ");
      }
      assertThat(logIn(pages, PASSWORD, visitor)).contains(" 429 ");
      assertThat(logIn(pages, PASSWORD, "X-Forwarded-For: 127.0.0.9")).contains(" 200 ");
      assertThat(logIn(pages, PASSWORD)).contains(" 200 ");

      String kiosk = "Origin: http://127.0.0.1:" + pages.port;
      assertThat(pages.request("POST /api/tap/left", "")).contains(" 403 ");
      assertThat(pages.request("POST /api/tap/left", "", kiosk, visitor)).contains(" 403 ");
      assertThat(pages.request("POST /api/tap/left", "", kiosk)).contains(" 200 ");
    }
  }

  @Test
  @SuppressWarnings("try") // The device works by running.
  void aFullDiskIsNamedBeforeSavingAndTheChangeStillApplies() throws Exception {
    String unshare = Machine.requireProgram("unshare").toString();
    String mount = "mkdir stick && mount -t tmpfs -o size=64k none stick && exec \"$@\"";
    assumeTrue(new ProcessBuilder(unshare, "-rm", "true").start().waitFor() == 0, "namespaces");
    Files.writeString(
        folder.resolve("exhibit.toml"),
        "display.type = 'none'\nentropy.source = 'system'\n"
            + "[link]\nport = 'none'\nsocket = 'link'\nstaff_settings = 'stick/staff.toml'");
    List<String> command = new ArrayList<>(List.of(unshare, "-rm", "sh", "-c", mount, "sh"));
    command.addAll(
        Child.java(
            System.getProperty("java.class.path"),
            Child.DEVICE,
            List.of("run", "--config", "exhibit.toml")));
    try (Child device = new Child(folder, Map.of(), command);
        Served pages =
            new Served(
                folder, "127.0.0.1:0", "record --wait --port unix:link --out run.db".split(" "))) {
      pages.awaitDevice();
      assertThat(pages.get("/api/staff").at("/device/whyNotLasting").asText()).contains("is full");
      assertThat(pages.request("POST /api/staff/file", "chain.rate = 5")).contains(" 200 ");
      assertThat(pages.get("/api/staff").at("/inForce/chain.rate/0").asText()).isEqualTo("5");
    }
  }
}
