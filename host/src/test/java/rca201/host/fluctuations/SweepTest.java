package rca201.host.fluctuations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Physics;
import rca201.core.exact.Theta;
import rca201.core.input.Numbers;
import rca201.core.lattice.Motion;
import rca201.host.analysis.AnyEnds;

/**
 * Wherever in the allowed settings a figure is offered beside an exact value, the two must agree.
 */
@Tag("slow")
class SweepTest {
  private static final int[] SITES = {8, 10, 14, 16, 24, 48, 64, 96, 144, 300, 1000, 4096};

  private record Seen(long seed, Physics physics, String name, Figure figure, double deviation) {}

  private static Physics anywhere(long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    Physics any =
        AnyEnds.of(SITES[random.nextInt(SITES.length)], random.nextBoolean() ? 4 : 2, random);
    return switch (random.nextInt(3)) {
      case 0 -> any;
      case 1 -> any.withTransparentEnds();
      default -> Physics.open(any.sites(), any.fugacities().xi(), any.fugacities().omega());
    };
  }

  private static Stream<Seen> measure(long seed, Physics physics, long steps) {
    return IdealPool.figures(IdealPool.measure(physics, 1, steps, seed)).entrySet().stream()
        .filter(it -> it.getValue().deviation() != null)
        .map(it -> new Seen(seed, physics, it.getKey(), it.getValue(), it.getValue().deviation()));
  }

  private static void sweep(int settings, long steps) {
    List<Seen> all =
        LongStream.range(0, settings)
            .parallel()
            .boxed()
            .flatMap(seed -> measure(seed, anywhere(seed), steps))
            .toList();
    double spread =
        Math.sqrt(
            all.stream()
                .mapToDouble(it -> it.deviation() * it.deviation())
                .average()
                .orElseThrow());
    double beyondThree =
        all.stream().filter(it -> Math.abs(it.deviation()) > 3).count() / (double) all.size();
    double worst = all.stream().mapToDouble(it -> Math.abs(it.deviation())).max().orElseThrow();
    System.out.println(
        Numbers.format(
            "%d settings of %,d steps: %,d figures, spread %.2f, %.2f%% beyond 3 sigma, at worst"
                + " %.1f",
            settings, steps, all.size(), spread, 100 * beyondThree, worst));
    all.stream().filter(it -> Math.abs(it.deviation()) > 4.5).forEach(System.out::println);

    assertThat(all).hasSizeGreaterThan(10 * settings);
    assertThat(all.stream().filter(it -> Math.abs(it.deviation()) > 6)).isEmpty();
    assertThat(spread).isBetween(0.85, 1.15);
    assertThat(beyondThree).isLessThan(0.01);
  }

  @Test
  void aFewSettings() {
    sweep(40, 200_000);
  }

  @Tag("full")
  @ParameterizedTest
  @CsvSource({"2000,20000", "1000,1000000", "200,20000000"})
  void manySettings(int settings, long steps) {
    sweep(settings, steps);
  }

  @ParameterizedTest
  @CsvSource({"64,7914,6.7,20000", "300,0.23,3469,20000", "300,10.75,0.01025,4000000"})
  void aNearlyPackedGasOffersNothingWrong(int sites, double xi, double omega, long steps) {
    assertThat(
            LongStream.range(0, 20_000_000 / steps / 5)
                .limit(60)
                .boxed()
                .parallel()
                .flatMap(
                    seed ->
                        measure(seed, Physics.open(sites, xi, omega).withTransparentEnds(), steps)))
        .isNotEmpty()
        .allSatisfy(it -> assertThat(it.deviation()).isBetween(-4.5, 4.5));
  }

  @Test
  void aGasWithoutCollisionsGetsNoSpeedAndNoWidth() {
    Map<String, Figure> figures =
        IdealPool.figures(IdealPool.measure(Physics.open(144, 1e-4, 1e-4), 1, 10_000_000, 4));

    assertThat(List.of("velocity +", "width +", "width -", "flow speed -"))
        .allSatisfy(name -> assertThat(figures.get(name).moreSteps()).isPositive());
    assertThat(figures.get("mean +").deviation()).isBetween(-4.0, 4.0);
  }

  @Test
  void theCountingVarianceOfLargeUnequalThetasIsTheMarkovChainsOrHasNoExactValue() {
    Physics physics =
        new Physics(
            8,
            Motion.OPEN,
            new Fugacities(48, 0.28),
            new Theta(0.0354, 0, 0),
            new Theta(0, 0.0359, 0.00193));
    Figure shortChain =
        IdealPool.figures(IdealPool.measure(physics, 1, 2_000_000, 1)).get("variance +");
    Figure longChain =
        IdealPool.figures(IdealPool.measure(physics.withSites(64), 1, 2_000_000, 1))
            .get("variance +");

    assertThat(shortChain.exact()).isCloseTo(0.003535, within(1e-6));
    assertThat(shortChain.deviation()).isBetween(-4.0, 4.0);
    assertThat(longChain.measured()).isCloseTo(0.0061, within(4 * longChain.sigma()));
    assertThat(longChain.exact()).isNull();
    assertThat(longChain.reason()).contains("no exact value");
  }
}
