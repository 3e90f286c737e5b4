package rca201.core.lattice;

import java.util.Arrays;

/**
 * Steps up to 64 open chains without frozen pairs and counts their patterns, for at most 32,767
 * steps. It gives the same counts as {@link Lanes#countInto}, in a fraction of the time.
 *
 * <p>Call five sites a to e, from an odd one. Only a, b and the product ace are counted at every
 * step. The rule and the conservation of solitons give the time sums of all other products, apart
 * from terms from the first and last steps, and {@link #addTo} solves for them at the end. Steps
 * are counted in pairs. A site's gate is open if both its neighbours are empty, so that it flips.
 *
 * <p>A cell is an odd site and the even site after it. Each site is one word, in which bit k
 * belongs to chain k. A cell's three sums share a word, with 21 bits each, which is just enough.
 */
public final class LaneCounter {
  private static final int COUNT_BITS = 21;

  /** The change in a cell's sites and solitons between the first and the last counted step. */
  private static final class Growth {
    long a;
    long b;
    long bd;

    /** The change in the number of solitons between this window's middle site and the next's. */
    long plus;

    long minus;
  }

  private final Lanes lanes;
  private final int cells;

  /** For each cell, one word with the time sums of its two sites and of the product ace. */
  private final long[] sums;

  private final Growth[] growth;

  /** Whether the present configuration has already been counted, together with the previous one. */
  private boolean ahead;

  private long counting;
  private long steps;

  /** The number of + solitons, and below of - solitons, that have passed site 3. */
  private long passedPlus;

  private long passedMinus;

  public LaneCounter(Lanes lanes) {
    this.lanes = lanes;
    cells = lanes.cells;
    sums = new long[cells];
    growth = new Growth[cells];
    Arrays.setAll(growth, k -> new Growth());
  }

  /** Counts the patterns of the chains in the mask {@code counted}, and then steps all chains. */
  public void step(long beyondRight, long beyondLeft, long counted) {
    if (counted != counting) {
      switchTo(counted);
    }
    long[] odd = lanes.odd;
    long[] even = lanes.even;
    long collisions = odd[0] & ~odd[1] & odd[2];
    passedPlus += Long.bitCount(((~(odd[0] | even[0]) & even[1]) | collisions) & counted);
    passedMinus += Long.bitCount(((even[0] & ~(even[1] | odd[2])) | collisions) & counted);
    steps += Long.bitCount(counted);
    if (ahead) {
      lanes.stepOpen(beyondRight, beyondLeft);
    } else {
      long first = odd[0] & counted;
      long last = even[cells - 1] & counted;
      long ce = odd[1] & odd[2];
      stepCountingBoth(beyondRight, beyondLeft);
      // That count misses an end site which a draw of 1 keeps occupied in both steps, so add it.
      long kept = first & odd[0];
      sums[0] += 2 * packed(kept, 0, 0);
      sums[2] += packed(0, 0, kept & (ce | (odd[1] & odd[2])));
      sums[cells - 1] += 2 * packed(0, last & even[cells - 1], 0);
    }
    ahead = !ahead;
  }

  /**
   * Takes a step, and counts the configurations before and after it. A site is occupied in exactly
   * one of the two if the rule flips it, and otherwise in neither.
   */
  private void stepCountingBoth(long beyondRight, long beyondLeft) {
    long[] odd = lanes.odd;
    long[] even = lanes.even;
    odd[cells] = beyondRight;
    long which = counting;
    long site = odd[0];
    long before = beyondLeft;
    long openAndLikeNext = 0;
    long lastPair = 0;
    for (int k = 0; k < sums.length; k++) {
      long next = odd[k + 1];
      long evenGate = ~(site | next);
      long after = even[k] ^ evenGate;
      long oddGate = ~(before | after);
      even[k] = after;
      odd[k] = site ^ oddGate;
      oddGate &= which;
      long pair = openAndLikeNext & oddGate;
      sums[k] += packed(oddGate, evenGate & which, lastPair & pair);
      openAndLikeNext = oddGate & ~(site ^ next);
      lastPair = pair;
      before = after;
      site = next;
    }
  }

