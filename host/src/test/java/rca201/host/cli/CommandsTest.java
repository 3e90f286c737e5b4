package rca201.host.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import rca201.testing.PlainRule;

class CommandsTest {
  @TempDir Path folder;

  private Path simulated(String name, Object... options) {
    Path log = folder.resolve(name);
    Ran.rca201(Stream.concat(Stream.of("simulate", "--out", log), Arrays.stream(options)).toArray())
        .ok();
    return log;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "predict --sites 7|2|such as 8",
        "predict --sites 6|2|from 8 to 65536",
        "predict --sites 65538|2|to 65536",
        "predict --xi -1|2|from 0.0001 to 10000",
        "predict --xi NaN|2|must be a number",
        "predict --xi 0,1|2|comma",
        "predict --pattern 012|2|0, 1 and ?",
        "predict --theta-left 1,0,0|2|may be from 0 to",
        "predict --omgea 1|2|--omega",
        "theory --sites 20 --xi 0|2|out of range",
        "simulate --steps 0 --out NEW|2|--steps",
        "simulate --steps 1.5 --out NEW|2|whole number",
        "simulate --steps 9 --sites 20 --state 0101 --out NEW|2|has 4 sites",
        "simulate --steps 9 --out TEXT|2|not an rca201 log",
        "simulate --steps 9 --out OTHER|2|not an rca201 log",
        "simulate --steps 9 --out NEW/run.db|3|no such file or folder",
        "simulate --steps 9 --seed 1 --out LOG|2|already holds",
        "check NEW|3|There is no file",
        "check TEXT|2|not an rca201 log",
        "check OTHER|2|not an rca201 log",
        "check HERE|2|folder",
        "view TEXT --no-browser|2|not an rca201 log",
        "replay LOG --from 200|2|from 0 to 100",
        "replay LOG --from 5 --to 2|2|Swap them",
        "replay LOG --segment 9|2|no segment 9",
        "replay LOG --view domain|2|Did you mean domains?",
        "report LOG --out LOG|2|left as it is",
        "export LOG --out LOG|2|left as it is",
        "export LOG --out NEW/a.csv|3|no such file or folder",
        "record --port NEW/tty --out NEW|3|There is no serial port",
        "record --port TEXT --out NEW|3|not a working serial port",
        "record --port NEW --out TEXT|2|not an rca201 log",
        "record --port NEW --out NEW --duration 10|2|with a unit",
        "record --port NEW --out NEW --listen http://x|2|HOST:PORT",
        "record --port NEW|2|--out",
        "send --port NEW|2|nothing to send",
        "send --port NEW --xi 1|3|There is no serial port",
        "send --port NEW --inject up|2|right, left",
        "demo --scene wnid|2|Did you mean wind?",
        "demo --sites 9|2|odd",
        "demo --scene rewind --sites 4|2|from 8 to",
        "evolve --state 010 --steps 1|2|even number",
        "chek LOG|2|check",
        "export LOG --out NEW.xlsx|2|.csv or .png",
        "report LOG --out NEW.pdf|2|ends in .html",
        "export LOG --view solitons|2|for pictures",
        "send --port demo --pause|3|No demo is running"
      })
  void badInputGetsOneClearMessageAndDamagesNothing(String command, int status, String message)
      throws Exception {
    Path log = simulated("log.db", "--steps", 100, "--seed", 1);
    Path text =
        Files.writeString(
            folder.resolve("notes.txt"), "My notes, which are not a log.\n".repeat(50));
    Path other = folder.resolve("other.db");
    Ran.sql(other, "CREATE TABLE recipes (name)");
    Callable<List<String>> contents =
        () ->
            List.of(
                Arrays.toString(Files.readAllBytes(log)),
                Files.readString(text),
                Arrays.toString(Files.readAllBytes(other)));
    List<String> before = contents.call();

    Ran ran =
        Ran.rca201(
            Arrays.stream(command.split(" "))
                .map(
                    word ->
                        word.replace("NEW", folder.resolve("new").toString())
                            .replace("LOG", log.toString())
                            .replace("TEXT", text.toString())
                            .replace("OTHER", other.toString())
                            .replace("HERE", folder.toString()))
                .toArray());
    assertThat(ran.err()).contains(message);
    assertThat(ran.status()).isEqualTo(status);
    assertThat(ran.out()).isEmpty();
    assertThat(contents.call()).isEqualTo(before);
    assertThat(folder.toFile().list()).containsOnly("log.db", "notes.txt", "other.db");
  }

  @Test
  void everyCommandHasHelpWithExamplesThatParse() {
    CommandLine root = new CommandLine(HostMain.command());
    List<String> names =
        root.getSubcommands().keySet().stream().filter(name -> !name.equals("help")).toList();
    assertThat(names).hasSizeGreaterThanOrEqualTo(14);
    for (String name : names) {
      List<String> examples =
          Ran.rca201(name, "--help").ok().lines().stream()
              .filter(line -> line.startsWith("  rca201 " + name))
              .toList();
      assertThat(examples).as(name).isNotEmpty();
      for (String example : examples) {
        String[] words =
            Pattern.compile("\"[^\"]*\"|\\S+")
                .matcher(example.replaceFirst(" > .*", ""))
                .results()
                .skip(1)
                .map(java.util.regex.MatchResult::group)
                .toArray(String[]::new);
        assertThat(
                new CommandLine(HostMain.command())
                    .parseArgs(words)
                    .subcommand()
                    .commandSpec()
                    .name())
            .isEqualTo(name);
      }
    }
  }

  @Test
  void predictUsesTheAgreedNames() {
    JsonNode json =
        Ran.rca201(
                "predict",
                "--xi",
                0.7,
                "--omega",
                0.3,
                "--pattern",
                "0?0010",
                "--pattern",
                "11",
                "--state",
                "00".repeat(32_768),
                "--json")
            .ok()
            .json();
    assertThat(json.get("lambda").asDouble()).isCloseTo(1.8586087831435696, within(1e-12));
    assertThat(json.get("currentMinus").asDouble()).isCloseTo(0.06799990826246731, within(1e-12));
    assertThat(json.get("phiLeft").get("0010").asDouble())
        .isCloseTo(0.24640503252896392, within(1e-12));
    assertThat(json.get("patterns").get("0?0010").asDouble())
        .isCloseTo(0.03288020172417258 + 0.08299959673257426, within(1e-12));
    assertThat(json.get("patterns").get("11").asDouble()).isZero();
    // Each further pair of empty sites costs a factor of lambda.
    assertThat(json.get("state").get("logProbability").asDouble())
        .isCloseTo(
            Math.log(0.10130910879723062) - 32_765 * Math.log(1.8586087831435696),
            withinPercentage(1e-7));
  }

  @Test
  void predictOnARingGivesItsOwnExactValues() {
    JsonNode json =
        Ran.rca201(
                "predict", "--ring", "--xi", 1, "--omega", 1, "--state", "010000001010", "--json")
            .ok()
            .json();
    assertThat(json.get("states").asText()).isEqualTo("322");
    assertThat(json.get("state").get("statesWithTheseSolitons").asText()).isEqualTo("36");
    assertThat(json.get("state").get("probability").asDouble()).isCloseTo(1 / 322.0, within(1e-15));
    assertThat(json.get("occupation").asDouble()).isCloseTo(89 / 322.0, within(1e-14));
    assertThat(
            Ran.rca201("predict", "--ring", "--sites", 4, "--xi", 1, "--omega", 1, "--json")
                .json()
                .get("densityPlus")
                .asDouble())
        .isCloseTo(1 / 7.0, within(1e-14));
  }

  @Test
  void evolveRunsBothWays() {
    List<String> forwards =
        Ran.rca201("evolve", "--state", "011000001010001000", "--steps", "2e1").ok().lines();
    assertThat(forwards)
        .isEqualTo(Stream.iterate("011000001010001000", PlainRule::ring).limit(21).toList());
    List<String> backwards =
        new ArrayList<>(
            Ran.rca201("evolve", "--state", forwards.get(20), "--steps", 20, "--reverse").lines());
    Collections.reverse(backwards);
    assertThat(backwards).isEqualTo(forwards);
  }

  @Test
  void theoryExitsOneOnTheMisprints() {
    assertThat(Ran.rca201("theory", "--xi", 0.7, "--omega", 0.3).ok().out())
        .contains("Every claim holds", "relaxation time");
    assertThat(Ran.rca201("theory", "--xi", 0.7, "--omega", 0.3, "--as-printed").status())
        .isEqualTo(1);
  }

  @Test
  void checkUsesTheAgreedNamesAndCatchesAnEditedSite() throws SQLException {
    Path log = simulated("a b?#.db", "--steps", "2e6", "--seed", 1);
    JsonNode json = Ran.rca201("check", log, "--json").ok().json();
    assertThat(
            Stream.of(
                    "/verdict",
                    "/steps",
                    "/missingSteps",
                    "/ruleViolations",
                    "/segments/0/sites",
                    "/segments/0/xi",
                    "/segments/0/entropy/0",
                    "/segments/0/verdict")
                .map(path -> json.at(path).asText()))
        .containsExactly("consistent", "2000000", "0", "0", "144", "0.1", "seed", "consistent");
    assertThat(json.at("/segments/0/observables/densityPlus/measured").asDouble())
        .isCloseTo(
            0.03871, within(4 * json.at("/segments/0/observables/densityPlus/sigma").asDouble()));
    assertThat(json.at("/segments/0/fit/omega/value").asDouble())
        .isCloseTo(0.1, within(4 * json.at("/segments/0/fit/omega/sigma").asDouble()));

    Path plain = folder.resolve("plain.db");
    assertThat(log.toFile().renameTo(plain.toFile())).isTrue();
    String start =
        Ran.sql(plain, "SELECT hex(start) FROM blocks WHERE first_step = 1638400").get(0);
    Ran.sql(
        plain,
        "UPDATE blocks SET start = x'"
            + Integer.toHexString(Character.digit(start.charAt(0), 16) ^ 2)
            + start.substring(1)
            + "' WHERE first_step = 1638400");
    Ran ran = Ran.rca201("check", plain);
    assertThat(ran.status()).isEqualTo(1);
    assertThat(ran.out())
        .contains(
            "Failed: rule, from about step 1,638,400 of segment 1", "Suspect", "1 rule violation.");
  }

  @Test
  void exportsAgreeWithReplayAndHoldNoFormula() throws Exception {
    Path log = simulated("run.db", "--sites", 10, "--steps", 3000, "--seed", 1);
    simulated("run.db", "--sites", 8, "--ring", "--steps", 5, "--seed", 1);
    Ran.sql(log, "UPDATE segments SET scene = '=1+1;@x,\"y\"' WHERE id = 1");
    List<String> states = Ran.rca201("replay", log, "--from", 2999, "--to", 3001).lines();
    assertThat(
            Ran.rca201("export", log, "--configurations", "--from", 2999, "--to", 3001)
                .ok()
                .lines())
        .containsExactly(
            "segment,step,"
                + IntStream.rangeClosed(1, 10).mapToObj(i -> "site" + i).collect(joining(",")),
            "1,2999," + String.join(",", states.get(0).split("")),
            "1,3000," + String.join(",", states.get(1).split("")),
            "2,0," + String.join(",", states.get(2).split("")) + ",,");

    double occupation =
        Ran.rca201("replay", log, "--from", 1024, "--to", 2047)
                .out()
                .replaceAll("[^1]", "")
                .length()
            / 10_240.0;
    assertThat(Ran.rca201("export", log, "--from", 1500, "--to", 1600).lines())
        .hasSize(2)
        .last()
        .asString()
        .startsWith(
            "1,1024,1024,,\"'=1+1;'@x,\"\"y\"\"\",10,open,0.1,0.1,"
                + occupation
                + ",0.3163758182170");
    Ran.rca201("export", log, "--decimal-comma", "--out", folder.resolve("s.csv")).ok();
    assertThat(Files.readAllLines(folder.resolve("s.csv")))
        .hasSize(5)
        .element(2)
        .asString()
        .contains(";10;open;0,1;0,1;" + Double.toString(occupation).replace('.', ','));
  }

  @Test
  void aPictureHasAPixelForEachSiteAndStep() throws IOException {
    Path log = simulated("run.db", "--sites", 20, "--steps", 9000, "--seed", 1);
    Ran.rca201(
            "export",
            log,
            "--from",
            8180,
            "--to",
            8200,
            "--view",
            "occupation",
            "--scale",
            2,
            "--out",
            folder.resolve("p.png"))
        .ok();
    BufferedImage image = ImageIO.read(folder.resolve("p.png").toFile());
    assertThat(
            IntStream.range(0, image.getHeight() / 2)
                .mapToObj(
                    y ->
                        IntStream.range(0, image.getWidth() / 2)
                            .mapToObj(
                                x -> image.getRGB(2 * x + 1, 2 * y + 1) == 0xFF000000 ? "0" : "1")
                            .collect(joining())))
        .isEqualTo(Ran.rca201("replay", log, "--from", 8180, "--to", 8200).lines());
  }
}
