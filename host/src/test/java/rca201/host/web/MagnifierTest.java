package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import rca201.core.view.View;
import rca201.host.serial.RecentSteps.Row;
import rca201.host.web.Magnifier.Clip;
import rca201.host.web.Magnifier.Half;
import rca201.host.web.Magnifier.Look;

class MagnifierTest {
  static Stream<Map<String, String>> runs() {
    return Stream.of(
        Map.of("sites", "60"),
        Map.of("sites", "8", "xi", "1"),
        Map.of("sites", "14", "xi", "3", "omega", "3"),
        Map.of("sites", "12", "boundary", "ring", "xi", "1"),
        Map.of("sites", "30", "boundary", "ring", "reverse", "true"),
        Map.of("sites", "30", "boundary", "ring", "state", "plus@20% mirror@60%"));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aClipHoldsTheRunsOwnCellsAndTheTrueReasonForEachFlip(Map<String, String> settings) {
    LiveRows run = new LiveRows(settings);
    for (int trial = 0; trial < 60; trial++) {
      List<Row> rows = run.next(11).subList(1, 11);
      Clip clip = Magnifier.clip(rows, View.OCCUPATION).orElseThrow();
      int cells = Math.min(12, run.physics.sites());
      String state = cellsOf(rows.get(0), clip, cells);
      for (int index = 0; index < 18; index++) {
        Half half = clip.halves().get(index);
        assertThat(half.before().substring(1, cells + 1)).isEqualTo(state);
        assertThat(half.looks()).hasSize(cells / 2);
        state = byThePlainRule(half).substring(1, cells + 1);
        assertThat(half.after().substring(1, cells + 1)).isEqualTo(state);
        if (index % 2 == 1) {
          assertThat(state).isEqualTo(cellsOf(rows.get(index / 2 + 1), clip, cells));
          assertThat(clip.rows().get(index / 2 + 1).inks().replace('7', '1')).isEqualTo(state);
        }
      }
      assertThat((clip.first() + clip.halves().get(0).looks().get(0).cell()) % 2)
          .as("the even sites go first, unless the ring runs backwards")
          .isEqualTo(settings.containsKey("reverse") ? 1 : 0);
    }
  }

  private static String cellsOf(Row row, Clip clip, int cells) {
    return row.configuration().toString().substring(clip.first() - 1, clip.first() - 1 + cells);
  }

  private static String byThePlainRule(Half half) {
    char[] values = half.before().toCharArray();
    for (Look look : half.looks()) {
      String around = half.before().substring(look.cell(), look.cell() + 3);
      assertThat(around).doesNotContain("-");
      assertThat(look)
          .isEqualTo(
              new Look(
                  look.cell(),
                  around.startsWith("0"),
                  around.endsWith("0"),
                  around.matches("0.0")));
      values[look.cell() + 1] ^= (char) (look.flips() ? 1 : 0);
    }
    return new String(values);
  }

  @Test
  void itFindsTheOneWallOfALongChainAndSeesItMove() {
    LiveRows run =
        new LiveRows(Map.of("sites", "600", "xi", "1e-4", "omega", "1e-4", "state", "plus@100"));
    Clip clip = Magnifier.clip(run.next(10), View.DOMAINS).orElseThrow();
    assertThat(clip.rows()).allMatch(row -> row.walls().size() == 1);
    assertThat(clip.rows().get(9).walls().get(0))
        .isEqualTo(new Magnifier.Wall(clip.rows().get(0).walls().get(0).after() + 6, "plus"));
  }

  @Test
  void thereIsNoClipOfTooFewRowsOrAcrossAHole() {
    List<Row> rows = new ArrayList<>(new LiveRows(Map.of()).next(12));
    assertThat(Magnifier.clip(rows.subList(0, 9), View.DOMAINS)).isEmpty();
    assertThat(Magnifier.clip(rows, View.DOMAINS)).isPresent();
    rows.remove(6);
    assertThat(Magnifier.clip(rows, View.DOMAINS)).isEmpty();
  }
}
