package rca201.device.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;
import rca201.core.link.Block;
import rca201.core.link.Draws;
import rca201.core.link.Message.Ack;
import rca201.core.link.Message.Fetch;
import rca201.core.link.Message.Order;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.core.link.Segment;
import rca201.core.link.Source;
import rca201.core.scene.Action;
import rca201.core.scene.Change;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.device.entropy.Entropy;
import rca201.device.health.Notices;
import rca201.testing.PlainRule;

class EngineTest {
  @Test
  void latenessNeverAddsUp() {
    Rig rig = new Rig(Map.of("rate", "7.3"));
    Random random = new Random(1);
    rig.run(1000.001, () -> random.nextLong(5_000_000));
    assertThat(rig.head().step()).isEqualTo(7300);
    assertThat(rig.frames).isEqualTo(60_001);
    assertThat(rig.engine.health().skippedFrames()).isZero();
  }

  @Test
  void framesMissedInAStallAreSkippedAndCounted() {
    Rig rig = new Rig(Map.of("rate", "100"));
    rig.nanos += 505_000_000;
    rig.engine.tick();
    rig.engine.tick();
    assertThat(List.of((long) rig.frames, rig.engine.health().skippedFrames(), rig.head().step()))
        .containsExactly(2L, 29L, 50L);
  }

  @Test
  void aSlowSourceSlowsTheRunWhichSaysSoAndRecordsEachSource() {
    int[] stepsLeft = {0};
    Source[] source = {Source.HARDWARE};
    Entropy seeded = Rig.seeded();
    Rig rig =
        new Rig(
            Program.of(Change.of(Map.of("rate", "1000"))),
            new Entropy() {
              @Override
              public Source prepareStep() {
                return stepsLeft[0] > 0 && stepsLeft[0]-- > 0 ? source[0] : null;
              }

              @Override
              public Coin startingCoin() {
                return seeded;
              }

              @Override
              public boolean toss(double probability) {
                return seeded.toss(probability);
              }
            });
    stepsLeft[0] = 500;
    rig.run(10);
    assertThat(List.of(rig.head().step(), (long) rig.frames)).containsExactly(500L, 601L);
    assertThat(rig.said).singleElement().asString().contains("entropy source is too slow");

    stepsLeft[0] = Integer.MAX_VALUE;
    source[0] = Source.SYSTEM;
    rig.run(12);
    assertThat(rig.head().step()).as("one second of catching up").isEqualTo(13_500);
    assertThat(rig.engine.health().notices()).isEmpty();
    assertThat(rig.sent(Steps.class))
        .allSatisfy(
            steps ->
                assertThat(steps.block().source())
                    .isEqualTo(steps.block().endStep() <= 500 ? Source.HARDWARE : Source.SYSTEM));

    stepsLeft[0] = 0;
    rig.run(3);
    assertThat(rig.engine.health().notices()).hasSize(1);
    rig.order(Map.of("rate", "max"));
    rig.run(11);
    assertThat(rig.engine.health().notices()).as("once its advice is taken").isEmpty();
  }

  @Test
  void aRefusedOrderChangesNothing() {
    Rig rig = new Rig(Map.of("sites", "20"));
    Settings before = rig.engine.settings();
    for (Map<String, String> bad :
        List.of(
            Map.of("rate", "5", "state", "0101"),
            Map.of("xi", "-1"),
            Map.of("rate", "5", "theta_left", "9,0,0"),
            Map.of("scene", "nope"),
            Map.of("colour", "red"),
            Map.of("scene", "collision", "xi", "-1", "action", "inject-left"))) {
      assertThat(rig.order(bad).applied()).as("%s", bad).isFalse();
    }
    assertThat(rig.engine.settings()).isEqualTo(before);
    assertThat(rig.head().segment()).isZero();
  }

