package rca201.host.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import rca201.core.exact.Observable;
import rca201.core.exact.Physics;
import rca201.core.link.Block;
import rca201.core.link.Segment;
import rca201.core.link.Source;
import rca201.host.log.StoredSegment;
import rca201.host.replay.Relaxation;

/** Steps count towards a verdict only if they are new, and come from the reservoirs. */
class EarnedVerdictTest {
  private static final Physics BUSY = Physics.open(144, 0.7, 0.3);

  private static Verdict.Comparison pool(Judge judge) {
    return judge.verdict().pools().get(0).comparison();
  }

  private static Judge oneBootOf(int segments, int steps) {
    Judge judge = new Judge();
    for (int id = 1; id <= segments; id++) {
      Segment segment = Runs.steady(BUSY, id);
      judge.planner.begin(new StoredSegment(id, 1, segment, 0, steps, 0, true, null));
      Runs.blocks(segment, Runs.fair(id), steps).forEach(judge.planner::add);
    }
    return judge;
  }

  @Test
  void segmentsThatEndBeforeTheirStartHasLeftAreTooShort() {
    Verdict.Comparison brief = pool(oneBootOf(430, 10));
    Verdict.Comparison longer = pool(oneBootOf(30, 516));

    assertThat(brief.status()).isEqualTo(Verdict.Status.TOO_SHORT);
    assertThat(brief.averagedSteps()).isEqualTo(4300);
    assertThat(brief.testedSteps()).isZero();
    assertThat(brief.remark()).contains("first 216 steps", "there are 0");
    assertThat(longer.status()).isEqualTo(Verdict.Status.CONSISTENT);
    assertThat(longer.testedSteps()).isEqualTo(30 * 300);
  }

  @Test
  void bootsThatRepeatASeedCountOnce() {
    Judge once = Runs.judge(Runs.steady(BUSY, 42), Runs.fair(42), 30_000);
    Judge repeated = new Judge();
    long[] lengths = {10_000, 20_000, 5_000, 20_000, 30_000, 30_000};
    for (int boot = 0; boot < lengths.length; boot++) {
      Runs.extend(repeated, boot + 1, Runs.steady(BUSY, 42), Runs.fair(42), lengths[boot]);
    }

    assertThat(pool(repeated).averagedSteps()).isEqualTo(30_000);
    assertThat(pool(repeated).repeatedSteps()).isEqualTo(85_000);
    assertThat(pool(repeated).remark()).contains("85,000 steps repeat the seed or file");
    for (Observable observable : Observable.ALL) {
      Verdict.Estimate expected = pool(once).observables().get(observable);
      assertThat(pool(repeated).observables().get(observable).measured())
          .isEqualTo(expected.measured());
      assertThat(pool(repeated).observables().get(observable).sigma())
          .isCloseTo(expected.sigma(), withinPercentage(5));
    }
  }

  @Test
  void aYearOfOneSeedFromTheVacuumRaisesNoAlarmButOtherSeedsAreNewData() {
    Segment empty = Runs.from(BUSY, "vacuum");
    Judge same = new Judge();
    Judge different = new Judge();
    for (int boot = 1; boot <= 365; boot++) {
      Runs.extend(same, boot, empty, Runs.fair(7), 3000);
      Runs.extend(different, boot, empty, Runs.fair(boot), 3000);
    }

    assertThat(same.verdict().failures()).isEmpty();
    assertThat(pool(same).averagedSteps()).isEqualTo(3000 - Relaxation.steps(BUSY));
    assertThat(pool(different).repeatedSteps()).isZero();
    assertThat(pool(different).averagedSteps()).isEqualTo(365 * (3000 - Relaxation.steps(BUSY)));
  }

  @Test
  void aCheckpointRemembersTheEarlierBoots() {
    Segment segment = Runs.steady(BUSY, 42);
    Judge first = Runs.judge(segment, Runs.fair(42), 9000);
    Judge restored =
        Judge.restore(first.save(), id -> Optional.of(Runs.stored(id, segment, 9000)))
            .orElseThrow();

    assertThat(pool(Runs.extend(restored, 2, segment, Runs.fair(42), 9500)).repeatedSteps())
        .isEqualTo(9000);
  }

  @Test
  void hardwareThatRepeatsItselfIsAFault() {
    Segment segment = Runs.steady(BUSY, 42);
    Judge judge = new Judge();
    for (int boot = 1; boot <= 200; boot++) {
      judge.planner.begin(Runs.stored(boot, segment, 4000));
      Block it = Runs.blocks(segment, Runs.fair(42), 4000).get(0);
      judge.planner.add(
          new Block(
              0, it.motion(), it.start(), it.draws(), Source.HARDWARE, -1, it.endDigest(), 0, 0));
    }

    assertThat(judge.verdict().status()).isEqualTo(Verdict.Status.INCONSISTENT);
  }
}
