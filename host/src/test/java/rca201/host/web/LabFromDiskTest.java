package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import rca201.core.exact.Observable;
import rca201.testing.Machine;
import rca201.testing.Reference;

/** What must hold in every browser, with the lab opened from disk. */
@Tag("slow")
class LabFromDiskTest {
  @Nested
  class InChromium extends Checks {
    @Override
    AnyBrowser open(Path folder) {
      return AnyBrowser.chromium(folder);
    }
  }

  @Tag("full")
  @Nested
  class InFirefox extends Checks {
    @Override
    AnyBrowser open(Path folder) throws Exception {
      return AnyBrowser.firefox(folder);
    }
  }

  @Tag("full")
  @Nested
  class InWebKit extends Checks {
    @Override
    AnyBrowser open(Path folder) throws Exception {
      return AnyBrowser.webkit(folder);
    }
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  abstract static class Checks {
    private String lab;
    private AnyBrowser browser;
    private Pupil pupil;

    abstract AnyBrowser open(Path folder) throws Exception;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
      lab = Pupil.writeLab(folder.resolve("lab.html"));
      browser = open(folder);
      pupil = new Pupil(browser.driver());
    }

    @AfterEach
    void theConsoleIsEmpty() throws Exception {
      assertThat(browser.console().call()).isEmpty();
    }

    /** An empty console counts only if an error in the lab's own script would have shown there. */
    @AfterAll
    void stop() throws Exception {
      try (AnyBrowser opened = browser) {
        if (opened != null) {
          pupil.open(lab);
          pupil.run("document.querySelector('main').replaceChildren = 0; location.hash = 'x'");
          Machine.await("the planted error", () -> !opened.console().call().isEmpty());
        }
      }
    }

    @Test
    void followsTheReferenceTrajectories() throws Exception {
      pupil.open(lab);
      for (JsonNode reference : Reference.read("trajectories")) {
        List<String> states = new ArrayList<>();
        reference.get("states").forEach(state -> states.add(state.asText()));
        String right = reference.path("virtualRight").asText();
        String left = reference.path("virtualLeft").asText();
        StringBuilder draws = new StringBuilder();
        for (int step = 0; step < right.length(); step++) {
          draws.append(right.charAt(step) - '0' + 2 * (left.charAt(step) - '0'));
        }
        Object found =
            pupil.run(
                """
                const [states, draws] = arguments;
                const run = draws === ''
                  ? rca201.run(states[0], 'RING', 0, 0.1, 0.1, 1)
                  : rca201.recorded(states[0], 'OPEN', 0, draws);
                return states.map((_, step) => run.state(step));
                """,
                states,
                draws.toString());
        assertThat(found).isEqualTo(states);
      }
    }

    @Test
    void givesTheReferenceValues() throws Exception {
      pupil.open(lab);
      for (JsonNode reference : Reference.read("steady-states")) {
        for (Observable observable : Observable.ALL) {
          Object found =
              pupil.run(
                  "return rca201.exact(...arguments)",
                  observable.key(),
                  reference.get("xi").asDouble(),
                  reference.get("omega").asDouble());
          assertThat(((Number) found).doubleValue())
              .isCloseTo(reference.get(observable.key()).asDouble(), withinPercentage(1e-7));
        }
      }
    }

    /** A link that a teacher has handed out must give this run in every browser, for good. */
    @Test
    void aLinkGivesTheSameRunEverywhere() throws Exception {
      pupil.open(
          lab
              + "#screen=explore&ends=open&left=0.3&right=0.1&seed=7&phase=0&twin=0&view=domains"
              + "&note=&state=000000000000000000000000000000000000&check=1ke48lz");
      pupil.click("Gate", "+500 steps");
      pupil.awaitText(".clock", "Step 500");
      assertThat(List.of(pupil.gauge("passed_plus"), pupil.gauge("passed_minus")))
          .containsExactly(53, 23);
    }

    @Test
    void aLessonCanBeWorkedByPointer() throws Exception {
      pupil.open(lab);
      pupil.click("2. The shift");
      pupil.awaitText("h1", "2. The shift in a collision");
      pupil.click("Behind where", "Next: measure", "Next: compare", "Shift in one");
      pupil.press("1.3");
      pupil.click("Check");
      assertThat(pupil.text(".verdict")).startsWith("Measure first");
      pupil.click("Play");
      pupil.awaitText(".clock", "Step 54");
      // Near the two tracks and nearly level, as a finger would be.
      pupil.drag(pupil.pointIn(".glass", 0.58, 0.93), pupil.pointIn(".glass", 0.71, 0.945));
      pupil.click("Note it", "Check");
      assertThat(List.of(pupil.gauge("sites"), pupil.gauge("steps"))).containsExactly(8, 0);
      assertThat(pupil.text(".verdict"))
          .contains("1.30 follows from your", "1.30 agrees with the theory", "±0.30");
      pupil.reload();
      assertThat(pupil.text(".clock, .readings td, .verdict"))
          .contains("Step 54", "8|0", "1.30 agrees");
      assertThat(pupil.text("body > main")).doesNotContain("4/3");
      pupil.click("See why");
      assertThat(pupil.text(".answer")).contains("says otherwise", "4/3, or 1.33 cells");
      assertThat(InBrowser.seriousFindings(browser.driver())).isEmpty();
    }

