package rca201.host.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;
import rca201.core.exact.Reservoir;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;
import rca201.core.link.Block;
import rca201.core.link.BlockBuilder;
import rca201.core.link.Segment;
import rca201.core.link.Source;
import rca201.testing.Machine;

/** Sound runs should raise no alarm however often they are looked at, and faulty ones should. */
class AlarmTest {
  private static final Physics USUAL = Physics.open(144, 0.1, 0.1);
  private static final List<Physics> VARIED =
      List.of(
          USUAL,
          Physics.open(60, 0.01, 0.01),
          Physics.open(144, 3, 3),
          Physics.open(60, 0.7, 0.05));

  private static long falseAlarms(int runs, long steps) {
    return IntStream.range(0, runs)
        .parallel()
        .filter(
            seed ->
                Runs.firstAlarm(
                        new Judge(),
                        Runs.steady(VARIED.get(seed % 4), seed),
                        Runs.fair(seed),
                        steps,
                        done -> 100 + done / 50)
                    >= 0)
        .count();
  }

  @Test
  void soundRunsRaiseNone() {
    assertThat(falseAlarms(40, 50_000)).isZero();
  }

  @Tag("full")
  @Test
  void aThousandSoundRunsRaiseThreeAtMost() {
    long alarms = falseAlarms(1000, 1_000_000);
    Machine.report("false alarms in 1,000 runs of 1e6 steps: %d", alarms);
    assertThat(alarms).isLessThanOrEqualTo(3);
  }

  /** The left end repeats its last toss one time in ten. */
  private static long repeatingBoundary(Judge judge, long seed, long steps) {
    Segment segment = Runs.steady(USUAL, seed);
    SplittableRandom random = new SplittableRandom(seed);
    Reservoir right = USUAL.reservoir(Side.RIGHT);
    Reservoir left = USUAL.reservoir(Side.LEFT);
    Chain chain = new Chain(segment.start());
    BlockBuilder builder = new BlockBuilder(segment);
    judge.planner.begin(Runs.stored(1, segment, 0));
    int lastLeft = 0;
    while (builder.steps() < steps) {
      int rightDraw = random.nextDouble() < right.phi(chain.rightEdge()) ? 1 : 0;
      chain.updateEven(rightDraw);
      double phi = left.phi(chain.leftEdge());
      int leftDraw =
          phi > 0 && random.nextInt(10) == 0 ? lastLeft : random.nextDouble() < phi ? 1 : 0;
      lastLeft = phi > 0 ? leftDraw : lastLeft;
      chain.updateOdd(leftDraw);
      builder.add(rightDraw | leftDraw << 1, 0);
      if (builder.steps() % 512 == 0) {
        judge.planner.add(builder.cut(chain.snapshot(), Source.SEED, 0));
        if (judge.verdict().status() == Verdict.Status.INCONSISTENT) {
          return builder.steps();
        }
      }
    }
    return -1;
  }

  private static long wrongXi(Judge judge, long seed, long steps) {
    Segment real = Runs.steady(Physics.open(144, 0.105, 0.1), seed);
    Simulator run = new Simulator(real, Runs.fair(seed));
    judge.planner.begin(
        Runs.stored(1, new Segment(seed, 0, USUAL, real.start(), true, 0, "", 0), 0));
    while (run.steps() < steps) {
      judge.planner.add(run.next(Block.MAX_STEPS));
      if (judge.verdict().status() == Verdict.Status.INCONSISTENT) {
        return run.steps();
      }
    }
    return -1;
  }

  private static void assertCaught(
      String fault, int runs, String words, BiFunction<Judge, Long, Long> run) {
    AtomicInteger named = new AtomicInteger();
    long[] steps =
        LongStream.range(0, runs)
            .map(
                seed -> {
                  Judge judge = new Judge();
                  long caught = run.apply(judge, seed);
                  assertThat(caught).as(fault).isPositive();
                  assertThat(judge.verdict().failures().get(0).part())
                      .isEqualTo(Verdict.Part.DRAWS);
                  named.addAndGet(
                      judge.verdict().failures().get(0).suspect().contains(words) ? 1 : 0);
                  return caught;
                })
            .sorted()
            .toArray();
    Machine.report(
        "%s: caught in all %d runs, median step %,d, latest %,d; rightly named in %d",
        fault, runs, steps[runs / 2], steps[runs - 1], named.get());
    assertThat(named.get()).as("runs that suspect %s", words).isGreaterThanOrEqualTo(runs * 2 / 3);
  }

