package rca201.host.replay;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import rca201.core.exact.Physics;
import rca201.core.exact.Reservoir;
import rca201.core.exact.SteadyState;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Side;
import rca201.core.link.Block;
import rca201.core.link.Segment;
import rca201.core.link.Source;
import rca201.host.log.StoredSegment;
import rca201.host.replay.internal.Novelty;
import rca201.host.state.StateReader;
import rca201.host.state.StateWriter;

/**
 * Finds the boots that repeat a seed or a file, so that their steps count once.
 *
 * <p>Algorithm. A boot's signature is a hash of its open chain's start and first draws, taken until
 * together they are less likely than one in 2^40. Two boots with one signature use the same random
 * numbers. The later one is new only beyond the steps that the earlier ones reached. Hardware and
 * system randomness are never looked at: if they repeat, that is a fault for the verdict to find.
 */
final class Repeats {
  private static final double SIGNATURE_CHANCE = 0x1p-40;
  private static final int MOST_SIGNATURES = 10_000;

  /** The steps from the queried one up to {@code to}, which all have the same novelty. */
  record Part(Novelty novelty, long to) {}

  /** Maps each signature to the most open-chain steps that its boots took, oldest entry first. */
  private final Map<Long, Long> reached = new LinkedHashMap<>();

  private long bootOrder = -1;
  private long stepsBeforeSegment;
  private long stepsOfBoot;
  private long signature;

  /** The probability of the start and draws hashed so far, or 0 if this boot cannot be a repeat. */
  private double chance;

  private long repeatedBefore;

  void begin(StoredSegment row) {
    if (row.bootOrder() != bootOrder) {
      remember();
      bootOrder = row.bootOrder();
      stepsOfBoot = 0;
      signature = 0;
      chance = 1;
      repeatedBefore = 0;
    }
    stepsBeforeSegment = stepsOfBoot;
    Segment segment = row.segment();
    Physics physics = segment.physics();
    if (isSigning() && row.hasStart() && !physics.motion().isRing()) {
      signature = mixed(signature, Arrays.hashCode(new StateWriter().physics(physics).toBytes()));
      double ofStart =
          segment.steadyStart()
              ? new SteadyState(physics.fugacities()).probability(segment.start().toString())
              : 1;
      sign(segment.start().digest(), ofStart);
    }
  }

  private void remember() {
    if (chance > 0 && !isSigning() && stepsOfBoot > 0) {
      reached.merge(signature, stepsOfBoot, Math::max);
    }
    if (reached.size() > MOST_SIGNATURES) {
      reached.remove(reached.keySet().iterator().next());
    }
  }

  private boolean isSigning() {
    return chance >= SIGNATURE_CHANCE;
  }

  private void sign(int value, double itsChance) {
    signature = mixed(signature, value);
    chance = Math.max(Double.MIN_NORMAL, chance * itsChance);
    repeatedBefore = isSigning() ? 0 : reached.getOrDefault(signature, 0L);
  }

  private static long mixed(long hash, int value) {
    return Long.rotateLeft((hash + value + 1) * 0x9E3779B97F4A7C15L, 29);
  }

  /** Classifies a block's steps as new or repeated, from {@code from} until that changes. */
  Part next(Physics physics, Block block, long from) {
    if (block.motion().isRing()) {
      return new Part(Novelty.NEW, block.endStep());
    }
    boolean canRepeat = block.source() == Source.SEED || block.source() == Source.FILE;
    boolean afterGap = stepsBeforeSegment + from > stepsOfBoot;
    if ((!canRepeat && stepsOfBoot == 0) || (isSigning() && (afterGap || !canRepeat))) {
      chance = 0;
      repeatedBefore = 0;
    }
    long lastRepeated = Math.min(block.endStep(), repeatedBefore - stepsBeforeSegment);
    Part part = new Part(Novelty.NEW, block.endStep());
    if (isSigning()) {
      long signed = signDraws(physics, block, from);
      part = reached.isEmpty() ? part : new Part(Novelty.UNKNOWN, signed);
    } else if (canRepeat && from < lastRepeated) {
      part = new Part(Novelty.REPEATED, lastRepeated);
    }
    stepsOfBoot = stepsBeforeSegment + part.to();
    return part;
  }

  /** Hashes draws into the signature until it is complete, and returns the step reached. */
  private long signDraws(Physics physics, Block block, long from) {
    Reservoir left = physics.reservoir(Side.LEFT);
    Reservoir right = physics.reservoir(Side.RIGHT);
    Chain chain = block.replayTo(from);
    long step = from;
    for (; step < block.endStep() && isSigning(); step++) {
      int drawn = block.draws().at((int) (step - block.firstStep()));
      double ofRight = chanceOf(drawn & 1, right.phi(chain.rightEdge()));
      chain.updateEven(drawn & 1);
      double ofLeft = chanceOf(drawn >> 1, left.phi(chain.leftEdge()));
      chain.updateOdd(drawn >> 1);
      sign(drawn, ofRight * ofLeft);
    }
    return step;
  }

  /** Returns a draw's probability. An impossible draw, as in an injection, counts as 1. */
  private static double chanceOf(int drawn, double phi) {
    double chance = drawn == 1 ? phi : 1 - phi;
    return chance > 0 ? chance : 1;
  }

  void save(StateWriter out) {
    out.each(reached.entrySet(), entry -> out.number(entry.getKey()).number(entry.getValue()));
    out.number(bootOrder).number(stepsBeforeSegment).number(stepsOfBoot).number(signature);
    out.real(chance).number(repeatedBefore);
  }

  void restore(StateReader in) {
    in.each(() -> reached.put(in.number(), in.number()));
    bootOrder = in.number();
    stepsBeforeSegment = in.number();
    stepsOfBoot = in.number();
    signature = in.number();
    chance = in.real();
    repeatedBefore = in.number();
  }
}
