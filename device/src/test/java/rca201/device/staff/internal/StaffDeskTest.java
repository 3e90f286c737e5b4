package rca201.device.staff.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.link.Message;
import rca201.core.link.Message.Ack;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Order;
import rca201.core.scene.Action;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;
import rca201.core.view.View;
import rca201.device.config.DeviceConfig;
import rca201.device.engine.DeviceEnd;
import rca201.device.engine.Engine;
import rca201.device.engine.Screen;
import rca201.device.entropy.Entropy;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.device.hours.Curtain;
import rca201.device.hours.OpeningHours;
import rca201.device.hours.internal.Timetable;
import rca201.io.hours.internal.HoursRules;
import rca201.io.staff.internal.StaffKey;
import rca201.io.staff.internal.StaffReport;
import rca201.io.staff.internal.StaffSettings;

/** The staff settings on a device in virtual time. A new desk on the same files is a power cut. */
class StaffDeskTest {
  private static final String PLAYLIST =
      "[scenes]\nplaylist = ['thin-gas', 'wind', 'mirror']\nduration = '10s'\n";

  @TempDir Path folder;
  private final Hours hours = new Hours();
  private Notices notices;
  private Curtain curtain;
  private StaffDesk desk;
  private Engine engine;
  private DeviceEnd end;
  private long nanos;
  private long orders;

  /** The real hours, which also let a test begin an opening time. */
  private static final class Hours implements Timetable {
    Timetable real;
    OpeningHours rules;
    Runnable opening;

    @Override
    public void follow(OpeningHours next) {
      rules = next;
      real.follow(next);
    }

    @Override
    public void override(boolean lit, Duration time) {
      real.override(lit, time);
    }

    @Override
    public HoursOverride currentOverride() {
      return real.currentOverride();
    }

    @Override
    public void atOpeningTime(Runnable work) {
      opening = work;
    }

    @Override
    public Outlook outlook(OpeningHours of) {
      return real.outlook(of);
    }
  }

  private void boot(String config) throws IOException {
    powerOff();
    notices = new Notices(text -> {});
    Path file =
        Files.writeString(
            folder.resolve("exhibit.toml"), "[display]\ntype = 'none'\nwidth = 48\n" + config);
    DeviceConfig read = DeviceConfig.read(file, List.of(), new Board(folder), notices);
    curtain = Curtain.of(read.hours(), new Board(folder), new Notices(text -> {}));
    hours.real = curtain.timetable();
    desk = new StaffDesk(read, StaffReport.Config.PRESENT, hours, notices);
    engine =
        new Engine(
            1,
            desk.program(),
            1,
            Entropy.open("seed:1", notices),
            Screen.NONE,
            () -> nanos,
            notices);
    end = new DeviceEnd(engine, desk.program(), Palette.DEFAULT, read.saved(), 11_520);
    desk.serve(engine, null);
    end.serve(desk);
  }

  @AfterEach
  void powerOff() {
    if (desk != null) {
      desk.close();
      curtain.close();
    }
  }

  /** Lets seconds pass, and gives all that the device sent. */
  private List<Message> run(int seconds) {
    List<Message> sent = new ArrayList<>();
    for (int second = 0; second < seconds; second++) {
      nanos += 1_000_000_000;
      engine.tick();
      for (Message message = end.poll(nanos); message != null; message = end.poll(nanos)) {
        sent.add(message);
      }
    }
    return sent;
  }

