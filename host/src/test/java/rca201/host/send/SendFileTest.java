package rca201.host.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import rca201.core.exact.Physics;
import rca201.core.input.BadInputException;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Settings;
import rca201.io.file.TextLines;

class SendFileTest {
  private static final String SITES = "site1,site2,site3,site4,site5,site6,site7,site8";
  private static final String HEADER = "segment,step," + SITES + "\n";
  private static final String BITS = "0,1,0,0,0,0,0,0";
  private static final String ROW = "1,0," + BITS + "\n";

  private final List<Change> sent = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final SendFile reader =
      new SendFile(
          Settings.DEFAULT.withPhysics(Physics.open(8, 1, 1)),
          Duration.ofSeconds(1),
          (label, change, stay) -> sent.add(change),
          notes::add);

  private List<String> read(String text) {
    reader.read(new TextLines("f", new ByteArrayInputStream(text.getBytes(UTF_8))));
    return sent.stream().map(change -> change.get(Key.STATE).orElseThrow()).toList();
  }

  static Stream<String> waysToSaveOneRow() {
    String table = HEADER + ROW;
    return Stream.of(
        table,
        table.toUpperCase(Locale.ROOT),
        table.replace(',', ';'),
        table.replace(',', '\t'),
        table.replace(",", " , "),
        table.replace("\n", ",\n") + ",,,,\n\n",
        table.replaceAll("\\w+", "\"$0\""),
        table.replaceAll("(?m)^.+$", "\"$0\""),
        table.replaceAll("(?m)^|,|$", " | ").replaceFirst("\n", "\n|---|---|\n"),
        "sep=,\n" + table,
        "```csv\n" + table + "```\n",
        "Run with xi=0.3\n2027-01-04,10:01\n\n" + table,
        HEADER + ",,-,-,-,-,-,-,-,-\n" + ROW,
        HEADER + "#N/A,0," + BITS,
        HEADER + HEADER + ROW,
        SITES + "\n" + BITS,
        "note," + SITES + ",more\n\"two; lines,\nof 1,1\"," + BITS + ",5\" wide",
        "site8,site7,site6,site5,site4,site3,site2,site1\n0,0,0,0,0,0,1,0",
        HEADER.replace("\n", ",site9,site10\n") + ROW.replace("\n", ",NA,\n"),
        "segment;step;site1\n1;10;0;1;0;0;0;0;0;0",
        // pandas, with and without names
        "," + HEADER + "0," + ROW,
        ",0,1,2,3,4,5,6,7\n0," + BITS,
        SITES + "\n" + BITS.replace("0", "False").replace("1", "True"),
        // R's write.table, write.csv and write.csv2
        HEADER.replaceAll("\\w+", "\"$0\"").replace(',', ' ') + "\"1\" " + ROW.replace(',', ' '),
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\",\"V6\",\"V7\",\"V8\"\n\"1\"," + BITS,
        HEADER.replace(',', ';') + ROW.replace(',', ';').replaceAll("\\d", "$0,0"),
        // numpy's savetxt and repr
        "# " + HEADER + ROW.replace(',', ' ').replaceAll("\\d", "$0.000000000000000000e+00"),
        "array([0., 1., 0., 0., 0., 0., 0., 0.])",
        "[[0 1 0 0 0 0 0 0]]",
        "[0, 1, 0, 0, 0, 0, 0, 0]",
        BITS.replaceAll("\\d", "$0.0"),
        "# mine\n'0100 0000' # calm",
        "０１００００００");
  }

  @ParameterizedTest
  @MethodSource("waysToSaveOneRow")
  void aTableReadsTheSameWhateverHasSavedIt(String text) {
    assertThat(read(text)).containsExactly("01000000");
  }

  @Test
  void aRowAddedByHandNeedsNoStepAndATitleIsMentioned() {
    assertThat(read(HEADER + ROW + ",,0,0,0,1,0,0,0,0")).containsExactly("01000000", "00010000");
    assertThat(notes).isEmpty();
    assertThat(read("My states\n00100100")).endsWith("00100100");
    assertThat(notes).singleElement().asString().startsWith("f:1: skipped");
  }

  static Stream<Arguments> slips() {
    return Stream.of(
        Arguments.of(HEADER, "f: The file holds no configuration"),
        Arguments.of("", "f: The file holds no configuration"),
        Arguments.of("segment,time_utc,steps\n1,2027-01-04,8192", "export --configurations"),
        Arguments.of("#N mine\nx = 8, y = 1\nbo3bo!", "f:2: This is a pattern in Golly's RLE"),
        Arguments.of("01x00000\n01000000", "f:1: A state is written with 0 and 1 only"),
        Arguments.of("01000000\nvacuum", "f:2: A state is written with 0 and 1 only"),
        Arguments.of(HEADER + "1,0,0,,0,0,0,0,0,0\n" + ROW, "f:2: Site 2 is empty"),
        Arguments.of(HEADER + ROW + "1,0,0,0.5,0,0,0,0,0,0", "f:3: Site 2 is \"0.5\""),
        Arguments.of(HEADER + ROW + "1,0,0,10,0,0,0,0,0,0", "f:3: Site 2 is \"10\""),
        Arguments.of(HEADER + ROW + "1,0,0,1,0,0,0,0", "f:3: The state has 6 sites"),
        Arguments.of(HEADER + ROW + "\"1,0," + BITS, "f:3: A quote opens here"),
        Arguments.of(HEADER.replace("site3", "site2") + ROW, "f:1: The header has 8 site columns"),
        Arguments.of("[[scene]\nxi = 1", "f:1: This is not valid TOML"));
  }

  @ParameterizedTest
  @MethodSource("slips")
  void aSlipIsNamedAndNeverPassedOver(String text, String words) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void whatASceneBorrowsIsPutBackByTheNextAlsoInALoop() {
    String scenes =
        "[[scene]]\n"
            + "rate = 20\n"
            + "[[scene]]\n"
            + "paused = true\n"
            + "rate = 3\n"
            + "restore = true\n"
            + "[[scene]]\n"
            + "paused = true";
    read(scenes);
    read(scenes);
    List<String> shown = new ArrayList<>();
    Settings settings = Settings.DEFAULT;
    for (Change change : sent.subList(0, 4)) {
      settings = change.applyTo(settings);
      shown.add(settings.rateText() + " " + settings.paused());
    }
    assertThat(shown).containsExactly("20 false", "3 true", "20 true", "20 false");
  }
}
