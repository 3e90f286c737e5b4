package rca201.device.staff.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.scene.Action;
import rca201.core.scene.Settings;
import rca201.core.view.View;
import rca201.device.health.Notices;
import rca201.io.staff.internal.StaffKey;
import rca201.io.staff.internal.StaffSettings;

/** What the staff settings and orders do to the show. */
class StaffDeskTest extends StaffDeskRig {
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
        .contains("[" + difference("brightness", "0.4", "SCENE") + "]");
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
            difference("brightness", "0", "ORDER"),
            () -> order("brightness", "0"),
            difference("paused", "true", "ORDER"),
            () -> order("action", "pause"),
            difference("view", "vacuum", "ORDER"),
            () -> order("view", "vacuum"),
            "\"ORDER\",\"setting\":\"scene\"",
            () -> order("state", "vacuum"),
            difference("rate", "18", "VISITOR"),
            () -> engine.press(Action.FASTER));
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
    assertThat(order("staff", "show").refusal())
        .contains(difference("brightness", "0.1", "SAVED_SETTINGS"));
    order("staff", "normal");
    assertThat(engine.settings()).isEqualTo(normal);
    assertThat(order("staff", "show").refusal()).contains(none, "\"startsWithSaved\":true");
  }

  @Test
  void doubtfulHoursHaveANoticeUntilTheyAreReplaced() throws IOException {
    boot("[hours]\nopen = ['09-12 13:00-17:00']");
    assertThat(notices.about(Notices.Topic.HOURS)).contains("every day 09:00-12:00, 13:00-17:00");
    set("hours.open = ['09:00-17:00']");
    assertThat(notices.all()).isEmpty();
  }

  private static String difference(String setting, String value, String cause) {
    return "{'cause':'%s','setting':'%s','value':'%s'}"
        .formatted(cause, setting, value)
        .replace('\'', '"');
  }
}
