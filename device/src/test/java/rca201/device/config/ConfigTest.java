package rca201.device.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.exact.Fugacities;
import rca201.core.input.BadInputException;
import rca201.core.scene.Action;
import rca201.core.scene.Change;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.device.display.Layout;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.io.cli.FaultException;
import rca201.io.file.SceneFile;

class ConfigTest {
  private static final String CONFIG =
      """
      # Salle d'été
      [chain]
      xi = 0.25
      theta_left = [0.01, 0, 0.02]
      rate = "max"

      [display]
      width = 4
      ledmap = "ledmap.json"
      max_milliamps = 1_500

      [scenes]
      file = "scenes.toml"

      [buttons]
      pause = 5
      """;
  private static final String SCENES =
      """
      [[scene]]
      name = "été"
      caption = "Deux solitons <b>se croisent</b>"
      base = "collision"
      duration = "90s"

      [[scene]]
      xi = 2
      """;
  private static final String LEDMAP = "{\"n\": \"été\",\n\"map\": [3, 2, 1, 0,\n4, -1, 6, 7]}\n";

  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();

  private DeviceConfig read(String config, String... assignments) throws IOException {
    return DeviceConfig.read(
        Files.writeString(folder.resolve("exhibit.toml"), config),
        List.of(assignments),
        new Board(folder),
        new Notices(said::add));
  }

  private DeviceConfig readSaved(Function<String, byte[]> saver) throws IOException {
    Files.write(folder.resolve("scenes.toml"), saver.apply(SCENES));
    Files.write(folder.resolve("ledmap.json"), saver.apply(LEDMAP));
    return DeviceConfig.read(
        Files.write(folder.resolve("exhibit.toml"), saver.apply(CONFIG)),
        List.of(),
        new Board(folder),
        new Notices(said::add));
  }

  private static Settings settings(DeviceConfig config) {
    return config.program().opening().applyTo(Settings.DEFAULT);
  }