  private Ack order(String... keysAndValues) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      values.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    end.receive(new Order(++orders, values), nanos);
    return run(2).stream()
        .filter(Ack.class::isInstance)
        .map(Ack.class::cast)
        .findFirst()
        .orElseThrow();
  }

  private HoursRules followed() {
    return hours.outlook(hours.rules).rules();
  }

  private List<Double> levels() {
    return List.of(engine.settings().brightness(), engine.settings().rate());
  }

  private Ack set(String toml) {
    return order("staff", "set", "settings", toml);
  }

  private String playlist() {
    return run(2).stream()
        .filter(Hello.class::isInstance)
        .map(hello -> ((Hello) hello).health().playlist())
        .reduce((older, newer) -> newer)
        .orElseThrow();
  }

  private List<String> scenesIn(int seconds) {
    return IntStream.range(0, seconds)
        .mapToObj(
            second -> {
              run(1);
              return engine.settings().name();
            })
        .distinct()
        .toList();
  }

  @Test
  void aLastingBrightnessAppliesAtOnceKeepsThePlaylistAndOutlastsAPowerCut() throws IOException {
    boot(PLAYLIST);
    assertThat(set("[display]\nbrightness = 0.6\nview = 'occupation'\n[chain]\nrate = 5").applied())
        .isTrue();
    for (int boots = 0; boots < 2; boots++) {
      assertThat(engine.settings())
          .extracting(Settings::brightness, Settings::view, Settings::rate)
          .containsExactly(0.6, View.OCCUPATION, 5.0);
      assertThat(scenesIn(25)).containsExactly("thin-gas", "wind", "mirror");
      assertThat(engine.settings().view()).as("a scene lies above them").isEqualTo(View.SOLITONS);
      boot(PLAYLIST);
    }
    set("");
    assertThat(engine.settings())
        .extracting(Settings::brightness, Settings::view)
        .containsExactly(0.25, View.DOMAINS);
  }

  @Test
  void aNewPlaylistPlaysAtOnceAndTheConfigsComesBack() throws IOException {
    boot("[scenes]\nstart = 'vacuum'\n");
    assertThat(playlist()).isEmpty();
    set(
        "[scenes]\n"
            + "playlist = ['wind', 'collision']\n"
            + "duration = '5s'\n"
            + "[hours]\n"
            + "open = '10:00-18:00'");
    assertThat(scenesIn(20)).containsExactly("wind", "collision");
    assertThat(followed().isAlwaysOpen()).isFalse();
    set("");
    assertThat(scenesIn(20)).containsExactly("vacuum");
    assertThat(followed().isAlwaysOpen()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
[display];brightness = 0.5;max_milliamps = 9000 | "display.max_milliamps" is not a staff setting
[display];brightness = 0.5;flash_guard = false | "display.flash_guard" is not a staff setting
[display];brightness = 0.5;[link];port = "none" | "link.port" is not a staff setting
[display];brightness = 0.5;[scenes];file = "/etc/passwd" | "scenes.file" is not a staff setting
brightness = 0.5 | "brightness" is not a staff setting
[display];brightness = 2 | display.brightness:
[display];brightness = 0.5;[chain];rate = 0 | chain.rate:
[display];brightness = 0.5;[scenes];playlist = ["wnid"] | scenes.playlist: Unknown scene
[display];brightness = 0.5;[hours];open = ["mon 25:00-26:00"] | hours.open:
""")
  void aMistakeIsRefusedWholeWithItsField(String lines, String complaint) throws IOException {
    boot(PLAYLIST);
    assertThat(set(lines.replace(';', '\n')))
        .satisfies(ack -> assertThat(ack.refusal()).contains(complaint))
        .matches(ack -> !ack.applied());
    assertThat(engine.settings().brightness()).isEqualTo(0.25);
    assertThat(folder.resolve("exhibit.toml.staff")).doesNotExist();
  }

  @Test
  void theLaterOfTwoEditorsIsTold() throws IOException {
    boot("");
    String seen = StaffSettings.NONE.revision();
    assertThat(order("staff", "set", "settings", "chain.rate = 5", "revision", seen).applied())
        .isTrue();
    assertThat(order("staff", "set", "settings", "chain.rate = 7", "revision", seen).refusal())
        .contains("Somebody else");
    assertThat(engine.settings().rate()).isEqualTo(5);
  }

  @Test
  void aStoppedPlaylistIsResumedOnRequestAndAtOpeningTime() throws IOException {
    boot(PLAYLIST);
    for (Runnable resume : List.of(() -> order("staff", "resume"), hours.opening)) {
      assertThat(playlist()).isEqualTo("playing");
      assertThat(order("sites", "24", "state", "plus@25% minus@75%", "paused", "true").applied())
          .isTrue();
      assertThat(playlist()).isEqualTo("stopped");
      resume.run();
      assertThat(scenesIn(25)).containsExactly("thin-gas", "wind", "mirror");
      assertThat(engine.settings().physics().sites()).isEqualTo(48);
    }
  }

  @Test
  void aPhysicistsSettingsAreNeverUndone() throws IOException {
    for (String config : List.of("", PLAYLIST)) {
      boot(config);
      order("xi", "0.7", "rate", "500");
      if (!config.isEmpty()) {
        order("action", "save");
      }
      hours.opening.run();
      set("[display]\nbrightness = 0.5");
      run(30);
      assertThat(List.of(engine.settings().physics().fugacities().xi(), engine.settings().rate()))
          .containsExactly(0.7, 500.0);
    }
  }

  @Test
  void ofSavedSettingsAndTheStaffsTheNewerHoldAtTheNextStart() throws IOException {
    boot(PLAYLIST);
    set("[display]\nbrightness = 0.5");
    order("xi", "0.7", "brightness", "0.1", "action", "save");
    boot(PLAYLIST);
    assertThat(engine.settings().brightness()).isEqualTo(0.1);
    assertThat(order("staff", "show").refusal()).contains("\"savedAreNewer\":true");
    set("[display]\nbrightness = 0.9");
    boot(PLAYLIST);
    assertThat(
            List.of(engine.settings().brightness(), engine.settings().physics().fugacities().xi()))
        .containsExactly(0.9, 0.7);
  }

  @Test
  void aStickThatComesLateBringsItsSettingsAndKeepsThoseMadeMeanwhile() throws IOException {
    String config = "[link]\nstaff_settings = 'stick/staff.toml'\n";
    Path stick = Files.createDirectory(folder.resolve("stick"));
    boot(config);
    assertThat(set("[display]\nbrightness = 0.5\n[chain]\nrate = 5").refusal())
        .contains("\"whyNotLasting\":\"\"");
    Path pocket = Files.move(stick, folder.resolve("pocket"));
    boot(config);
    assertThat(order("staff", "show").refusal()).contains("cannot be written");
    set("[chain]\nrate = 7");
    Files.move(pocket, stick);
    order("staff", "show");
    for (int boots = 0; boots < 2; boots++) {
      assertThat(List.of(engine.settings().brightness(), engine.settings().rate()))
          .containsExactly(0.5, 7.0);
      boot(config);
    }
  }

  @Test
  void aSettingThatNoLongerFitsTakesNoOtherWithIt() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("exhibit.toml.staff"),
            """
            chain.rate = 7
            scenes.playlist = ['ours', 'mirror']
            hours.closed = ['25 Dec', 'someday']
            hours.zone = 'Atlantis'
            """);
    boot(PLAYLIST);
    assertThat(engine.settings())
        .extracting(Settings::name, Settings::rate)
        .containsExactly("mirror", 7.0);
    assertThat(followed().inWords()).contains("Closed 25 December.");
    assertThat(notices.all()).singleElement().asString().contains("exhibit.toml.staff", "someday");
    assertThat(set(Files.readString(file).replace("= 7", "= 6")).applied()).isTrue();
    assertThat(file).content().contains("ours", "rate = 6");
    assertThat(set("scenes.playlist = ['theirs']").applied()).isFalse();
    set("");
    assertThat(notices.all()).isEmpty();
    assertThat(Path.of(file + ".unusable")).content().contains("ours");
  }

  @Test
  void aDamagedFileGivesTheLinesThatAreLeftAndANotice() throws IOException {
    boot("");
    set("chain.rate = 7\ndisplay.brightness = 0.5\nhours.closed = ['25 Dec']");
    Path file = folder.resolve("exhibit.toml.staff");
    String whole = Files.readString(file);
    for (String damage : List.of("brig\0\0\0", "brightness = \"", "brightn\u00ffss")) {
      Files.writeString(file, whole.replace("brightness", damage), StandardCharsets.ISO_8859_1);
      boot("");
      assertThat(levels()).containsExactly(0.25, 7.0);
      assertThat(followed().inWords()).contains("Closed 25 December.");
      assertThat(notices.all()).singleElement().asString().contains("cannot be read whole");
    }
    Files.writeString(file, "");
    boot("");
    assertThat(notices.all()).singleElement().asString().contains("is empty");
  }

  /** A new row of the table does not compile here until it has a value whose effect is seen. */
  @ParameterizedTest
  @EnumSource(StaffKey.class)
  void everyKeyOfTheTableIsAppliedAtOnce(StaffKey key) throws IOException {
    String value =
        switch (key) {
          case BRIGHTNESS -> "0.1";
          case RATE -> "3";
          case VIEW -> "'vacuum'";
          case PLAYLIST -> "['wind']";
          case DURATION -> "'1s'";
          case OPEN -> "['10-12']";
          case CLOSED -> "['Mondays']";
          case ZONE -> "'Pacific/Chatham'";
          case TRUST_CLOCK -> "true";
        };
    Supplier<List<Object>> seen =
        () ->
            List.of(
                scenesIn(3),
                engine.settings(),
                followed().inWords(),
                hours.outlook(hours.rules).now().getZone(),
                curtain.hours().whyLit());
    boot(PLAYLIST.replace("10s", "1h") + "[hours]\nopen = '9-17'");
    set("");
    List<Object> before = seen.get();
    assertThat(seen.get()).isEqualTo(before);
    assertThat(set(key.path() + " = " + value).applied()).isTrue();
    assertThat(seen.get()).isNotEqualTo(before);
  }

  @Test
  void slowerIsNeverFaster() throws IOException {
    boot("[scenes]\nplaylist = ['dense-gas']\n");
    for (int rate : new int[] {8, 3, 10, 60, 5}) {
      set("chain.rate = " + rate);
      assertThat(engine.settings().rate()).isEqualTo(Math.min(4, rate));
    }
    order("rate", "2");
    set("chain.rate = 3");
    assertThat(engine.settings().rate()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMuseumsOwnScenesKeepWithinTheStaffsLimits(boolean restore) throws IOException {
    Files.writeString(
        folder.resolve("own.toml"),
        "[[scene]]\nname = 'own'\nbrightness = 0.4\nrate = 20\nrestore = " + restore);
    String config = "[scenes]\nfile = 'own.toml'\nplaylist = ['own', 'wind']\nduration = '10s'\n";
    boot(config);
    assertThat(levels()).containsExactly(0.4, 20.0);
    set("display.brightness = 0.05\nchain.rate = 3");
    for (int boots = 0; boots < 2; boots++) {
      for (int second = 0; second < 45; second++, run(1)) {
        assertThat(levels()).containsExactly(0.05, 3.0);
      }
      order("scene", "own");
      assertThat(levels()).containsExactly(0.05, 3.0);
      boot(config);
    }
    set("display.brightness = 0.9\nchain.rate = 15");
    assertThat(levels()).containsExactly(0.4, 15.0);
    assertThat(order("staff", "show").refusal())
        .contains("[{\"setting\":\"brightness\",\"value\":\"0.4\",\"cause\":\"SCENE\"}]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", PLAYLIST})
  void eachDifferenceHasItsCauseAndOneOrderEndsThemAll(String config) throws IOException {
    boot(config);
    Settings normal = engine.settings();
    String none = "\"differences\":[]";
    assertThat(order("staff", "show").refusal()).contains(none);
    Map<String, Runnable> changes =
        Map.of(
            "brightness\",\"value\":\"0\",\"cause\":\"ORDER", () -> order("brightness", "0"),
            "paused\",\"value\":\"true\",\"cause\":\"ORDER", () -> order("action", "pause"),
            "view\",\"value\":\"vacuum\",\"cause\":\"ORDER", () -> order("view", "vacuum"),
            "{\"setting\":\"scene\"", () -> order("state", "vacuum"),
            "rate\",\"value\":\"18\",\"cause\":\"VISITOR", () -> engine.press(Action.FASTER));
    changes.forEach(
        (reported, change) -> {
          change.run();
          run(1);
          assertThat(order("staff", "dark", "for", "1h").refusal()).contains(reported);
          order("staff", "normal");
          assertThat(order("staff", "show").refusal()).contains(none, "\"overrideSeconds\":0");
          assertThat(engine.settings()).isEqualTo(normal);
        });
    order("xi", "0.7", "brightness", "0.1", "action", "save");
    boot(config);
    assertThat(order("staff", "show").refusal()).contains("\"0.1\",\"cause\":\"SAVED_SETTINGS");
    order("staff", "normal");
    assertThat(engine.settings()).isEqualTo(normal);
    assertThat(folder.resolve("exhibit.toml.saved")).exists();
  }

  @Test
  void doubtfulHoursHaveANoticeUntilTheyAreReplaced() throws IOException {
    boot("[hours]\nopen = ['09-12 13:00-17:00']");
    assertThat(notices.about(Notices.Topic.HOURS)).contains("every day 09:00-12:00, 13:00-17:00");
    set("hours.open = ['09:00-17:00']");
    assertThat(notices.all()).isEmpty();
  }

  @Test
  void theNoticeOfABadFileGoesAndComesWithItsStick() throws IOException {
    Path stick = Files.createDirectory(folder.resolve("stick"));
    Files.writeString(stick.resolve("staff.toml"), "[chain]\nrate = 'fast");
    boot("[link]\nstaff_settings = 'stick/staff.toml'\n");
    assertThat(notices.all()).hasSize(1);
    Path pocket = Files.move(stick, folder.resolve("pocket"));
    order("staff", "show");
    assertThat(notices.all()).isEmpty();
    Files.move(pocket, stick);
    order("staff", "show");
    assertThat(notices.all()).hasSize(1);
  }

  @Test
  void aFileThatCouldNotBeReadForAWhileIsUsedAgainAndNotRenamed() throws IOException {
    boot(PLAYLIST);
    set("[chain]\nrate = 7");
    Path file = folder.resolve("exhibit.toml.staff");
    Path away = Files.move(file, folder.resolve("away"));
    // Even root cannot read a folder as a file.
    Files.createDirectory(file);
    order("staff", "show");
    assertThat(notices.all()).singleElement().asString().contains("Cannot read");
    Files.delete(file);
    Files.move(away, file);
    order("staff", "show");
    assertThat(notices.all()).isEmpty();
    assertThat(engine.settings().rate()).isEqualTo(7);
    set("[chain]\nrate = 8");
    assertThat(Path.of(file + ".unusable")).doesNotExist();
  }
}