  private static long packed(long a, long b, long ace) {
    return Long.bitCount(a)
        + ((long) Long.bitCount(b) << COUNT_BITS)
        + ((long) Long.bitCount(ace) << (2 * COUNT_BITS));
  }

  private void switchTo(long counted) {
    long[] odd = lanes.odd;
    for (int k = 0; k < cells && ahead; k++) {
      long ace = k < 2 ? 0 : odd[k - 2] & odd[k - 1] & odd[k];
      sums[k] -= packed(odd[k] & counting, lanes.even[k] & counting, ace & counting);
    }
    ahead = false;
    note(counting & ~counted, 1);
    note(counted & ~counting, -1);
    counting = counted;
  }

  private void note(long which, int sign) {
    for (int k = 0; k < cells && which != 0; k++) {
      long b = lanes.even[k] & which;
      long c = lanes.odd[k + 1] & which;
      long d = lanes.even[k + 1] & which;
      long e = lanes.odd[k + 2] & which;
      long f = lanes.even[k + 2] & which;
      Growth of = growth[k];
      of.a += (long) sign * Long.bitCount(lanes.odd[k] & which);
      of.b += (long) sign * Long.bitCount(b);
      of.bd += (long) sign * Long.bitCount(b & d);
      of.plus += (long) sign * Long.bitCount((b & e) | (~(d | e) & (c ^ f)));
      of.minus += (long) sign * Long.bitCount((~(c | d) & (b ^ e)) | (c & f));
    }
  }

  /** Adds everything that was counted to {@code counts}. Call it once, after the last step. */
  public void addTo(WindowCounts counts) {
    switchTo(0);
    long plus = passedPlus;
    long minus = passedMinus;
    for (int bin = 0; bin < counts.bins(); bin++) {
      long[] windows = new long[WindowCounts.PATTERNS];
      for (int k = counts.binStart(bin); k < counts.binStart(bin + 1); k++) {
        addProducts(windows, k, plus, minus);
        plus -= growth[k].plus;
        minus += growth[k].minus;
      }
      counts.addProducts(bin, windows);
    }
    long occupied = 0;
    for (int k = 0; k < cells; k++) {
      occupied += sum(k, 0) + sum(k, 1);
    }
    counts.addTotals(steps, occupied);
  }

  /** Adds the time sum of each product of window k's sites, using the solitons that passed it. */
  private void addProducts(long[] to, int k, long plus, long minus) {
    long a = sum(k, 0);
    long b = sum(k, 1);
    long c = sum(k + 1, 0);
    long d = sum(k + 1, 1);
    long e = sum(k + 2, 0);
    long ace = sum(k + 2, 2);
    // The rule gives b + b' = (1 - a)(1 - c) and c + c' = (1 - b')(1 - d'); ' is the next step.
    long ac = 2 * b + growth[k].b + a + c - steps;
    long ce = 2 * d + growth[k + 1].b + c + e - steps;
    long bd =
        2 * c + growth[k + 1].a + b + growth[k].b + d + growth[k + 1].b - steps - growth[k].bd;
    // Let z count the pattern 10001. The currents give z - ad and z - be, and b'd' then gives z.
    long zLessAd = plus - d + bd;
    long zLessBe = minus - b + bd;
    long z = (zLessAd + zLessBe + growth[k].bd - steps + a + b + c + d + e - ac - ce) / 3;
    to[0b00000] += steps;
    to[0b10000] += a;
    to[0b01000] += b;
    to[0b00100] += c;
    to[0b00010] += d;
    to[0b00001] += e;
    to[0b10100] += ac;
    to[0b01010] += bd;
    to[0b00101] += ce;
    to[0b10010] += z - zLessAd;
    to[0b01001] += z - zLessBe;
    to[0b10001] += z + ace;
    to[0b10101] += ace;
  }

  private long sum(int cell, int which) {
    return (sums[cell] >> (which * COUNT_BITS)) & ((1 << COUNT_BITS) - 1);
  }
}
