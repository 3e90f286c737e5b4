package rca201.device.staff.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import rca201.core.scene.Settings;

/** Sticks that come and go, and files that are damaged or no longer fit. */
class StaffFileOnDeviceTest extends StaffDeskRig {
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