  @Test
  void onlyPhysicsOrAStateBeginsASegment() {
    Rig rig = new Rig(Map.of("sites", "8"));
    rig.order(Map.of("rate", "5", "view", "vacuum", "xi", "0.1"));
    assertThat(rig.head().segment()).isZero();
    rig.order(Map.of("xi", "0.2"));
    rig.order(Map.of("state", "01001000"));
    assertThat(rig.shown).isEqualTo("01001000");
    assertThat(
            rig.sent(SegmentReport.class).stream()
                .filter(report -> !report.ended())
                .map(report -> report.segment().steadyStart()))
        .containsExactly(true, true, false);
  }

  @Test
  void anOrderThatComesTwiceActsOnceAndIsAnsweredTwice() {
    Rig rig = new Rig(Map.of("paused", "true"));
    for (int i = 0; i < 2; i++) {
      rig.end.receive(new Order(99, Map.of("action", "step")), rig.nanos);
      rig.run(0.1);
    }
    assertThat(rig.head().step()).isEqualTo(1);
    assertThat(rig.sent(Ack.class)).containsExactly(new Ack(99, true, ""), new Ack(99, true, ""));
  }

  @Test
  void aFloodOfOrdersCostsNoFrameAndIsTakenOneATurn() {
    Rig rig = new Rig(Map.of());
    AtomicLong id = new AtomicLong();
    rig.run(
        2,
        () -> {
          IntStream.range(0, 200)
              .forEach(
                  i ->
                      rig.end.receive(
                          new Order(id.incrementAndGet(), Map.of("state", "ness")), rig.nanos));
          return 0;
        });
    assertThat(rig.frames).isEqualTo(121);
    assertThat(rig.head().segment()).isBetween(100, 125);
  }

  @Test
  void settingsAreSavedOnlyOnRequest() {
    Rig rig = new Rig(Map.of());
    rig.order(Map.of("scene", "collision", "rate", "5"));
    assertThat(rig.saved).isEmpty();
    rig.order(Map.of("action", "save"));
    Rig rebooted = new Rig(Program.of(rig.saved.get(0)), Rig.seeded());
    assertThat(rebooted.engine.settings()).isEqualTo(rig.engine.settings());
    assertThat(rebooted.engine.run().configuration()).isEqualTo(rig.engine.run().configuration());
  }

  @Test
  void anInjectionIsLoggedAsForced() {
    Rig rig = new Rig(Map.of("sites", "40", "xi", "1e-4", "omega", "1e-4", "state", "vacuum"));
    rig.engine.press(Action.INJECT_RIGHT);
    rig.run(2);
    assertThat(PlainRule.solitons(rig.shown, false)).isEqualTo(List.of(0, 1));
    Block all = rig.engine.run().stepsFrom(new Position(0, 0), 100).orElseThrow();
    assertThat(IntStream.range(0, all.steps()).map(all.draws()::forcedAt).sum())
        .isEqualTo(3 * Side.RIGHT.bit());
    assertThat(rig.sent(Steps.class).get(20).block().lastForced()).isEqualTo(2);
  }

  @Test
  void whatVisitorsPressIsUndoneWhenTheyLeave() {
    Rig rig = new Rig(Map.of());
    Stream.of(Action.FASTER, Action.FASTER, Action.SLOWER, Action.STEP).forEach(rig.engine::press);
    rig.run(100);
    assertThat(rig.engine.settings())
        .extracting(Settings::rate, Settings::paused)
        .containsExactly(18.0, true);
    rig.run(30);
    assertThat(rig.engine.settings())
        .extracting(Settings::rate, Settings::paused)
        .containsExactly(12.0, false);
  }

  @Test
  void aSceneThatAVisitorChoseDoesNotStayForGood() {
    Rig rig = new Rig(Map.of("xi", "0.5"));
    Settings configured = rig.engine.settings();
    IntStream.range(0, 5).forEach(i -> rig.engine.press(Action.NEXT_SCENE));
    rig.run(100);
    assertThat(rig.engine.settings().name()).isEqualTo("vacuum");
    rig.run(30);
    assertThat(rig.engine.settings()).isEqualTo(configured);
  }

