package rca201.lab;

import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSExport;
import rca201.core.exact.Observable;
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

  /** Adds or takes back the step that follows a row. */
  private void count(int row, int sign) {
    int before = run.at(row).window(site - 2, 5);
    int after = run.at(row + 1).window(site - 2, 5);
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
