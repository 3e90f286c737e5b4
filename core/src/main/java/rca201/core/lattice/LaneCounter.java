package rca201.core.lattice;

import java.util.Arrays;

/**
 * Steps lanes of open chains without frozen pairs and counts their patterns, for at most 32,767
 * steps. It finds what {@link Lanes#countInto} would, in a fraction of the time.
 *
 * <p>Call five sites a to e, from an odd one. Only a, b and the product ace are counted at every
 * step. The rule and the conservation of solitons tie the time sums of all other products to those,
 * but for terms from the moments when counting starts and stops.
 */
public final class LaneCounter {
  private static final int COUNT_BITS = 21;

  /** How much some quantities of a cell have grown over the counted steps. */
  private static final class Growth {
    long a;
    long b;
    long bd;

    /** The solitons between this cell's c and the next one's. */
    long plus;

    long minus;
  }

  private final Lanes lanes;
  private final int cells;

  /** For each cell, the sums of a, b and ace in one word. */
  private final long[] sums;

  private final Growth[] growth;

  /**
   * No inner site is occupied at two steps running, so each step waits to be counted with the next.
   */
  private final long[] heldOdd;

  private final long[] heldEven;
  private boolean holding;
  private long counting;
  private long steps;

  /** The solitons that have passed site 3. */
  private long passedPlus;

  private long passedMinus;

  public LaneCounter(Lanes lanes) {
    this.lanes = lanes;
    cells = lanes.cells;
    sums = new long[cells];
    heldOdd = new long[lanes.odd.length];
    heldEven = new long[lanes.even.length];
    growth = new Growth[cells];
    Arrays.setAll(growth, k -> new Growth());
  }

  /** Counts the present configuration of some lanes, and takes a step in all. */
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
    if (holding) {
      countBoth(odd, even);
      // A reservoir can keep an end site occupied.
      sums[0] += Long.bitCount(odd[0] & heldOdd[0] & counted);
      sums[cells - 1] +=
          (long) Long.bitCount(even[cells - 1] & heldEven[cells - 1] & counted) << COUNT_BITS;
    } else {
      System.arraycopy(odd, 0, heldOdd, 0, odd.length);
      System.arraycopy(even, 0, heldEven, 0, even.length);
      holding = true;
    }
    lanes.stepOpen(beyondRight, beyondLeft);
  }

  /** Counts the held configuration, and another unless that is the same one. */
  private void countBoth(long[] odd, long[] even) {
    long[] held = heldOdd;
    long which = counting;
    for (int k = 0; k < sums.length; k++) {
      long ace = (odd[k] & odd[k + 1] & odd[k + 2]) | (held[k] & held[k + 1] & held[k + 2]);
      sums[k] +=
          Long.bitCount((odd[k] | held[k]) & which)
              + ((long) Long.bitCount((even[k] | heldEven[k]) & which) << COUNT_BITS)
              + ((long) Long.bitCount(ace & which) << (2 * COUNT_BITS));
    }
    holding = false;
  }

  private void switchTo(long counted) {
    if (holding) {
      countBoth(heldOdd, heldEven);
    }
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

  /** Adds all that was counted. To be called once, after the last step. */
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
      // From "at least these sites" to "exactly these", by inclusion and exclusion.
      for (int site = 1; site < windows.length; site <<= 1) {
        for (int set = 0; set < windows.length; set++) {
          windows[set] -= (set & site) == 0 ? windows[set | site] : 0;
        }
      }
      counts.addPatterns(bin, windows);
    }
    long occupied = 0;
    for (int k = 0; k < cells; k++) {
      occupied += sum(k, 0) + sum(k, 1);
    }
    counts.addTotals(steps, occupied);
  }

  /** Adds the time sum of each product of the window's sites, given the solitons that passed c. */
  private void addProducts(long[] to, int k, long plus, long minus) {
    long a = sum(k, 0);
    long b = sum(k, 1);
    long c = sum(k + 1, 0);
    long d = sum(k + 1, 1);
    long e = sum(k + 2, 0);
    long ace = sum(k, 2);
    // A gate says that b + b' = (1 - a)(1 - c), and then that c + c' = (1 - b')(1 - d').
    long ac = 2 * b + growth[k].b + a + c - steps;
    long ce = 2 * d + growth[k + 1].b + c + e - steps;
    long bd =
        2 * c + growth[k + 1].a + b + growth[k].b + d + growth[k + 1].b - steps - growth[k].bd;
    // With z for the pattern 10001, the currents give z - ad and z - be, and b'd' their sum with z.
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
