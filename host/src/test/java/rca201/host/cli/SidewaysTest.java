package rca201.host.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Evolution in the space direction, against evolution in time. */
class SidewaysTest {
  @Test
  void theWorkedExample() {
    assertThat(
            Ran.rca201("evolve", "--sideways", "000010101000,010100000001", "--steps", 4)
                .ok()
                .lines())
        .containsExactly(
            "000010101000",
            "010100000001",
            "?000010101??",
            "???010000???",
            "????001?????",
            "????????????");
  }

  @Test
  void twoSitesGiveEveryOtherOfALongRingLessThreeStepsEach() {
    int sites = 100;
    int steps = 3 * sites;
    Random random = new Random(1);
    for (int trial = 0; trial < 10; trial++) {
      StringBuilder state = new StringBuilder("0");
      while (state.length() < sites) {
        state.append(
            state.charAt(state.length() - 1) == '0' && random.nextInt(11) <= trial ? 1 : 0);
      }
      List<String> rows =
          Ran.rca201("evolve", "--state", state, "--steps", steps - 1, "--plain").ok().lines();
      List<String> histories =
          IntStream.range(0, sites)
              .mapToObj(i -> rows.stream().map(row -> row.substring(i, i + 1)).collect(joining()))
              .toList();
      Ran ran =
          Ran.rca201(
                  "evolve",
                  "--sideways",
                  histories.get(0) + "," + histories.get(1),
                  "--steps",
                  sites - 2)
              .ok();
      assertThat(ran.err()).isEmpty();
      for (int site = 2; site < sites; site++) {
        String rebuilt = ran.lines().get(site);
        assertThat(histories.get(site)).matches(rebuilt.replace('?', '.'));
        assertThat(rebuilt.replace("?", "")).hasSize(steps - 3 * (site - 1));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --sideways 0101                        | is not two histories
          --sideways 0120,0000                   | is not two histories
          --sideways 00100,0100                  | have 5 and 4 steps
          --sideways 0100100,0010010             | odd site comes first
          --sideways 1111,1111                   | frozen pair
          --sideways 0010,0100 --state 0000      | --state
          --sideways 0010,0100 --reverse         | --reverse does not apply
          --reverse                              | --state
          """)
  void aSlipIsExplained(String flags, String complaint) {
    Ran ran = Ran.rca201((Object[]) ("evolve --steps 2 " + flags).split(" +"));
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains(complaint);
    assertThat(ran.out()).isEmpty();
  }

  @Test
  void historiesThatOnlyAFrozenPairExplainsGetAWarning() {
    assertThat(Ran.rca201("evolve", "--sideways", "00000000,00000000", "--steps", 1).ok().err())
        .startsWith("Line 3 breaks the rule");
  }
}
