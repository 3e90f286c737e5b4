package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.exact.Observable;
import rca201.core.exact.SteadyState;
import rca201.core.input.Words;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Side;
import rca201.core.link.Segment;
import rca201.host.serial.RecentSteps.Row;
import rca201.host.web.EndWatcher.Coin;
import rca201.host.web.EndWatcher.Injected;
import rca201.host.web.EndWatcher.Marks;
import rca201.testing.PlainRule;

class EndWatcherTest {
  private static final int SITES = 40;

  private final EndWatcher watcher = new EndWatcher();

  private Marks watch(Row row) {
    watcher.watch(List.of(row));
    return watcher.marksOf(row);
  }

  private static LiveRows run(String xi, String omega) {
    return new LiveRows(Map.of("sites", "" + SITES, "xi", xi, "omega", omega));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.3", "3, 1"})
  void goldCoinsComeAtTheRateOfTheExactCurrents(String xi, String omega) {
    LiveRows run = run(xi, omega);
    List<Marks> marks = run.next(60_000).stream().map(this::watch).toList();
    SteadyState exact = new SteadyState(run.physics.fugacities());
    assertThat(marks.stream().filter(one -> one.left() == Coin.WALL).count() / 60_000.0)
        .isCloseTo(Observable.CURRENT_PLUS.exact(exact), withinPercentage(8));
    assertThat(marks.stream().filter(one -> one.right() == Coin.WALL).count() / 60_000.0)
        .isCloseTo(Observable.CURRENT_MINUS.exact(exact), withinPercentage(8));
    assertThat(marks).allMatch(one -> one.injected().isEmpty());
    assertThat(marks).extracting(Marks::left).contains(Coin.values());
  }

  /** Solitons of one kind never overtake, so those behind one are those that came in after it. */
  @ParameterizedTest
  @CsvSource({
    "0.001, 0.001, LEFT", "0.001, 0.001, RIGHT", "0.3, 0.3, LEFT", "0.3, 0.3, RIGHT",
    "30, 3, LEFT", "3, 30, RIGHT", "0.1, 30, LEFT", "30, 0.1, RIGHT"
  })
  void anInjectedSolitonIsFollowedAcrossAndNeverTakenForAnother(
      String xi, String omega, Side side) {
    LiveRows run = run(xi, omega);
    watch(run.next());
    Map<Integer, Integer> cameAfter = new HashMap<>();
    Map<Integer, Integer> deepest = new HashMap<>();
    for (int step = 0; step < 3100; step++) {
      if (step % 30 == 0 && step < 3000) {
        run.injections.ask(side);
      }
      Row row = run.next();
      Marks marks = watch(row);
      boolean another =
          marks.injected().stream().anyMatch(it -> !cameAfter.containsKey(it.number()));
      if (another || (side == Side.LEFT ? marks.left() : marks.right()) == Coin.WALL) {
        cameAfter.replaceAll((number, count) -> count + 1);
      }
      for (Injected one : marks.injected()) {
        cameAfter.putIfAbsent(one.number(), 0);
        deepest.put(one.number(), side == Side.LEFT ? one.after() : SITES - one.after());
        assertThat(one.from()).isEqualTo(Words.of(side));
        assertThat(behindAndWith(row, one.after(), side))
            .isEqualTo(cameAfter.get(one.number()) + 1);
      }
    }
    assertThat(deepest).hasSize(100);
    assertThat(deepest.values()).allMatch(depth -> depth >= SITES - 3);
  }

  /** By the paper's windows of four sites, of which a bond is the middle. */
  private static int behindAndWith(Row row, int bond, Side side) {
    String state = row.configuration().toString();
    if (side == Side.LEFT) {
      return PlainRule.solitons(state.substring(0, bond + 2), false).get(0);
    }
    return PlainRule.solitons(state, false).get(1)
        - PlainRule.solitons(state.substring(0, bond + 1), false).get(1);
  }

  /** Single sites are flipped in an empty ring of 40, as the device does it. */
  @ParameterizedTest
  @CsvSource({"false, 10", "true, 10", "false, 1", "true, 39"})
  void aPairOnARingIsFollowedForOneLapEachWay(String reverse, int site) {
    Map<String, String> ring = Map.of("sites", "" + SITES, "boundary", "ring", "reverse", reverse);
    LiveRows empty = new LiveRows(with(ring, "0".repeat(SITES)));
    Row before = empty.next(3).get(2);
    watch(before);
    String state = "0".repeat(site - 1) + "1" + "0".repeat(SITES - site);
    LiveRows tapped = new LiveRows(with(ring, state));
    Segment segment = tapped.next().segment();
    Row first = new Row(before.serial() + 1, segment, 0, segment.start(), false);
    assertThat(watch(first).injected()).extracting(Injected::from).containsOnly("left", "right");
    Chain chain = new Chain(segment.start());
    List<Integer> counts = new ArrayList<>();
    for (int step = 1; step <= 70; step++) {
      chain.step(segment.physics().motion(), 0);
      Row row = new Row(first.serial() + step, segment, step, chain.snapshot(), false, 0, 0, -1);
      counts.add(watch(row).injected().size());
    }
    // A soliton moves two sites in three steps, and a little faster through a collision.
    assertThat(counts.subList(0, 50)).containsOnly(2);
    assertThat(counts).endsWith(0);
  }

  private static Map<String, String> with(Map<String, String> settings, String state) {
    Map<String, String> all = new HashMap<>(settings);
    all.put("state", state);
    return all;
  }

  @Test
  void aSolitonIsLetGoWhereRowsAreMissing() {
    LiveRows run = run("0.001", "0.001");
    watch(run.next());
    run.injections.ask(Side.LEFT);
    run.next(10).forEach(this::watch);
    assertThat(watch(run.next()).injected()).hasSize(1);
    run.next();
    assertThat(watch(run.next()).injected()).isEmpty();
  }
}
