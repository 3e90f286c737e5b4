package rca201.testing;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Rule 201 site by site on strings: the judge of every faster form. */
public final class PlainRule {
  private PlainRule() {}

  /** Flips the sites of one parity, with the given sites beyond the two ends. */
  public static String half(String state, int firstSite, char beyondLeft, char beyondRight) {
    char[] sites = (beyondLeft + state + beyondRight).toCharArray();
    for (int site = firstSite; site <= state.length(); site += 2) {
      if (sites[site - 1] == '0' && sites[site + 1] == '0') {
        sites[site] = sites[site] == '0' ? '1' : '0';
      }
    }
    return new String(sites, 1, state.length());
  }

  public static String open(String state, int right, int left) {
    return half(half(state, 2, '0', (char) ('0' + right)), 1, (char) ('0' + left), '0');
  }

  public static String ring(String state) {
    String between = half(state, 2, '0', state.charAt(0));
    return half(between, 1, between.charAt(state.length() - 1), '0');
  }

  /** Whether some pair of draws leads from one state to the other. */
  public static boolean follows(String before, String after) {
    return IntStream.range(0, 4)
        .anyMatch(draws -> open(before, draws & 1, draws >> 1).equals(after));
  }

  /** The numbers of + and - windows. */
  public static List<Integer> solitons(String state, boolean ring) {
    String sites = ring ? state + state.substring(0, 3) : state;
    int[] count = new int[2];
    for (int i = 0; i + 4 <= sites.length(); i++) {
      String window = sites.substring(i, i + 4);
      // Dots stand for whatever lies beyond an open end.
      String wider =
          (ring ? state.substring(state.length() - 1) + state + state : "." + state + ".")
              .substring(i, i + 6);
      if (wider.contains("11")) {
        continue;
      }
      if (window.equals("0001") || window.equals("1000")) {
        count[i % 2]++;
      } else if (window.equals("1001")) {
        count[1 - i % 2]++;
      }
    }
    return List.of(count[0], count[1]);
  }

  /** A random state; without frozen pairs, on a ring too, unless they are allowed. */
  public static String random(RandomGenerator random, int sites, boolean allowFrozen) {
    char[] state = new char[sites];
    for (int i = 0; i < sites; i++) {
      boolean blocked = (i > 0 && state[i - 1] == '1') || (i == sites - 1 && state[0] == '1');
      state[i] = random.nextInt(5) < 2 && (allowFrozen || !blocked) ? '1' : '0';
    }
    return new String(state);
  }

  public static String digits(int pattern, int length) {
    return Integer.toBinaryString(pattern | 1 << length).substring(1);
  }
}
