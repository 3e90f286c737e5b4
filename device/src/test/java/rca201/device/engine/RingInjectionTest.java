package rca201.device.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.lattice.Motion;
import rca201.core.scene.Action;
import rca201.device.config.DeviceConfig;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.testing.PlainRule;

/** A tap on the screen is an order, and a button is a press. On a ring both add a pair. */
class RingInjectionTest {
  private static Rig boot(String... settings) {
    Board none = new Board(Path.of("no-board"));
    return new Rig(
        DeviceConfig.read(null, List.of(settings), none, new Notices(text -> {})).program(),
        Rig.seeded());
  }

  private static void inject(Rig rig, int turn) {
    if (turn % 3 == 0) {
      rig.engine.press(Action.INJECT_LEFT);
      rig.engine.tick();
    } else {
      assertThat(rig.order(Map.of("action", "inject-right")).applied()).isTrue();
    }
  }

  private static List<Integer> solitons(Rig rig) {
    return PlainRule.solitons(rig.shown, true);
  }

  @ParameterizedTest
  @CsvSource({"vacuum, 16", "vacuum, 100", "collision, 32", "rewind, 60", "vacuum, 8"})
  void eachAddsAPairUntilTheRingIsFullAndBeginsAgain(String scene, int sites) {
    Rig rig = boot("scenes.start=" + scene, "chain.sites=" + sites);
    int added = 0;
    for (int turn = 0; turn < 100; turn++) {
      rig.run(0.7);
      List<Integer> before = solitons(rig);
      int segment = rig.head().segment();
      inject(rig, turn);
      assertThat(rig.head().segment()).isGreaterThan(segment);
      if (solitons(rig).equals(List.of(before.get(0) + 1, before.get(1) + 1))) {
        added++;
      } else {
        assertThat(before.get(0) + before.get(1)).as("when full").isGreaterThan(sites / 5);
      }
      assertThat(rig.shown + rig.shown).doesNotContain("11");
      assertThat(rig.engine.settings().name()).isEqualTo(scene);
    }
    assertThat(added).isBetween(50, 99);
  }

  @Test
  void thePlaylistKeepsItsTimesTheMirrorStaysAndTheRewindStillTurns() {
    Rig rig = boot("scenes.playlist=mirror,rewind", "scenes.duration=20s", "chain.sites=100");
    Set<Motion> motions = new HashSet<>();
    rig.run(0.5);
    for (int second = 0; second < 80; second++, rig.run(1)) {
      inject(rig, second);
      boolean isMirror = second / 20 % 2 == 0;
      assertThat(rig.engine.settings().name()).isEqualTo(isMirror ? "mirror" : "rewind");
      assertThat(rig.shown.split("11", -1)).hasSize(isMirror ? 2 : 1);
      assertThat(rig.engine.health().playlist()).isEqualTo("playing");
      motions.add(rig.engine.settings().physics().motion());
    }
    assertThat(motions).contains(Motion.RING_BACKWARDS);
  }

  @Test
  void aRingThatHasNoEndInTimeIsRestoredWhenTheVisitorHasGone() {
    Rig rig = boot("scenes.start=collision", "chain.sites=60");
    inject(rig, 1);
    rig.run(119);
    assertThat(solitons(rig)).containsExactly(2, 2);
    rig.run(2);
    assertThat(solitons(rig)).containsExactly(1, 1);
  }

  /** The right half's middle is just where the mirror is. */
  @ParameterizedTest
  @CsvSource({"100, 12", "60, 10", "32, 5"})
  void aPairBeginsClearOfTheMirror(int sites, int clearance) {
    for (int steps = 0; steps < 12; steps++) {
      Rig rig = boot("scenes.start=mirror", "chain.sites=" + sites, "chain.rate=1");
      rig.run(steps + 0.1);
      String before = rig.shown;
      inject(rig, 1);
      int flipped = Arrays.mismatch(before.toCharArray(), rig.shown.toCharArray());
      int past = Math.floorMod(flipped - before.indexOf("11"), sites);
      assertThat(Math.min(past, sites - past)).as(rig.shown).isGreaterThanOrEqualTo(clearance);
    }
  }
}
