package rca201.device.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.io.file.SceneFile;
import rca201.testing.Machine;

/** The docs against the program. */
class DocsTest {
  private static final Path DOCS = Machine.ROOT.resolve("docs");

  @Test
  void theConfigPageListsExactlyTheKeysThatThereAre() throws IOException {
    String page = Files.readString(DOCS.resolve("config.md"));
    Sections.KEYS.forEach(
        (section, keys) -> {
          String part = page.split("\n## " + section + "\n")[1].split("\n## ")[0];
          assertThat(
                  part.lines()
                      .filter(line -> line.startsWith("| `"))
                      .flatMap(
                          line ->
                              Arrays.stream(
                                  line.split("\\|")[1].replaceAll("[` ]", "").split(","))))
              .containsExactlyInAnyOrderElementsOf(keys);
        });
  }

  @Test
  void theExampleScenesAndThePackagedConfigWork(@TempDir Path folder) throws IOException {
    String example =
        Files.readString(DOCS.resolve("scenes.md")).split("```toml\n")[1].split("```")[0];
    assertThat(SceneFile.parse("scenes.md", example, Settings.DEFAULT))
        .extracting(Scene::name)
        .containsExactly("overtake", "wind");

    String uncommented =
        Files.readString(Machine.ROOT.resolve("dist/etc/rca201/exhibit.toml"))
            .replaceAll("(?m)^# (\\w+ = )", "$1");
    DeviceConfig config =
        DeviceConfig.read(
            Files.writeString(folder.resolve("exhibit.toml"), uncommented),
            List.of(),
            new Board(folder),
            new Notices(text -> {}));
    assertThat(config.program().playlist()).hasSize(6);
    assertThat(config.buttons()).hasSize(3);
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    try (Stream<Path> docs = Files.walk(DOCS);
        Stream<Path> wiring = Files.list(Machine.ROOT.resolve("wiring"))) {
      for (Path page :
          Stream.of(docs, wiring, Stream.of(Machine.ROOT.resolve("README.md")))
              .flatMap(pages -> pages)
              .filter(file -> file.toString().endsWith(".md"))
              .toList()) {
        for (Matcher link =
                Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)").matcher(Files.readString(page));
            link.find(); ) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as("in %s", page).exists();
          if (!link.group(2).isEmpty()) {
            assertThat(
                    Files.readAllLines(target).stream()
                        .filter(line -> line.startsWith("#"))
                        .map(
                            line ->
                                line.replaceFirst("#+ ", "")
                                    .toLowerCase(Locale.ROOT)
                                    .replaceAll("[^\\p{L}\\d _-]", "")
                                    .replace(' ', '-')))
                .as("from %s", page)
                .contains(link.group(2));
          }
        }
      }
    }
  }
}
