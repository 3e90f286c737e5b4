package rca201.host.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.exact.Coin;
import rca201.core.exact.Dynamics;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Observable;
import rca201.core.exact.Physics;
import rca201.core.exact.Reservoir;
import rca201.core.exact.Theta;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Charges;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;
import rca201.core.link.Block;
import rca201.core.link.BlockBuilder;
import rca201.core.link.Segment;
import rca201.core.link.Source;
import rca201.host.analysis.Verdict.Status;
import rca201.host.log.StoredSegment;
import rca201.host.replay.Relaxation;
import rca201.host.report.VerdictText;
import rca201.testing.PlainRule;

class JudgeTest {
  private static final Physics USUAL = Physics.open(60, 0.1, 0.1);

  private static Verdict.Comparison only(Verdict verdict) {
    assertThat(verdict.pools()).hasSize(1);
    return verdict.pools().get(0).comparison();
  }

  @Test
  void theMeansAreThoseOfAPlainCount() {
    Segment segment = Runs.steady(Physics.open(20, 0.7, 0.3), 1);
    Block block = Runs.blocks(segment, Runs.fair(1), 2000).get(0);
    String state = segment.start().toString();
    double[] sums = new double[5];
    for (int t = 0; t < 2000; t++) {
      List<Integer> solitons = PlainRule.solitons(state.substring(0, 19), false);
      sums[0] += state.replace("0", "").length() / 20.0;
      sums[1] += solitons.get(0) / 16.0;
      sums[2] += solitons.get(1) / 16.0;
      for (int i = 0; i + 5 <= 20; i += 2) {
        sums[3] += state.startsWith("00010", i) || state.startsWith("10001", i) ? 1 / 8.0 : 0;
        sums[4] += state.startsWith("01000", i) || state.startsWith("10001", i) ? 1 / 8.0 : 0;
      }
      state = PlainRule.open(state, block.draws().at(t) & 1, block.draws().at(t) >> 1);
    }
    only(Runs.verdict(segment, List.of(block)))
        .observables()
        .forEach(
            (observable, estimate) ->
                assertThat(estimate.measured())
                    .isCloseTo(sums[observable.ordinal()] / 2000, within(1e-12)));
  }

