package rca201.host.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;
import rca201.core.link.Block;
import rca201.core.link.Segment;
import rca201.core.scene.Start;
import rca201.host.log.StoredSegment;

/** Seeded runs, sound or faulty, fed straight to a judge. */
final class Runs {
  private Runs() {}

  static Segment steady(Physics physics, long seed) {
    return new Segment(
        seed, 0, physics, physics.sample(Coin.from(new SplittableRandom(~seed))), true, 0, "", 0);
  }

  static Segment from(Physics physics, String state) {
    return new Segment(
        1, 0, physics, Start.parse(state).build(physics, null, fair(1)), false, 0, "", 0);
  }

  static Coin fair(long seed) {
    return Coin.from(new SplittableRandom(seed));
  }

  static StoredSegment stored(long id, Segment segment, long steps) {
    return new StoredSegment(id, id, segment, 0, steps, 0, true, null);
  }

  static Judge judge(Segment segment, Coin coin, long steps) {
    return extend(new Judge(), 1, segment, coin, steps);
  }

  static Judge extend(Judge judge, long id, Segment segment, Coin coin, long steps) {
    judge.planner.begin(stored(id, segment, steps));
    for (Simulator run = new Simulator(segment, coin); run.steps() < steps; ) {
      judge.planner.add(run.next(steps - run.steps()));
    }
    return judge;
  }

  static List<Block> blocks(Segment segment, Coin coin, long steps) {
    List<Block> blocks = new ArrayList<>();
    for (Simulator run = new Simulator(segment, coin); run.steps() < steps; ) {
      blocks.add(run.next(steps - run.steps()));
    }
    return blocks;
  }

  static Verdict verdict(Segment segment, List<Block> blocks) {
    Judge judge = new Judge();
    judge.planner.begin(stored(1, segment, blocks.get(blocks.size() - 1).endStep()));
    blocks.forEach(judge.planner::add);
    return judge.verdict();
  }

  /**
   * The step at which a verdict, asked for after every {@code look} steps, first objects; or -1.
   */
  static long firstAlarm(
      Judge judge, Segment segment, Coin coin, long steps, LongUnaryOperator look) {
    judge.planner.begin(stored(1, segment, 0));
    Simulator run = new Simulator(segment, coin);
    while (run.steps() < steps) {
      for (long until = Math.min(steps, run.steps() + look.applyAsLong(run.steps()));
          run.steps() < until; ) {
        judge.planner.add(run.next(until - run.steps()));
      }
      if (judge.verdict().status() == Verdict.Status.INCONSISTENT) {
        return run.steps();
      }
    }
    return -1;
  }

  /** The device's way to make a coin, from bits that are 1 with the given probability. */
  static Coin fromBits(long seed, double one) {
    SplittableRandom random = new SplittableRandom(seed);
    return probability -> {
      double low = 0;
      for (double width = 0.5; ; width /= 2) {
        low += random.nextDouble() < one ? width : 0;
        if (low + width <= probability || low >= probability) {
          return low < probability;
        }
      }
    };
  }
}