    @Test
    void aLessonCanBeWorkedByKeyboardAlone() throws Exception {
      pupil.open(lab);
      pupil.tabTo("1. The speed");
      pupil.press(Keys.ENTER);
      pupil.awaitText("h1", "1. The speed of a soliton");
      pupil.tabTo("Not at all");
      pupil.press(Keys.ARROW_DOWN);
      pupil.tabTo("Next: measure");
      pupil.press(Keys.ENTER);
      pupil.tabTo("Play");
      pupil.press(Keys.ENTER);
      pupil.awaitText(".clock", "Step 48");
      for (int end = 0; end < 2; end++) {
        pupil.tabTo("End of the ruler", true);
        for (int moves = 0; !pupil.focused().contains("on a track"); moves++) {
          assertThat(moves).isLessThan(40);
          pupil.press(Keys.ARROW_LEFT);
        }
        pupil.pressShifted((end == 0 ? Keys.ARROW_DOWN : Keys.ARROW_UP).toString().repeat(4));
      }
      pupil.tabTo("Note it");
      pupil.press(Keys.ENTER);
      assertThat(pupil.text(".readings tbody td")).startsWith("32|48");
      pupil.tabTo("Next: compare", true);
      pupil.press(Keys.ENTER);
      pupil.tabTo("Speed");
      pupil.press("48/32", Keys.ENTER);
      assertThat(pupil.text(".verdict")).contains("1.50 does not follow");
      pupil.press(Keys.BACK_SPACE.toString().repeat(5), "0,67", Keys.ENTER);
      assertThat(pupil.text(".verdict")).contains("0.67 agrees");
      pupil.tabTo("See why");
      pupil.press(Keys.ENTER);
      assertThat(pupil.text(".answer")).contains("“Less than one cell”, and so it is", "2/3");
    }

    private void assertBothAnswersAgree(String first, String second) {
      pupil.click("Compare");
      pupil.run(
          """
          shown('.number').forEach((form, i) => {
            form.querySelector('input').value = arguments[i];
            form.requestSubmit();
          });
          """,
          first,
          second);
      assertThat(pupil.run("return shown('.said [data-kind=agrees]').length")).isEqualTo(4L);
    }

    @Test
    void theRuleIsPredictedAndItsBeatAndWallAreFound() throws Exception {
      pupil.open(lab + "#screen=rule&seed=4");
      char[] ring = "00100100".toCharArray();
      for (int gate = 0; gate < 12; gate++) {
        int at = 2 * (gate % 4) + (gate / 4 == 1 ? 0 : 1);
        boolean flips = ring[(at + 7) % 8] == '0' && ring[(at + 1) % 8] == '0';
        ring[at] = flips == (ring[at] == '0') ? '1' : '0';
        // The last answer is a slip.
        pupil.click(flips == (gate < 11) ? "It flips" : "It stays");
      }
      assertThat(pupil.text(".feedback, .instruments td")).contains("No. Cell 8", "11 of 12");
      pupil.click("Next task", "Step", "Step", "Step", "Cell 1 at step 2");
      assertThat(pupil.text(".feedback")).startsWith("Step 2 has some full cells");
      pupil.click("Cell 1 at step 3", "Next task", "Cell 12 at step 0");
      assertThat(pupil.text(".feedback")).startsWith("Not there");
      pupil.click("Cell 8 at step 0", "Step", "Step", "Step", "Cell 9 at step 3");
      assertThat(pupil.text(".feedback")).contains("between cells 8 and 9");
      assertBothAnswersAgree("3", "2");
    }

    @Test
    void aCoveredCellIsWorkedOutByTheRulesOnTheScreen() throws Exception {
      pupil.open(lab + "#screen=sideways&seed=3");
      String column =
          "return shown(`.cells td:nth-child(${arguments[0]})`).map((cell) =>"
              + " +cell.matches('.full')).join('')";
      String far = (String) pupil.run(column, 3);
      String near = (String) pupil.run(column, 4);
      for (int step = 1; step <= 8; step++) {
        boolean opposite = near.startsWith("00", step) && !near.startsWith("1001", step - 1);
        pupil.click((far.charAt(step) == '1') != opposite ? "It is full" : "It is empty");
        assertThat(pupil.text(".feedback")).startsWith("Yes.");
      }
      assertThat(InBrowser.seriousFindings(browser.driver())).isEmpty();
      pupil.click("Next task", "One more cell", "All the rest", "Uncover");
      assertThat(pupil.text(".instruments td")).contains("real chain|0", "cell 15|36", "cell 26|3");
      assertBothAnswersAgree("3", "0");
    }

    @Test
    void axeFindsNothingSeriousInEitherTheme() throws Exception {
      pupil.open(lab);
      assertThat(InBrowser.seriousFindings(browser.driver())).isEmpty();
      pupil.click("Explore");
      pupil.awaitText("h1", "Explore");
      pupil.click("LED", "Note it", "+20 steps", "Note it", "Make a link");
      assertThat(InBrowser.seriousFindings(browser.driver())).isEmpty();
      pupil.click("Light / dark", "Circuit", "Half-step", "Theory");
      assertThat(InBrowser.seriousFindings(browser.driver())).isEmpty();
    }
  }
}
