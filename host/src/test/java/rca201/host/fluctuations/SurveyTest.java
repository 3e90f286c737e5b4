package rca201.host.fluctuations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.exact.Coin;
import rca201.core.exact.Dynamics;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Physics;
import rca201.core.exact.Theta;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;
import rca201.core.link.Block;
import rca201.core.link.BlockBuilder;
import rca201.core.link.Segment;
import rca201.core.link.Source;
import rca201.host.log.StoredSegment;
import rca201.host.replay.Relaxation;
import rca201.host.report.Json;
import rca201.host.report.SurveyText;
import rca201.testing.PlainRule;

class SurveyTest {
  private static final Physics PHYSICS = Physics.open(144, 0.7, 0.3);

  /** A segment's blocks, and each of its configurations as text. */
  private record Run(Segment segment, List<Block> blocks, List<String> rows) {
    static Run of(Physics physics, boolean empty, int steps, long seed, LongPredicate injects) {
      Coin coin = Coin.from(new SplittableRandom(seed).split());
      Configuration start =
          empty ? Configuration.of(physics.sites(), site -> false) : physics.sample(coin);
      Run run =
          new Run(
              new Segment(seed, 0, physics, start, !empty, 0, "", 0),
              new ArrayList<>(),
              new ArrayList<>());
      Dynamics dynamics = new Dynamics(physics);
      Chain chain = new Chain(start);
      BlockBuilder builder = new BlockBuilder(run.segment);
      for (int step = 0; step < steps; step++) {
        if (!empty) {
          run.rows.add(chain.snapshot().toString());
        }
        int inject = injects.test(step) ? Side.LEFT.bit() : 0;
        int outcome = dynamics.step(chain, coin, inject);
        if (builder.add(Dynamics.draws(outcome), Dynamics.emitted(outcome) & inject)
            || step == steps - 1) {
          run.blocks.add(builder.cut(chain.snapshot(), Source.SEED, 0));
        }
      }
      return run;
    }

    static Run steady(Physics physics, int steps) {
      return of(physics, false, steps, 1, step -> false);
    }

    Survey into(Survey survey) {
      long id = segment.boot();
      long steps = blocks.get(blocks.size() - 1).endStep();
      survey.planner.begin(new StoredSegment(id, id, segment, 0, steps, 0, true, null));
      blocks.forEach(survey.planner::add);
      return survey;
    }

    PoolFigures figures() {
      return into(new Survey()).result().pools().get(0);
    }
  }