  private static void assertFaultsCaught(int runs) {
    assertCaught(
        "bits that are 1 with probability 0.48",
        runs,
        "biased",
        (judge, seed) ->
            Runs.firstAlarm(
                judge,
                Runs.steady(USUAL, seed),
                Runs.fromBits(seed, 0.48),
                1_000_000,
                done -> 512));
    assertCaught(
        "one end repeating one toss in ten",
        runs,
        "correlated",
        (judge, seed) -> repeatingBoundary(judge, seed, 1_000_000));
    assertCaught(
        "xi off by 5%", runs, "fugacities", (judge, seed) -> wrongXi(judge, seed, 3_000_000));
  }

  @Test
  void faultyReservoirsAreCaught() {
    assertFaultsCaught(3);
    assertThat(
            Runs.firstAlarm(
                new Judge(), Runs.steady(USUAL, 1), Runs.fromBits(1, 0.5), 300_000, done -> 4096))
        .isEqualTo(-1);
  }

  @Tag("full")
  @Test
  void faultyReservoirsAreAlwaysCaught() {
    assertFaultsCaught(100);
  }

  private static void assertLateFaultCaught(long goodSteps, long seed) {
    Segment segment = Runs.steady(USUAL, seed);
    Coin[] source = {Runs.fair(seed)};
    Judge judge = new Judge();
    long caught =
        Runs.firstAlarm(
            judge,
            segment,
            probability -> source[0].toss(probability),
            goodSteps + 1_000_000,
            done -> {
              source[0] = done < goodSteps ? source[0] : Runs.fromBits(done, 0.48);
              return done < goodSteps ? Math.min(1 << 22, goodSteps - done) : 2048;
            });
    assertThat(caught).isGreaterThan(goodSteps);
    long onset = judge.verdict().failures().get(0).step();
    Machine.report(
        "a source that turns bad after %,d steps: caught %,d steps later, onset placed %,d from the"
            + " truth",
        goodSteps, caught - goodSteps, onset - goodSteps);
    assertThat(onset).isCloseTo(goodSteps, within(100_000L));
  }

  @Test
  void aSourceThatTurnsBadIsCaughtAndDated() {
    assertLateFaultCaught(5_000_000, 1);
  }

  @Tag("full")
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void aSourceThatTurnsBadAfterMonthsIsCaughtAndDated(long seed) {
    assertLateFaultCaught(100_000_000, seed);
  }

  @Test
  void oneFlippedSiteIsAlwaysCaught() {
    Segment segment = Runs.steady(Physics.open(130, 0.3, 0.3), 1);
    Block whole = Runs.blocks(segment, Runs.fair(1), 90).get(0);
    List<Block> blocks = List.of(whole.slice(0, 30), whole.slice(30, 60), whole.slice(60, 90));
    for (int which = 0; which < 3; which++) {
      for (int site = 1; site <= 130; site++) {
        Block block = blocks.get(which);
        int flipped = site;
        List<Block> changed = new ArrayList<>(blocks);
        changed.set(
            which,
            new Block(
                block.firstStep(),
                Motion.OPEN,
                Configuration.of(130, i -> (block.start().get(i) == 1) != (i == flipped)),
                block.draws(),
                block.source(),
                -1,
                block.endDigest(),
                0,
                0));
        // Also with no neighbour to compare it with.
        for (Verdict verdict :
            List.of(
                Runs.verdict(segment, changed),
                Runs.verdict(segment, changed.subList(which, which + 1)))) {
          assertThat(verdict.ruleViolations()).isEqualTo(1);
          assertThat(verdict.status()).isEqualTo(Verdict.Status.INCONSISTENT);
          assertThat(verdict.failures().get(0))
              .extracting(Verdict.Failure::part, Verdict.Failure::step)
              .containsExactly(Verdict.Part.RULE, block.firstStep());
        }
      }
    }
    assertThat(Runs.verdict(segment, blocks).ruleViolations()).isZero();
  }
}