  @Test
  void aGrowingLogGetsTheVerdictOfTheFinishedOne() {
    Segment segment = Runs.from(USUAL, "vacuum");
    List<Block> blocks = Runs.blocks(segment, Runs.fromBits(1, 0.46), 40_000);
    Judge live = new Judge();
    Random random = new Random(1);
    for (Block block : blocks) {
      for (long end = block.firstStep(); end < block.endStep(); ) {
        end = Math.min(block.endStep(), end + random.nextInt(1, 900));
        live.planner.begin(Runs.stored(1, segment, end));
        live.planner.add(block.slice(block.firstStep(), end));
        live.verdict();
      }
    }
    Verdict finished = Runs.verdict(segment, blocks);
    assertThat(finished.status()).isEqualTo(Status.INCONSISTENT);
    assertThat(VerdictText.lines(live.verdict(), true))
        .isEqualTo(VerdictText.lines(finished, true));
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.1,vacuum", "30,30,vacuum", "0.02,0.02,packed", "2,0.1,packed"})
  void aStartFarFromTheSteadyStateLeavesNoBias(double xi, double omega, String start) {
    Physics physics = Physics.open(60, xi, omega);
    Segment segment = Runs.from(physics, start.equals("packed") ? "1000".repeat(15) : start);
    long relaxation = Relaxation.steps(physics);
    Judge judge = new Judge();
    for (int run = 1; run <= 1000; run++) {
      Runs.extend(judge, run, segment, Runs.fair(run), relaxation + 200);
    }
    Verdict.Comparison pooled = only(judge.verdict());
    assertThat(pooled.averagedSteps()).isEqualTo(200_000);
    assertThat(pooled.observables().values())
        .allSatisfy(estimate -> assertThat(estimate.deviation()).isBetween(-3.5, 3.5));
  }

  @Test
  void aFalseClaimOfASteadyStartIsCaughtByTheMeans() {
    Judge judge = new Judge();
    Segment once = Runs.steady(USUAL, 3);
    for (int night = 1; night <= 3000; night++) {
      Segment packed =
          new Segment(
              1,
              night,
              USUAL,
              Configuration.parse("1000".repeat(15)),
              once.steadyStart(),
              0,
              "",
              0);
      judge.planner.begin(new StoredSegment(night, 1, packed, 0, 100, 0, true, null));
      Runs.blocks(packed, Runs.fair(night), 100).forEach(judge.planner::add);
    }
    assertThat(judge.verdict().failures())
        .extracting(Verdict.Failure::part)
        .containsExactly(Verdict.Part.STEADY_STATE);
  }

  @Test
  void equalSettingsArePooledAndOthersKeptApart() {
    Judge judge = Judge.bySegment();
    for (int night = 1; night <= 9; night++) {
      Runs.extend(
          judge,
          night,
          Runs.steady(night == 5 ? Physics.open(60, 0.2, 0.1) : USUAL, night),
          Runs.fair(night),
          20_000);
    }
    Verdict verdict = judge.verdict();
    assertThat(verdict.pools()).extracting(Verdict.Pool::segments).containsExactly(1, 8);
    double alone =
        judge
            .segments()
            .findFirst()
            .orElseThrow()
            .comparison()
            .observables()
            .get(Observable.DENSITY_PLUS)
            .sigma();
    assertThat(
            verdict.pools().get(1).comparison().observables().get(Observable.DENSITY_PLUS).sigma())
        .isCloseTo(alone / Math.sqrt(8), withinPercentage(0.2));
    assertThat(verdict.status()).isEqualTo(Status.CONSISTENT);
  }

  /**
   * A visitor who presses whenever the strip looks empty, which is as biased as pressing can be.
   */
  @ParameterizedTest
  @ValueSource(ints = {20, 3000})
  void visitorsCauseNoAlarm(int restSteps) {
    Segment segment = Runs.steady(USUAL, 1);
    Dynamics dynamics = new Dynamics(USUAL);
    Chain chain = new Chain(segment.start());
    BlockBuilder builder = new BlockBuilder(segment);
    Coin coin = Runs.fair(1);
    Judge judge = new Judge();
    judge.planner.begin(Runs.stored(1, segment, 0));
    int inject = 0;
    int presses = 0;
    for (long rested = 0; builder.steps() < 400L * Block.MAX_STEPS; rested++) {
      if (rested > restSteps && Charges.of(chain, Motion.OPEN).plus() == 0) {
        inject = Side.LEFT.bit();
        rested = 0;
        presses++;
      }
      int outcome = dynamics.step(chain, coin, inject);
      int forced = inject & Dynamics.emitted(outcome);
      inject &= ~forced;
      if (builder.add(Dynamics.draws(outcome), forced)) {
        judge.planner.add(builder.cut(chain.snapshot(), Source.SEED, 0));
      }
    }
    Verdict.Comparison result = only(judge.verdict());
    assertThat(presses).isGreaterThan(900);
    assertThat(judge.verdict().failures()).isEmpty();
    assertThat(result.averagedSteps()).isLessThan(result.steps() * 9 / 10);
    assertThat(result.fit().xi()).isCloseTo(0.1, within(4 * result.fit().xiSigma()));
  }

  @Test
  void fewSolitonsMeanTooShortAndAFrozenPairNoPrediction() {
    assertThat(only(Runs.judge(Runs.steady(USUAL, 1), Runs.fair(1), 500).verdict()).remark())
        .contains("judging takes about");
    assertThat(
            Runs.judge(Runs.steady(Physics.open(60, 0.002, 0.002), 1), Runs.fair(1), 10_000)
                .verdict()
                .status())
        .isEqualTo(Status.TOO_SHORT);
    assertThat(Runs.judge(Runs.from(USUAL, "mirror@3"), Runs.fair(1), 50_000).verdict().status())
        .isEqualTo(Status.NO_PREDICTION);
    assertThat(
            Runs.judge(Runs.from(USUAL, "mirror@30"), Runs.fromBits(1, 0.4), 50_000)
                .verdict()
                .status())
        .isEqualTo(Status.INCONSISTENT);
  }

  @ParameterizedTest
  @EnumSource(names = {"RING", "RING_BACKWARDS"})
  void aRingIsJudgedByWhatItConserves(Motion motion) {
    Segment ring = Runs.from(Physics.open(12, 1, 1).withMotion(motion), "010000001010");
    Verdict.Comparison result = only(Runs.judge(ring, Runs.fair(1), 100).verdict());
    assertThat(result.status()).isEqualTo(Status.CONSISTENT);
    assertThat(result.remark()).contains("0 plus and 3 minus", "orbit of 18 steps");
    assertThat(result.observables().get(Observable.OCCUPATION).measured())
        .isCloseTo(5 / 18.0, within(1e-15));

    // After a gap only the conserved numbers can show that this is not the same ring.
    Block stranger =
        Runs.blocks(Runs.from(ring.physics(), "vacuum"), Runs.fair(1), 100).get(0).slice(50, 100);
    Verdict verdict = Runs.verdict(ring, List.of(stranger));
    assertThat(verdict.failures())
        .extracting(Verdict.Failure::part)
        .containsExactly(Verdict.Part.CONSERVATION);
    assertThat(verdict.missingSteps()).isEqualTo(50);
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.1,1", "0.1,0.1,0.999999", "2,0.5,1"})
  @Tag("slow")
  void endsThatHaveBecomeMirrorsGetNoErrorBars(double xi, double omega, double shareOfLimit) {
    Fugacities fugacities = new Fugacities(xi, omega);
    Function<Side, Theta> nearLimit =
        side -> {
          Theta limits = new Reservoir(side, fugacities, Theta.ZERO).thetaLimits();
          return new Theta(
              shareOfLimit * limits.first(),
              shareOfLimit * limits.second(),
              shareOfLimit * limits.third());
        };
    Physics physics =
        new Physics(
            60, Motion.OPEN, fugacities, nearLimit.apply(Side.LEFT), nearLimit.apply(Side.RIGHT));
    Verdict.Comparison result =
        only(Runs.judge(Runs.steady(physics, 1), Runs.fair(1), 200_000).verdict());
    Verdict.Estimate density = result.observables().get(Observable.DENSITY_PLUS);
    if (xi == omega) {
      assertThat(result.status()).isEqualTo(Status.TOO_SHORT);
      assertThat(result.remark()).contains("forgets its past too slowly");
      assertThat(density.sigma()).isNaN();
    } else {
      assertThat(density.deviation()).as("these ends still let solitons out").isBetween(-4.0, 4.0);
    }
  }
}
