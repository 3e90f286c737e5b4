package rca201.host.lab;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.host.cli.Ran;

/** The file that replaces the lab's words. */
class LabWordsTest {
  @TempDir Path folder;

  private static Map<String, String> read(@Nullable Path file) {
    return LabWords.read(file, slip -> fail(slip));
  }

  @Test
  void aRecordingStillStartsWithAPlaceholderDropped() throws IOException {
    Path file = Files.writeString(folder.resolve("a.toml"), "[time]\nclock = 'Schritt'");
    List<Exception> slips = new ArrayList<>();
    assertThat(LabWords.read(file, slips::add)).containsEntry("time.clock", "Schritt");
    assertThat(slips).singleElement().asString().contains("a.toml:2:", "{step}");
  }

  @Test
  void theEnglishThatTheCommandWritesReadsBackAsItselfHoweverItIsSaved() throws IOException {
    Path file = folder.resolve("words.toml");
    Ran.rca201("lab", "--out", file).ok();
    String english = Files.readString(file);
    Map<String, String> expected = read(null);
    assertThat(read(file)).isEqualTo(expected).containsEntry("time.play", "Play");
    Files.writeString(file, "\uFEFF" + english.replace("\n", "\r\n"), UTF_8);
    assertThat(read(file)).isEqualTo(expected);
    Files.writeString(file, english, UTF_16);
    assertThat(read(file)).isEqualTo(expected);
  }

  @Test
  void itemsMayBeWrittenAsAList() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.toml"), "[speed]\nmeasure = ['eins, so', 'zwei']");
    assertThat(read(file)).containsEntry("speed.measure", "eins, so\nzwei");
  }

  @Test
  void aTranslationIsNeverWrittenOver() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.toml"), "title = 'Labor'");
    assertThat(Ran.rca201("lab", "--out", file).status()).isEqualTo(2);
    Path text = Files.copy(file, folder.resolve("mine.txt"));
    assertThat(Ran.rca201("lab", "--words", text, "--out", text).status()).isEqualTo(2);
    assertThat(file).hasContent("title = 'Labor'");
    assertThat(text).hasContent("title = 'Labor'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          titel = "Labor"                       | :1: | Did you mean title?
          [sped]~title = "Tempo"                | :1: | Did you mean speed?
          [time]~clock = "Schritt {schritt}"    | :2: | Use {step}.
          [time]~clock = "Schritt"              | :2: | lacks {step}
          [time]~clock = "Schritt {step"        | :2: | lacks {step}
          [time]~jump = "+{ steps } Schritte"   | :2: | lacks {steps}
          [time]~clock = "{step} {step"         | :2: | stray brace
          [time]~play = "{los}"                 | :2: | Leave it out.
          [time]~play = " "                     | :2: | keep the English
          [speed]~choices = "ja"                | :2: | must be 4 choices
          language = "de_DE"                    | :1: | not a language tag
          language = "de-1"                     | :1: | not a language tag
          title = Labor                         | :1: | needs quotes
          """)
  void aSlipIsNamedWithItsLineAndItsMend(String toml, String line, String mend) throws IOException {
    Path file = Files.writeString(folder.resolve("words.toml"), toml.replace('~', '\n'));
    Ran ran = Ran.rca201("lab", "--words", file, "--out", folder.resolve("lab.html"));
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains("words.toml" + line, mend);
    assertThat(folder.resolve("lab.html")).doesNotExist();
  }
}
