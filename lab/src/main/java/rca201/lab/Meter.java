package rca201.lab;

import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSExport;
import rca201.core.exact.Observable;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Motion;

/** The instruments that count over time: a gate, one LED, and the average number of solitons. */
public final class Meter {
  private static final int LONGEST_GAP = 8;
  private static final int[] PLUS_PASSING = passing(Observable.CURRENT_PLUS);
  private static final int[] MINUS_PASSING = passing(Observable.CURRENT_MINUS);

  private final Trajectory run;
  private final int site;
  private final int firstStep;
  private final List<Integer> blinks = new ArrayList<>();
  private final int[] gaps = new int[LONGEST_GAP + 1];
  private int step;
  private int passedPlus;
  private int passedMinus;
  private double seenPlus;

  Meter(Trajectory run, int site, int firstStep) {
    this.run = run;
    this.site = site;
    this.firstStep = firstStep;
    step = firstStep;
  }

  /** For each window of five sites, 1 if a soliton is about to pass its middle. */
  private static int[] passing(Observable current) {
    int[] table = new int[32];
    for (int window = 0; window < table.length; window++) {
      String sites = Integer.toBinaryString(32 + window).substring(1);
      table[window] = (int) current.exact(pattern -> pattern.equals(sites) ? 1 : 0);
    }
    return table;
  }

  /** Counts on to a step, or takes back what was counted after it. */
  @JSExport
  public void moveTo(int target) {
    while (step < target) {
      count(step++, 1);
    }
    while (step > Math.max(target, firstStep)) {
      count(--step, -1);
    }
  }

  /**
   * The five sites around the gate, or only its own if they reach a mirror, whose edge looks like a
   * soliton.
   */
  private int window(int row) {
    Chain chain = run.at(row);
    boolean ring = run.motion().isRing();
    int wide = chain.window(site - 3 + chain.sites(), 7);
    int left = ring || site > 3 ? wide >> 6 : 0;
    int right = ring || site + 3 <= chain.sites() ? wide & 1 : 0;
    int window = wide >> 1 & 0b11111;
    return (window & (left << 4 | right)) == 0 ? window : window & 0b00100;
  }

  /** Adds or takes back the step that follows a row. */
  private void count(int row, int sign) {
    int before = window(row);
    int after = window(row + 1);
    int earlier = run.motion() == Motion.RING_BACKWARDS ? after : before;
    passedPlus += sign * PLUS_PASSING[earlier];
    passedMinus += sign * MINUS_PASSING[earlier];
    seenPlus += sign * run.plus(row + 1);
    if ((after & 0b00100) != 0) {
      if (sign < 0) {
        blinks.remove(blinks.size() - 1);
      }
      if (!blinks.isEmpty()) {
        gaps[Math.min(LONGEST_GAP, row - blinks.get(blinks.size() - 1))] += sign;
      }
      if (sign > 0) {
        blinks.add(row);
      }
    }
  }

  @JSExport
  public int steps() {
    return step - firstStep;
  }

  @JSExport
  public int passedPlus() {
    return passedPlus;
  }

  @JSExport
  public int passedMinus() {
    return passedMinus;
  }

  /** The + solitons of every row, added up. */
  @JSExport
  public double seenPlus() {
    return seenPlus;
  }

  /** The mean number of + solitons in a row. */
  @JSExport
  public double average() {
    return seenPlus / steps();
  }

  /** What the square-root rule, wrongly, gives as the error of the average. */
  @JSExport
  public double naiveError() {
    return Math.sqrt(seenPlus) / steps();
  }

  /** How often the site was lit again after so many steps; the longest takes in all beyond it. */
  @JSExport
  public int gaps(int length) {
    return gaps[length];
  }
}
