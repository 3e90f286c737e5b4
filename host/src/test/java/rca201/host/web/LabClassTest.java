package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rca201.testing.Machine;

/** From one pupil's stopwatch to the mean of thirty. */
class LabClassTest extends InBrowser {
  /** A file in the format of docs/lab.md, which later releases must still read. */
  private static byte[] handedIn(int pupil, int leds, int answer) {
    return handedIn(pupil, pupil, leds, answer);
  }

  private static byte[] handedIn(int id, int pupil, int leds, int answer) {
    String work =
        """
        {"id":"%d","savedAt":"2026-01-01T10:00:00.000Z","lesson":"film","seed":1,"name":"Pupil %d",\
        "predicted":0,"answers":[{"text":"%d/10","typed":{"value":%s,"lastDigit":0}}],"conclusion":"",\
        "readings":[{"rate":8,"per_cell":1},{"leds":%d,"seconds":10,"by_hand":1}]}\
        """
            .formatted(id, pupil, answer, "" + answer / 10.0, leds);
    int fnv = 0x811c9dc5;
    for (byte next : work.getBytes(UTF_8)) {
      fnv = (fnv ^ (next & 255)) * 0x01000193;
    }
    return "\uFEFF{\"format\":\"rca201 lab work\",\r\n\"version\":1,\"work\":%s,\"check\":\"%s\"}"
        .formatted(work, Integer.toUnsignedString(fnv, 36))
        .getBytes(UTF_8);
  }

  @Test
  void aFileThatAReleaseSavedIsStillCounted() throws Exception {
    Path saved = Machine.ROOT.resolve("host/src/test/resources/golden/pupil-1.2.0.json");
    Pupil teacher = new Pupil(browser);
    teacher.open(Pupil.writeLab(folder.resolve("lab.html")) + "#screen=class");
    teacher.drop(Map.of("pupil.json", Files.readAllBytes(saved)));
    teacher.awaitText("[role=status]", "Files read: 1.");
    assertThat(teacher.text("tbody td"))
        .contains("Tisch 3 (Größe)|Exactly 8 LEDs|5.30|0.39|5.33|Agrees");
  }

  @Test
  void thirtyFilesArePooledAndEachBadOneIsNamed() throws Exception {
    String lab = Pupil.writeLab(folder.resolve("lab.html"));
    Pupil pupil = new Pupil(browser);
    pupil.open(lab + "#screen=film");
    pupil.click("Exactly 8", "Stopwatch", "Start", "Stop");
    assertThat(pupil.text("[data-gauge=seconds] dd")).matches("\\d+\\.\\d\\d");
    pupil.enter("Distance between", "53");
    pupil.enter("Time, in seconds", "10,0 s");
    pupil.click("Note it", "Compare");
    pupil.enter("Speed, in LEDs", "5.3");
    pupil.enter("Name", "Zoe " + MARKUP);
    pupil.click("Save my work");
    Path saved = folder.resolve("Zoe-img-src-x-onerror-alert-1-script-film.json");
    Machine.await("the download", () -> Files.exists(saved) && Files.size(saved) > 0);
    assertThat(LabTest.printed(browser, folder))
        .contains("Zoe", "✓", "Exactly 8 LEDs", "53.0", "10.00", "5.30 follows from your readings");

    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("zoe.json", Files.readAllBytes(saved));
    // Fourteen each of 5.1 and 5.5, and one of 5.3. With the pupil above, the mean is 5.3, and its
    // error is sqrt(28 * 0.04 / 29 / 30) = 0.036.
    for (int i = 0; i < 29; i++) {
      int leds = i == 28 ? 53 : i % 2 == 0 ? 51 : 55;
      files.put(i + ".json", handedIn(i, leds, leds));
    }
    files.put("invented.json", handedIn(30, 21, 53));
    files.put("again.json", files.get("zoe.json"));
    files.put(
        "edited.json",
        new String(handedIn(31, 51, 51), UTF_8).replace("5.1", "5.3").getBytes(UTF_8));
    files.put("cut.json", Files.readString(saved).substring(0, 99).getBytes(UTF_8));
    files.put("photo.jpg", new byte[] {-1, -40, -1});
    pupil.open(lab + "#screen=class");
    pupil.drop(files);
    pupil.awaitText("[role=status]", "Files read: 31.");
    pupil.reload();
    assertThat(pupil.text(".gauges dd")).isEqualTo("5.300 ± 0.036|5.333");
    assertThat(pupil.text(".left-out li"))
        .containsSubsequence(
            "again.json is left out: it is the same",
            "zoe.json",
            "edited.json is left out: it is damaged",
            "cut.json is left out: it is damaged",
            "photo.jpg is left out: it is not work");
    assertThat(pupil.text("tbody td"))
        .contains("Zoe " + MARKUP + "|Exactly 8 LEDs|5.30|0.39|5.33|Agrees")
        .containsOnlyOnce("Not counted: does not follow");
    assertThat(
            pupil.run(
                "return shown('.plot rect').filter((bar) => bar.height.baseVal.value > 0).length"))
        .isEqualTo(3L);
    assertThat(seriousFindings()).isEmpty();
    assertQuietAndLocal(lab, "about:blank", "blob:", "chrome:");
  }

  @Test
  void theTeacherSeesWildResultsRemovesAFileAndGivesTheRate() throws Exception {
    Pupil teacher = new Pupil(browser);
    teacher.open(Pupil.writeLab(folder.resolve("lab.html")) + "#screen=class");
    // All five were saved on one tablet, so they share an id.
    Map<String, byte[]> files = new LinkedHashMap<>();
    int[] leds = {52, 53, 54, 53, 121};
    IntStream.range(0, 5).forEach(i -> files.put(i + ".json", handedIn(7, i, leds[i], leds[i])));
    teacher.drop(files);
    teacher.awaitText("[role=status]", "Files read: 5.");
    assertThat(teacher.text("tbody td")).containsOnlyOnce("far from the rest");
    assertThat(teacher.text(".gauges dd")).startsWith("5.300");
    teacher.click("Remove 0.json");
    assertThat(teacher.text(".gauges dd")).startsWith("5.333");
    teacher.enter("The strip’s true", "12");
    assertThat(teacher.text(".gauges dd")).endsWith("|8.000");
  }
}
