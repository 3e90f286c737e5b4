package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.testing.Machine;

/** Sets each state from outside, and compares the staff page's sentence with the LEDs' frames. */
@Tag("slow")
class StaffStatesTest {
  private static final String HOURS = "[hours]\ntrust_clock = true\n";

  private enum Leds {
    MOVING,
    STILL,
    BLACK,
    NO_FRAMES
  }

  @TempDir Path folder;
  private RunningExhibit exhibit;

  @AfterEach
  void switchOff() {
    exhibit.close();
  }

  private Leds leds() throws IOException {
    List<byte[]> frames = exhibit.frames();
    if (frames.isEmpty()) {
      return Leds.NO_FRAMES;
    }
    if (frames.stream().allMatch(frame -> Arrays.equals(frame, new byte[frame.length]))) {
      return Leds.BLACK;
    }
    return frames.stream().allMatch(frame -> Arrays.equals(frame, frames.get(0)))
        ? Leds.STILL
        : Leds.MOVING;
  }

  private JsonNode expect(Leds leds, String state, String sentence) throws Exception {
    Machine.await(
        "a sentence like " + sentence,
        () -> exhibit.staff().at("/now/sentence").asText().matches(sentence));
    Machine.await("the LEDs to be " + leds, () -> leds() == leds);
    JsonNode now = exhibit.staff().get("now");
    assertThat(now.get("sentence").asText()).matches(sentence);
    assertThat(now.get("state").asText()).isEqualTo(state);
    return now;
  }

  private void press(String action) throws Exception {
    exhibit.ask("POST /api/staff/now", "{'action': '" + action + "'}");
    assertThat(expect(Leds.MOVING, "running", "Running\\.").get("differences")).isEmpty();
  }

  @Test
  void whatIsChangedByHandIsNamedAndUndoneByOneButton() throws Exception {
    exhibit = new RunningExhibit(folder, HOURS + "zone = 'Pacific/Chatham'", Map.of());
    press("normal");
    exhibit.ask("POST /api/send", "{'brightness': 0}");
    expect(Leds.BLACK, "fault", "The lights are dark, because the brightness is 0%.*normal show.*");
    press("normal");
    exhibit.ask("POST /api/send", "{'paused': true}");
    expect(Leds.STILL, "fault", "The lights are on, but the show is paused.*normal show.*");
    press("normal");
    exhibit.ask("POST /api/send", "{'scene': 'vacuum', 'view': 'solitons'}");
    expect(Leds.BLACK, "fault", "The lights are dark, because their picture is empty.*");
    press("normal");
    exhibit.ask("POST /api/send", "{'rate': 30}");
    assertThat(expect(Leds.MOVING, "running", "Running, but not as the staff set it\\.").toString())
        .contains("The speed is now “30”");
    press("normal");

    LocalTime there = LocalTime.now(ZoneId.of("Pacific/Chatham"));
    String until = there.plusHours(2).truncatedTo(ChronoUnit.MINUTES).toString();
    exhibit.ask("POST /api/staff/now", "{'action': 'dark', 'until': '" + until + "'}");
    assertThat(expect(Leds.BLACK, "closed", "Closed and dark until " + until + " .*").toString())
        .contains("kept dark until " + until);
    press("normal");
  }

  @Test
  void whatIsWrongInTheFilesIsNamedWithAdviceThatFits() throws Exception {
    exhibit = new RunningExhibit(folder, HOURS, Map.of());
    exhibit.ask("POST /api/staff/settings", "{'settings': {'hours.closed': ['daily']}}");
    expect(Leds.BLACK, "closed", "Closed and dark\\.");
    exhibit.start("");
    expect(Leds.MOVING, "fault", "Running, but it does not know the time, so it ignores.*");

    Path file = folder.resolve("exhibit.toml.staff");
    Files.writeString(file, Files.readString(file) + "[scenes]\nplaylist = ['removed']\n");
    exhibit.start(HOURS);
    expect(Leds.BLACK, "fault", "Closed and dark, but “removed” under “Playlist” cannot be used.*");
    Files.writeString(file, "[hours]\nclosed = [\"dai");
    exhibit.start(HOURS);
    expect(Leds.MOVING, "fault", "Running, but .* closed days may be missing.*Keep the settings.*");
    press("keep");

    exhibit.start("brightness = 0,4");
    expect(Leds.MOVING, "fault", "Running, but the installation's file has a mistake.*technician.");
    Files.delete(folder.resolve("good/index.toml"));
    exhibit.start("brightness = 0,4");
    expect(Leds.NO_FRAMES, "fault", "The lights are off, because the installation's file.*");
  }

  private double light() throws IOException {
    return exhibit.frames().stream()
        .mapToInt(frame -> IntStream.range(0, frame.length).map(i -> frame[i] & 255).sum())
        .average()
        .orElseThrow();
  }

  private double lightAt(double brightness) throws Exception {
    exhibit.ask(
        "POST /api/staff/settings", "{'settings': {'display.brightness': " + brightness + "}}");
    exhibit.frames();
    return light();
  }

  @Test
  void theBrightnessThatTheCurrentLimitMakesPointlessIsReported() throws Exception {
    String still = "max_milliamps = 1000\n[chain]\npaused = true\nstate = 'vacuum'";
    exhibit = new RunningExhibit(folder, still, Map.of());
    expect(Leds.STILL, "running", "Open with a still picture\\.");
    double full = lightAt(1);
    double useful = exhibit.staff().at("/device/state/leds/highestUsefulBrightness").asDouble();
    assertThat(useful).isLessThan(0.9);
    assertThat(lightAt(1.05 * useful)).isEqualTo(full);
    assertThat(lightAt(0.9 * useful)).isLessThan(full);
  }
}
