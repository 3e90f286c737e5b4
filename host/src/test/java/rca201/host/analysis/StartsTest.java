package rca201.host.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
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
import rca201.core.link.BlockBuilder;
import rca201.core.link.Segment;
import rca201.core.link.Source;
import rca201.host.replay.Relaxation;
import rca201.host.report.VerdictText;
import rca201.testing.Machine;

/** However a correct run starts, and whatever its ends, the means must raise no alarm. */
@Tag("slow")
class StartsTest {
  private enum Beginning {
    VACUUM,
    PACKED,
    KEPT,
    INJECTED
  }

  @Test
  void aChainThatFillsSlowlyIsLeftOutUntilItIsFull() {
    Theta theta = new Theta(0, 0, 0.265);
    Physics physics = new Physics(300, Motion.OPEN, new Fugacities(10, 10), theta, theta);
    Segment empty = Runs.from(physics, "vacuum");
    Verdict early = Runs.judge(empty, Runs.fair(1), 20_000).verdict();
    assertThat(early.status()).isEqualTo(Verdict.Status.TOO_SHORT);
    assertThat(early.pools().get(0).comparison().remark()).contains("still relaxing");
    Verdict late = Runs.judge(empty, Runs.fair(1), Relaxation.steps(physics) + 200_000).verdict();
    assertThat(late.status()).isEqualTo(Verdict.Status.CONSISTENT);
  }

  /** The stairs are for long chains. On short ones the Markov chain itself says what is left. */
  @ParameterizedTest
  @ValueSource(ints = {8, 12})
  void evenAShortChainHasForgottenEveryStart(int sites) {
    SplittableRandom random = new SplittableRandom(sites);
    double worst = 0;
    for (int tried = 0; tried < 60; ) {
      Physics physics = AnyEnds.of(sites, random);
      long steps = Relaxation.steps(physics);
      if (steps <= 20_000) {
        tried++;
        worst = Math.max(worst, new SmallChain(physics).worstBiasAfter(steps));
      }
    }
    Machine.report("%d sites: the worst start leaves %.4f of a mean's spread", sites, worst);
    assertThat(worst).isLessThan(0.05);
  }

  private static Configuration start(Physics physics, Beginning how, SplittableRandom random) {
    return switch (how) {
      case VACUUM -> Configuration.of(physics.sites(), site -> false);
      case PACKED -> Configuration.of(physics.sites(), site -> site % 4 == 1);
      case KEPT -> AnyEnds.of(physics.sites(), random).sample(Coin.from(random));
      case INJECTED -> physics.sample(Coin.from(random));
    };
  }

  /** A visitor leans on one button or both for ten crossings, and then the chain is left alone. */
  private static Verdict lookedAtOften(Physics physics, Beginning how, long seed, long steps) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean injects = how == Beginning.INJECTED;
    Segment segment = new Segment(seed, 0, physics, start(physics, how, random), injects, 0, "", 0);
    int sides = injects ? random.nextInt(1, 4) : 0;
    Dynamics dynamics = new Dynamics(physics);
    Chain chain = new Chain(segment.start());
    BlockBuilder builder = new BlockBuilder(segment);
    Coin coin = Coin.from(random);
    Judge judge = new Judge();
    judge.planner.begin(Runs.stored(1, segment, 0));
    long total = Relaxation.steps(physics) + steps;
    for (long look = total - steps; ; ) {
      int inject = builder.steps() < 15L * physics.sites() ? sides : 0;
      int outcome = dynamics.step(chain, coin, inject);
      boolean full = builder.add(Dynamics.draws(outcome), inject & Dynamics.emitted(outcome));
      if (full || builder.steps() == look) {
        judge.planner.add(builder.cut(chain.snapshot(), Source.SEED, 0));
      }
      if (builder.steps() == look) {
        Verdict verdict = judge.verdict();
        if (look == total || verdict.status() == Verdict.Status.INCONSISTENT) {
          return verdict;
        }
        look = Math.min(total, look + 100 + (look - (total - steps)) / 10);
      }
    }
  }

  private static void assertNoAlarm(int settings, int seeds, long steps, int allowed) {
    SplittableRandom random = new SplittableRandom(201);
    int[] lengths = {8, 16, 60, 144, 300};
    List<Physics> all =
        Stream.generate(() -> AnyEnds.of(lengths[random.nextInt(lengths.length)], random))
            .filter(physics -> Relaxation.steps(physics) <= 5 * steps)
            .limit(settings)
            .toList();
    List<Verdict> verdicts =
        IntStream.range(0, settings * seeds * 4)
            .parallel()
            .mapToObj(
                run ->
                    lookedAtOften(
                        all.get(run / (4 * seeds)), Beginning.values()[run % 4], run, steps))
            .toList();
    Map<Verdict.Status, Long> counts =
        verdicts.stream().collect(Collectors.groupingBy(Verdict::status, Collectors.counting()));
    List<String> alarms =
        verdicts.stream()
            .filter(verdict -> verdict.status() == Verdict.Status.INCONSISTENT)
            .map(verdict -> String.join("\n", VerdictText.lines(verdict, false)))
            .toList();
    DoubleSummaryStatistics squares =
        verdicts.stream()
            .filter(verdict -> verdict.status() == Verdict.Status.CONSISTENT)
            .flatMap(verdict -> verdict.pools().get(0).comparison().observables().values().stream())
            .mapToDouble(mean -> mean.deviation() * mean.deviation())
            .summaryStatistics();
    Machine.report(
        "%d settings, four starts, %d seeds: %s; deviations spread by %.2f, the largest %.1f%n%s",
        settings,
        seeds,
        counts,
        Math.sqrt(squares.getAverage()),
        Math.sqrt(squares.getMax()),
        String.join("\n", alarms));
    assertThat(alarms).hasSizeLessThanOrEqualTo(allowed);
    assertThat(counts.get(Verdict.Status.CONSISTENT)).isGreaterThan(verdicts.size() / 2L);
  }

  @Test
  void noStartRaisesAnAlarm() {
    assertNoAlarm(6, 1, 60_000, 0);
  }

  @Tag("full")
  @Test
  void twoThousandStartsRaiseFiveAlarmsAtMost() {
    assertNoAlarm(125, 4, 200_000, 5);
  }
}
