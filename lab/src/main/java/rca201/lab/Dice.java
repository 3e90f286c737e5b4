package rca201.lab;

import rca201.core.exact.Coin;

/**
 * Numbered throws that a seed fixes for good. Any throw can be had at any time, so going back
 * replays the same run, and two runs that differ in a cell meet the same luck at their ends.
 */
record Dice(int seed) {
  /** A number from 0 up to 1. A run's throws count up from 0. */
  double at(int index) {
    return (mix(mix(index) + mix(seed ^ 0x5bd1e995)) >>> 1) / 0x1p31;
  }

  /** A coin for drawing a first row. It counts down, so it shares no throw with the run. */
  Coin forStart() {
    int[] index = {0};
    return probability -> at(--index[0]) < probability;
  }

  /** MurmurHash3's last stage. It keeps to 32 bits, which a browser is quick at. */
  private static int mix(int value) {
    int bits = (value ^ value >>> 16) * 0x85ebca6b;
    bits = (bits ^ bits >>> 13) * 0xc2b2ae35;
    return bits ^ bits >>> 16;
  }
}
