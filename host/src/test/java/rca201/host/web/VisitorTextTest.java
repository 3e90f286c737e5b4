package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.input.BadInputException;
import rca201.core.scene.Scene;
import rca201.host.cli.Ran;
import rca201.host.report.internal.WordsFile;
import rca201.testing.Machine;

class VisitorTextTest {
  @TempDir Path folder;

  private JsonNode read(String toml) throws IOException {
    return VisitorText.read(Files.writeString(folder.resolve("words.toml"), toml, UTF_16));
  }

  @Test
  void aFileOfTheFirstReleaseGainsNoEnglish() throws IOException {
    JsonNode german = read("language = 'de'\nexplanation = 'So.'\n[captions]\nwind = 'Wind'");
    assertThat(german.get("ring_explanation").asText()).isEqualTo("So.");
    assertThat(german.at("/captions/wind").asText()).isEqualTo("Wind");
    assertThat(german.get("title").asText()).isEqualTo("Order from chance");
    assertThat(german.get("translations")).isEmpty();
    assertThat(EnglishText.EXPLAINING.keySet()).allMatch(key -> german.get(key).asText().isEmpty());

    assertThat(read("language = 'en-GB'").get("wall").asText()).isEqualTo("wall");
    assertThat(read("language = 'de'\nnow = 'jetzt'").get("wall").asText()).isEqualTo("wall");
  }

  @Test
  void aTranslationOfTheSecondReleaseGainsNoEnglish() throws IOException {
    JsonNode words = read("[en]\n[de]\nnow = 'jetzt'\ntap = 'Tippen'\ncoins = 'Gold'");
    assertThat(words.findValuesAsText("tap_ring"))
        .containsExactly("Tap to add two walls", "Tippen");
    for (String key : EnglishText.LATER.keySet()) {
      assertThat(words.at("/translations/0/" + key).asText()).isIn("", "Tippen", "Gold");
    }
  }

  @Test
  void aRegionsLanguageFallsBackOnTheGeneralOne() throws IOException {
    JsonNode words =
        read(
            """
            language = 'de'
            title = 'Ordnung'
            now = 'jetzt'
            [captions]
            wind = 'Wind'
            [de-CH-1996]
            [DE-ch]
            now = 'jetz'
            [dsb]
            """);
    assertThat(words.findValuesAsText("language"))
        .containsExactly("de", "de-CH-1996", "DE-ch", "dsb");
    assertThat(words.findValuesAsText("now")).containsExactly("jetzt", "jetz", "jetz", "now");
    assertThat(words.at("/translations/0/title").asText()).isEqualTo("Ordnung");
    assertThat(words.findValuesAsText("wind")).hasSize(3);
  }

  @Test
  void aMisspeltCaptionIsWarnedOfButAScenesOwnNameIsNot() throws IOException {
    read("[captions]\nthin_gas = 'a'\nours = 'b'\nwind2 = 'c'\n[de.captions]\nColision = 'd'");
    Ran words = Ran.rca201("words", "--visitor-text", folder.resolve("words.toml")).ok();
    assertThat(words.err())
        .hasLineCount(2)
        .contains("\"thin_gas\". Did you mean thin-gas?", "Did you mean collision?");
  }

  @Test
  void languagesKeepTheFilesOrderAndTheirOwnWords() throws IOException {
    JsonNode words =
        read(
            """
            language = 'de'
            title = 'Ordnung'
            [pt-BR.captions]
            wind = 'Vento'
            [fr]
            title = 'Ordre'
            [captions]
            wind = 'Wind'
            [en]
            """);
    assertThat(words.findValuesAsText("language")).containsExactly("de", "pt-BR", "fr", "en");
    assertThat(words.findValuesAsText("title"))
        .containsExactly("Ordnung", "Order from chance", "Ordre", "Order from chance");
    assertThat(words.findValuesAsText("wind")).containsExactly("Wind", "Vento");
  }

  @Test
  void withNothingAtTheTopTheFirstSectionIsTheFirstLanguage() throws IOException {
    assertThat(read("[fr]\n[de]").findValuesAsText("language")).containsExactly("fr", "de");
    JsonNode withLooseCaptions = read("[fr]\n[de]\n[captions]\nwind = 'Vent'");
    assertThat(withLooseCaptions.findValuesAsText("language")).containsExactly("fr", "de");
    assertThat(withLooseCaptions.at("/captions/wind").asText()).isEqualTo("Vent");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [french]                          | :1: Unknown section "french"
          [fr];titel = 'x'                  | :2: Unknown [fr] key "titel". Did you mean title?
          [fr];language = 'de'              | :2: Unknown [fr] key "language"
          [fr.caption];wind = 'x'           | :1: Unknown section "fr.caption"
          language = 'de';[DE];title = 'x'  | :2: The words at the top of the file are already in DE
          [aa];[ab];[ac];[ad];[ae];[af];[ag];[ah];[ai] | :9: The screen has room for 8 languages
          [fr];title = 'x';[FR];title = 'y' | :4: The title is given twice
          """)
  void aSlipIsRefusedByLine(String lines, String complaint) {
    assertThatThrownBy(() -> VisitorText.of(new WordsFile("words.toml", lines.replace(';', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("words.toml" + complaint);
  }

  @Test
  void theExampleGivesEveryWordInEachOfItsLanguages() {
    JsonNode words = VisitorText.read(Machine.ROOT.resolve("docs/visitor-text.toml"));
    JsonNode english = VisitorText.read(null);
    assertThat(words.findValuesAsText("language")).containsExactly("en", "de");
    assertThat(words.at("/translations/0/captions").propertyStream().map(Map.Entry::getKey))
        .containsExactlyInAnyOrderElementsOf(Scene.BUILT_IN.stream().map(Scene::name).toList());
    english
        .propertyStream()
        .filter(word -> word.getValue().isTextual())
        .forEach(
            word -> {
              assertThat(words.get(word.getKey())).isEqualTo(word.getValue());
              assertThat(words.at("/translations/0/" + word.getKey()))
                  .as(word.getKey())
                  .isNotEqualTo(word.getValue());
            });
  }
}
