package rca201.host.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.exact.Coin;
import rca201.core.exact.Dynamics;
import rca201.core.exact.Fugacities;
import rca201.core.exact.Physics;
import rca201.core.exact.Theta;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Motion;
import rca201.core.lattice.WindowCounts;
import rca201.core.link.Block;
import rca201.core.link.BlockBuilder;
import rca201.core.link.Segment;
import rca201.core.link.Source;
import rca201.core.scene.Start;
import rca201.host.log.StoredSegment;

/** Lanes against single jobs, on blocks of all lengths with injections and relaxing starts. */
class ReplayTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private Job job(Physics physics, String state) {
    Coin coin = Coin.from(random);
    Segment segment =
        new Segment(
            1,
            0,
            physics,
            Start.parse(state).build(physics, null, coin),
            random.nextBoolean(),
            0,
            "",
            0);
    Dynamics dynamics = new Dynamics(physics);
    Chain chain = new Chain(segment.start());
    BlockBuilder builder = new BlockBuilder(segment);
    for (int steps = random.nextInt(2, 1500); builder.steps() < steps; ) {
      int inject = random.nextInt(100) == 0 ? random.nextInt(4) : 0;
      int outcome = dynamics.step(chain, coin, inject);
      builder.add(Dynamics.draws(outcome), inject & Dynamics.emitted(outcome));
    }
    Block block = builder.cut(chain.snapshot(), Source.SEED, 0);
    long[] cuts = random.longs(4, 0, block.steps()).sorted().toArray();
    long from = random.nextBoolean() ? 0 : cuts[0];
    long to = random.nextBoolean() ? block.endStep() : cuts[3] + 1;
    return new Job(
        new Opening(
            new StoredSegment(1, 1, segment, 0, block.steps(), 0, true, null),
            new PoolKey(physics, segment.start().hasFrozenPair(physics.motion())),
            null),
        block,
        from,
        to,
        List.of(new Job.Range(from, cuts[1]), new Job.Range(cuts[2], to)),
        false,
        0);
  }

  @ParameterizedTest
  @CsvSource({
    "8, OPEN, ness, 64",
    "130, OPEN, ness, 9",
    "300, OPEN, vacuum, 64",
    "60, OPEN, mirror@30, 20",
    "12, RING, ness, 64",
    "144, RING, plus@20% mirror@75%, 5",
    "14, RING_BACKWARDS, ness, 33"
  })
  void lanesFindWhatSingleJobsDo(int sites, Motion motion, String state, int width) {
    Physics physics =
        new Physics(
            sites,
            motion,
            new Fugacities(0.7, 0.3),
            new Theta(0.1, 0.05, 0.02),
            new Theta(0.03, 0.2, 0.04));
    List<Job> jobs = Stream.generate(() -> job(physics, state)).limit(width).toList();
    List<Replayed> together = LaneReplay.of(jobs);
    WindowCounts windows = Job.noWindows(physics);
    for (int lane = 0; lane < width; lane++) {
      Replayed alone = SingleReplay.of(jobs.get(lane));
      windows.add(alone.windows());
      assertThat(alone.windows().saved()).isEqualTo(countedStepByStep(jobs.get(lane)).saved());
      assertThat(together.get(lane))
          .usingRecursiveComparison()
          .ignoringFields("windows")
          .isEqualTo(alone);
    }
    assertThat(together.get(0).windows().saved()).isEqualTo(windows.saved());
    assertThat(windows.steps()).isPositive();
  }

  private static WindowCounts countedStepByStep(Job job) {
    WindowCounts counts = Job.noWindows(job.opening().pool().physics());
    for (Job.Range range : job.averaged()) {
      Chain chain = new Chain(job.block().start());
      job.block().advance(chain, job.block().firstStep(), range.from());
      for (long step = range.from(); step < range.to(); step++) {
        counts.add(chain);
        job.block().advance(chain, step, step + 1);
      }
    }
    return counts;
  }
}