  @Test
  void theRewindingRingReturnsToItsStart() {
    Rig rig = new Rig(Map.of("sites", "60"));
    rig.order(Map.of("scene", "rewind", "rate", "100"));
    rig.run(4);
    List<Segment> legs =
        rig.sent(SegmentReport.class).stream()
            .filter(report -> !report.ended())
            .map(SegmentReport::segment)
            .toList();
    assertThat(legs.subList(1, 4))
        .extracting(leg -> leg.physics().motion())
        .containsExactly(Motion.RING, Motion.RING_BACKWARDS, Motion.RING);
    assertThat(legs.get(3).start())
        .isEqualTo(legs.get(1).start())
        .isNotEqualTo(legs.get(2).start());
    assertThat(legs.get(3).phase()).isEqualTo(legs.get(1).phase());
  }

  @Test
  void aPlaylistKeepsTimeUntilTheHostTakesOver() {
    List<Scene> playlist =
        Stream.of("wind", "mirror")
            .map(
                name ->
                    new Scene(Scene.named(name, Scene.BUILT_IN).change(), Duration.ofSeconds(10)))
            .toList();
    Rig rig =
        new Rig(
            new Program(
                playlist.get(0).change(), Scene.BUILT_IN, playlist, true, Duration.ofMinutes(1)),
            Rig.seeded());
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      rig.run(6);
      names.add(rig.engine.settings().name());
    }
    assertThat(names).containsExactly("wind", "mirror", "mirror", "wind");
    rig.order(Map.of("xi", "2"));
    rig.run(60);
    assertThat(rig.engine.settings().physics().fugacities().xi()).isEqualTo(2);
  }

  @Test
  void liveStepsGoBeforeBacklog() {
    Rig rig = new Rig(Map.of("rate", "10000"));
    rig.run(3);
    rig.sent.clear();
    rig.end.receive(new Fetch(7, new Position(0, 100), 50), rig.nanos);
    rig.end.receive(new Fetch(8, new Position(0, 200), 50), rig.nanos);
    rig.nanos += 100_000_000;
    rig.engine.tick();
    rig.drain();
    assertThat(rig.sent(Steps.class))
        .hasSize(2)
        .last()
        .extracting(steps -> steps.block().firstStep())
        .isEqualTo(100L);
  }

  @ParameterizedTest
  @CsvSource({"300,13", "65536,49"})
  void theBacklogHoldsAWeekInBoundedMemory(int sites, int megabytes) {
    Configuration state = Configuration.of(sites, site -> false);
    Backlog backlog = new Backlog();
    backlog.begin(new Segment(1, 0, Physics.open(sites, 1, 1), state, true, 0, "", 0));
    Draws draws = Draws.fromBytes(Block.MAX_STEPS, new byte[Block.MAX_STEPS / 4], new byte[0]);
    long week = 7 * 86_400 * 60;
    for (long step = 0; step < 5 * week; step += Block.MAX_STEPS) {
      backlog.add(new Block(step, Motion.OPEN, state, draws, Source.SEED, -1, 0, 0, 0));
      assertThat(backlog.oldest().step())
          .isLessThanOrEqualTo(Math.max(0, step + Block.MAX_STEPS - week));
      assertThat(backlog.bytes()).isLessThan((long) megabytes << 20);
    }
    assertThat(backlog.holding(backlog.oldest())).isNotNull();
    assertThat(backlog.holding(new Position(0, 0))).isNull();
  }

  @ParameterizedTest
  @CsvSource({"SAVED_SETTINGS,action,save", "SAVED_SETTINGS,action,forget", "SCENES,xi,0.2"})
  void aNoticeGoesWithItsCause(Notices.Topic topic, String key, String value) {
    Rig rig = new Rig(Map.of());
    rig.engine.notices().raise(topic, "Wrong.");
    rig.order(Map.of("brightness", "0.5"));
    assertThat(rig.engine.health().notices()).containsExactly("Wrong.");
    rig.order(Map.of(key, value));
    assertThat(rig.engine.health().notices()).isEmpty();
  }
}