  private static String wiring(DeviceConfig config) {
    Layout layout = config.display().layout();
    return IntStream.range(0, layout.height())
        .mapToObj(
            y ->
                IntStream.range(0, layout.width())
                    .mapToObj(x -> Integer.toString(layout.ledAt(x, y)))
                    .collect(joining(" ")))
        .collect(joining(" / "));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false,LF",
    "UTF-8,true,CRLF",
    "UTF-8,false,CR",
    "UTF-16LE,true,CRLF",
    "UTF-16LE,false,CRLF",
    "UTF-16BE,true,LF",
    "UTF-16BE,false,LF",
    "UTF-32LE,true,CRLF"
  })
  void filesReadTheSameHoweverTheyWereSaved(String charset, boolean mark, String ending)
      throws IOException {
    DeviceConfig config =
        readSaved(
            text ->
                ((mark ? Character.toString(0xFEFF) : "")
                        + text.replace("\n", ending.replace("CR", "\r").replace("LF", "\n")))
                    .getBytes(Charset.forName(charset)));
    assertThat(settings(config))
        .extracting(Settings::name, Settings::caption, Settings::rate)
        .containsExactly("été", "Deux solitons <b>se croisent</b>", Settings.MAX_RATE);
    assertThat(settings(config).physics().fugacities().xi()).isEqualTo(0.25);
    assertThat(config.program().playlist())
        .extracting(Scene::duration)
        .containsExactly(Duration.ofSeconds(90), Duration.ofMinutes(2));
    assertThat(wiring(config)).isEqualTo("3 2 1 0 / 4 -1 6 7");
    assertThat(config.display().supply().maxMilliamps()).isEqualTo(1500);
    assertThat(config.buttons()).isEqualTo(Map.of(Action.PAUSE, 5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0a", "23", "0d0a", "efbbbf", "fffe", "feff", "0a00", "000a"})
  void aFileOfNextToNothingGivesTheDefaults(String hex) throws IOException {
    Path file = Files.write(folder.resolve("blank.toml"), HexFormat.of().parseHex(hex));
    DeviceConfig config =
        DeviceConfig.read(file, List.of(), new Board(folder), new Notices(text -> {}));
    assertThat(settings(config)).isEqualTo(Settings.DEFAULT);
  }

  @Test
  void aSceneThatOnlyBorrowsABuiltInNameIsRefused() {
    assertThatThrownBy(
            () -> SceneFile.parse("s.toml", "[[scene]]\nname = 'wind'\nrate = 3", Settings.DEFAULT))
        .hasMessageContainingAll("s.toml:2", "base = \"wind\"");
    assertThat(SceneFile.parse("s.toml", "name = 'wind'\nxi = 2", Settings.DEFAULT))
        .extracting(Scene::name)
        .containsExactly("wind");
  }

  @Test
  void wordsMayBeInAnyCaseAndPathsKeepTheirs() throws IOException {
    assertThat(read("[link]\nport = 'None'\n[entropy]\nsource = 'SYSTEM'"))
        .extracting(DeviceConfig::port, DeviceConfig::entropySource)
        .containsExactly("none", "system");
    assertThat(read("[link]\nport = '/dev/ttyGS0'\n[entropy]\nsource = 'Noise'"))
        .extracting(DeviceConfig::port, DeviceConfig::entropySource)
        .containsExactly("/dev/ttyGS0", "Noise");
  }

  @Test
  void aLegacyCodePageIsNamedAndNotGuessed() {
    assertThatThrownBy(() -> readSaved(text -> text.getBytes(Charset.forName("windows-1252"))))
        .hasMessageContainingAll("exhibit.toml:1", "UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[chain];xi = 0,1|exhibit.toml:2: xi = 0,1 has a comma",
        "[chain];xi = \"0,1\"|has a comma",
        "[chain];;omgea = 1|exhibit.toml:3: Unknown [chain] key \"omgea\". Did you mean omega?",
        "[chian]|Did you mean chain?",
        "xi = 1|heading such as [chain]",
        "[chain];fps = 3|Move it to [display]",
        "[chain];xi = nan|must be a number",
        "[chain];xi = -0.1|out of range",
        "[chain];sites = 145|exhibit.toml:2: sites = 145 is odd",
        "[chain];sites = 20;state = \"0101\"|exhibit.toml:3: The state has 4 sites",
        "[chain];state = 0101|needs quotes",
        "[chain];theta_left = [5, 0, 0]|it may be from 0 to 0.",
        "[display];type = ws2812|type = \"ws2812\"",
        "[display];type = “ws2812”|curly",
        "[display];type = \"ws2815\"|exhibit.toml:2: \"ws2815\" strips often need 12 V",
        "[display];type = \"WS2811\"|destroy the level shifter",
        "[display];type = \"ws2812 12V\"|destroy the level shifter",
        "[display];type = \"ws2812b\"|Did you mean ws2812?",
        "[hours];closed = [“25 Dec”]|curly",
        "[display];type = \"ddp\"|needs the controller's address",
        "[display];address = \"http://wled\"|without http://",
        "[display];width = 2500|raise max_milliamps",
        "[display];colour_order = \"RGG\"|each once",
        "[display];type = \"max7219\";width = 30|do not tile",
        "[display];width = 65536;height = 2|out of range",
        "[palette];plus = \"red\"|six hexadecimal",
        "[palette];plus = #ff0000 # red|plus = \"#ff0000\"",
        "[display];max_milliamps = 2A|2A has a unit",
        "[display];width = 144 LEDs|144 LEDs has a unit",
        "[display];width = \"wide\"|must be a whole number",
        "[scenes];duration = 90s|duration = \"90s\"",
        "[buttons];pause = 10|taken by SPI",
        "[buttons];pause = 5;step = 5|another button",
        "[scenes];playlist = [\"wnid\"]|Did you mean wind?",
        "[entropy];source = \"seed:x\"|The seed must be a whole number",
        "[link];baud = 115.200|out of range"
      })
  void mistakesAreNamedWithTheirLineAndFix(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "width=4|0 1 2 3",
        "width=4 reversed=true offset=2|5 4 3 2",
        "width=4 ring_start=1|1 2 3 0",
        "width=3 height=2|0 1 2 / 5 4 3",
        "width=3 height=2 serpentine=false first_led=bottom-right|5 4 3 / 2 1 0",
        "width=3 height=2 wiring=columns|0 3 4 / 1 2 5",
        "width=3 height=2 wiring=columns first_led=bottom-left|1 2 5 / 0 3 4",
        "width=3 height=2 serpentine=false rotation=90|2 5 / 1 4 / 0 3",
        "width=3 height=2 serpentine=false rotation=180|5 4 3 / 2 1 0",
        "width=3 height=2 serpentine=false rotation=270|3 0 / 4 1 / 5 2",
        "width=4 height=4 panel_width=2 panel_height=2 panel_serpentine=true|0 1 4 5 / 3 2 7 6 / 12"
            + " 13 8 9 / 15 14 11 10",
        "width=2 height=2 panel_width=1 panel_height=1 first_panel=top-right panel_wiring=columns|2"
            + " 0 / 3 1"
      })
  void layoutsAreAsDrawn(String keys, String leds) throws IOException {
    assertThat(
            wiring(
                read(
                    "",
                    Arrays.stream(keys.split(" "))
                        .map(key -> "display." + key)
                        .toArray(String[]::new))))
        .isEqualTo(leds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{\"map\":[0,2,1,3]}|0 2 1 3|",
        "{\"width\":2,\"height\":2,\"map\":[1,0]}|1 0 / 2 3|",
        "{\"map\":[9,-1,-7,02,],/* mine */\"height\":2,\"x\":{\"map\":[1]}}|9 -1 / -1 2|",
        "{\"map\":[0,1,1,3]}|0 1 -1 3|LED 1 is repeated"
      })
  void ledmapsAreReadAsPeopleWriteThem(String json, String leds, String warning)
      throws IOException {
    Files.writeString(folder.resolve("map.json"), json);
    assertThat(wiring(read("[display]\nledmap = 'map.json'"))).isEqualTo(leds);
    assertThat(said).hasSize(warning == null ? 0 : 1).allMatch(line -> line.contains(warning));
  }

  @Test
  void theCommandLineBeatsSavedSettingsWhichBeatTheFile() throws IOException {
    String file = "[chain]\nxi = 1\nomega = 1\nrate = 1";
    read(file)
        .saved()
        .save(Change.of(Map.of("xi", "2", "omega", "2", "caption", "say \"hi\" \\ été")));
    Settings settings = settings(read(file, "chain.xi=3"));
    assertThat(settings)
        .extracting(s -> s.physics().fugacities(), Settings::rate, Settings::caption)
        .containsExactly(new Fugacities(3, 2), 1.0, "say \"hi\" \\ été");
    read(file).saved().save(settings.asChange());
    assertThat(settings(read(file + "\n[display]\nwidth = 60")).physics().sites()).isEqualTo(60);
    read(file).saved().forget();
    assertThat(folder.toFile().list()).containsExactly("exhibit.toml");

    Files.writeString(folder.resolve("exhibit.toml.saved"), "xi = \"0.");
    assertThat(settings(read(file)).physics().fugacities().xi()).isEqualTo(1);
    assertThat(said).last().asString().contains("Passing over the saved settings");
  }

  @Test
  @Timeout(120)
  @Tag("slow")
  void fuzzedFilesAreReadOrRefusedInBoundedMemory() throws IOException {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<String> splinters =
        List.of(
            "[",
            "]",
            "[[",
            "{",
            "}",
            "\"",
            "'''",
            ",",
            "=",
            ".",
            "-",
            "\\",
            "\n",
            "\\u0000",
            "1e999",
            "99999999999",
            "65536",
            "0",
            "nan",
            "[".repeat(5000),
            "{a=".repeat(3000),
            "2026-01-01",
            "true");
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      String victim = List.of(CONFIG, SCENES, LEDMAP).get(trial % 3);
      StringBuilder text = new StringBuilder(victim);
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            random.nextInt(4) == 0
                ? Character.toString(random.nextInt(0x250))
                : splinters.get(random.nextInt(splinters.size())));
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        readSaved(file -> (file.equals(victim) ? text.toString() : file).getBytes(UTF_8));
      } catch (BadInputException | FaultException e) {
        assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception");
        refused++;
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(200_000_000);
    }
    assertThat(refused).isBetween(700, 1450);
  }
}