  private static double value(Figure figure) {
    return figure.measured() != null ? figure.measured() : figure.soFar();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 130, 144, 258})
  void theSumsAreThoseOfAPlainCountWithAGapLeftOut(int sites) {
    Run run = Run.steady(PHYSICS.withSites(sites), 2 * Block.MAX_STEPS + 2000);
    run.blocks.remove(1);
    int middle = (sites / 2 | 1) - 1;
    double[] intervals = new double[14];
    double[] pairs = new double[4];
    double passed = 0;
    double minus = 0;
    double steps = 0;
    for (Block block : run.blocks) {
      List<String> rows = run.rows.subList((int) block.firstStep(), (int) block.endStep());
      for (int t = 0; t < rows.size(); t++) {
        String row = rows.get(t);
        if (t + 12 < rows.size() && row.charAt(middle) == '1') {
          int now = t;
          intervals[0]++;
          intervals[
              IntStream.rangeClosed(1, 12)
                  .filter(k -> rows.get(now + k).charAt(middle) == '1')
                  .findFirst()
                  .orElse(13)]++;
        }
        for (int site = 0; site + Math.min(12, sites - 2) < sites; site += 2) {
          pairs[0]++;
          pairs[1] += row.charAt(site) - '0';
          pairs[2] += row.charAt(site + 1) - '0';
          pairs[3] += (row.charAt(site) - '0') * (row.charAt(site + 5) - '0');
        }
        passed += Set.of("00010", "10001").contains(row.substring(middle - 2, middle + 3)) ? 1 : 0;
        minus += PlainRule.solitons(row.substring(0, sites - 1), false).get(1);
        steps++;
      }
    }
    PoolFigures pool = run.figures();
    assertThat(pool.averagedSteps()).isEqualTo(Block.MAX_STEPS + 2000);
    for (int k = 2; k <= 12; k++) {
      assertThat(value(pool.blinks().get(k))).isEqualTo(intervals[k] / intervals[0]);
    }
    assertThat(value(pool.space().get(5)))
        .isCloseTo(
            pairs[3] / pairs[0] - pairs[1] * pairs[2] / (pairs[0] * pairs[0]), within(1e-14));
    assertThat(value(pool.counting().plus().mean())).isEqualTo(passed / steps);
    assertThat(value(pool.flow().minus().density()))
        .isCloseTo(minus / steps / (sites - 4), within(1e-14));
  }

  @Test
  void aLogGivesTheSameHoweverItsBlocksArrived() {
    Run run = Run.steady(PHYSICS.withTransparentEnds(), 40_000);
    PoolFigures whole = run.figures();
    SplittableRandom random = new SplittableRandom(2);
    List<Block> grown = new ArrayList<>();
    for (Block block : run.blocks) {
      long middle = random.nextLong(block.firstStep() + 2, block.endStep());
      grown.add(block.slice(block.firstStep(), (block.firstStep() + middle + 1) / 2));
      grown.add(block.slice(block.firstStep(), middle));
      grown.add(block.slice(middle, block.endStep()));
    }
    Survey.Result inPieces = new Run(run.segment, grown, run.rows).into(new Survey()).result();
    assertThat(inPieces.pools()).containsExactly(whole);
    assertThat(inPieces.ruleViolations()).isZero();
    assertThat(IdealPool.figures(whole))
        .isEqualTo(IdealPool.figures(IdealPool.measure(whole.physics(), 1, 40_000, 1)));
  }

  @Test
  void anInjectionAndAnEmptyStartAreLeftOutUntilTheChainHasRelaxed() {
    long relaxation = Relaxation.steps(PHYSICS);
    assertThat(Run.of(PHYSICS, true, 5000, 1, step -> false).figures().averagedSteps())
        .isEqualTo(5000 - relaxation);
    PoolFigures pressed = Run.of(PHYSICS, true, 5000, 1, step -> step >= 300).figures();
    assertThat(pressed.averagedSteps()).isZero();
    assertThat(pressed.blinks().get(3).moreSteps()).isPositive();
    assertThat(pressed.filling().points().get(pressed.filling().points().size() - 1).step())
        .isBetween(250.0, 330.0);
  }

  @Test
  void aGasThatIsNotTheOneReportedShows() {
    Run other = Run.steady(Physics.open(144, 0.7, 0.45), 60_000);
    Segment claimed = new Segment(1, 0, PHYSICS, other.segment.start(), true, 0, "", 0);
    PoolFigures pool = new Run(claimed, other.blocks, other.rows).figures();
    assertThat(pool.blinks().get(2).deviation()).isGreaterThan(5);
    assertThat(pool.space().get(2).deviation()).isLessThan(-5);
    assertThat(pool.sound().plus().velocity().deviation()).isGreaterThan(4);
    assertThat(pool.counting().minus().mean().deviation()).isGreaterThan(5);
  }

  @Test
  void theStepsThatAFigureAsksForAreEnough() {
    Physics physics = PHYSICS.withTransparentEnds();
    IdealPool.figures(IdealPool.measure(physics, 1, 3000, 1))
        .forEach(
            (name, figure) -> {
              if (figure.moreSteps() != null
                  && figure.moreSteps() < 30_000
                  && !name.startsWith("dist")) {
                long steps = 3000 + figure.moreSteps() * 11 / 10;
                assertThat(
                        IdealPool.figures(IdealPool.measure(physics, 1, steps, 1))
                            .get(name)
                            .sigma())
                    .as(name)
                    .isPositive();
              }
            });
  }

  @Test
  void whatNoNumberOfStepsWouldGiveSaysWhy() {
    assertThat(IdealPool.measure(PHYSICS, 100, 400, 1).counting().plus().variance().reason())
        .contains("unbroken stretches");
    PoolFigures small = IdealPool.measure(PHYSICS.withSites(16), 1, 20_000, 1);
    assertThat(small.blinks().get(7).exact()).isNotNull();
    assertThat(small.blinks().get(8).exact()).isNull();
    int sites = Integer.parseInt(small.sound().plus().weight().reason().replaceAll("\\D", ""));
    assertThat(
            IdealPool.measure(PHYSICS.withSites(sites), 1, 20_000, 1)
                .sound()
                .plus()
                .weight()
                .sigma())
        .isPositive();
  }

  @Test
  void everyCornerOfTheSettingsGivesFiniteNumbersOrNone() {
    List<Physics> corners = new ArrayList<>();
    for (int sites : new int[] {8, 10, 126, 1026, 1154, 65_536}) {
      for (double[] at : new double[][] {{1e-4, 1e-4}, {1e4, 1e-4}, {1e4, 1e4}, {1, 1}}) {
        Physics open = Physics.open(sites, at[0], at[1]);
        corners.add(sites % 4 == 0 ? open : open.withTransparentEnds());
      }
    }
    Theta most = Physics.DEFAULT.reservoir(Side.LEFT).thetaLimits();
    corners.add(new Physics(144, Motion.OPEN, new Fugacities(0.1, 0.1), most, most));
    for (Physics physics : corners) {
      Survey survey = Run.steady(physics, physics.sites() > 2000 ? 1 : 400).into(new Survey());
      Survey.Result result = Run.of(physics, true, 700, 2, step -> false).into(survey).result();
      assertThat(Json.MAPPER.valueToTree(result).toString() + SurveyText.lines(result))
          .as(physics.describe())
          .doesNotContain("NaN", "Infinity", "null more", " null");
    }
  }

  @Test
  void theMiddleOfAnEmptyChainClimbsThePredictedStairs() {
    Physics physics = PHYSICS.withSites(600);
    Survey survey = new Survey();
    IntStream.range(0, 250)
        .forEach(seed -> Run.of(physics, true, 2400, seed, step -> false).into(survey));
    Filling.Result filling = survey.result().pools().get(0).filling();
    assertThat(filling.starts()).isEqualTo(250);
    assertThat(filling.stairs().get(1).step()).isCloseTo(450, within(5.0));
    List<Filling.Point> onStairs =
        filling.points().stream()
            .filter(
                point ->
                    filling.stairs().stream()
                        .allMatch(stair -> Math.abs(stair.step() - point.step()) > 130))
            .toList();
    assertThat(onStairs).hasSizeGreaterThan(10);
    for (Filling.Point point : onStairs) {
      Filling.Stair stair =
          filling.stairs().stream()
              .filter(it -> it.step() < point.step())
              .reduce((a, b) -> b)
              .orElseThrow();
      assertThat(point.densityPlus())
          .isCloseTo(stair.densityPlus(), within(4 * point.sigmaPlus() + 1e-9));
      assertThat(point.densityMinus())
          .isCloseTo(stair.densityMinus(), within(4 * point.sigmaMinus() + 1e-9));
    }
  }

  @Test
  void theHeatMapPeaksOnThePredictedRays() {
    PoolFigures pool = IdealPool.measure(PHYSICS, 1, 100_000, 1);
    SpaceTime.Result map = pool.spaceTime();
    List<Float> row = map.rows().get(map.lags().indexOf(48));
    for (Sound.Result peak : List.of(pool.sound().plus(), pool.sound().minus())) {
      double ray = 48 * peak.velocity().exact();
      double area = 0;
      double moment = 0;
      for (int i = 0; i < row.size(); i++) {
        double off = map.distances().get(i) - ray;
        area += Math.abs(off) < 11 ? 2 * row.get(i) : 0;
        moment += Math.abs(off) < 11 ? 2 * row.get(i) * off : 0;
      }
      assertThat(area / peak.weight().exact()).isBetween(0.85, 1.2);
      assertThat(moment / area).isBetween(-1.5, 1.5);
    }
  }

  @Test
  void theShortestPoolsMakeRoomAndAreAccountedFor() {
    Survey survey = Run.steady(PHYSICS.withSites(8), 50).into(new Survey());
    for (int i = 0; i < Survey.MOST_POOLS + 4; i++) {
      Run.of(Physics.open(8, 1 + i, 1), false, 20, 2 + i, step -> false).into(survey);
    }
    Survey.Result result = survey.result();
    assertThat(result.pools())
        .hasSize(Survey.MOST_POOLS)
        .first()
        .extracting(PoolFigures::steps)
        .isEqualTo(50L);
    assertThat(SurveyText.notes(result)).singleElement().asString().contains("100 steps in all");
  }
}
