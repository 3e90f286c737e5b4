package rca201.host.analysis.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import rca201.core.input.Numbers;
import rca201.host.analysis.Verdict;

/** What the verdict, the measurements and the visitor screen must all say in the same way. */
public final class Remarks {
  private Remarks() {}

  /** A block that fails its replay is a fault of the storage, and says nothing of the theory. */
  public static boolean onlyStorageFailed(Verdict verdict) {
    return !verdict.failures().isEmpty()
        && verdict.failures().stream().allMatch(failure -> failure.part() == Verdict.Part.RULE);
  }

  public static String onRepeatedSteps(long steps) {
    return Numbers.counted(steps, "step")
        + " repeat the seed or file of an earlier boot, and are left out.";
  }

  /** An estimate of the steps that are still needed, rounded up to two digits. */
  public static long roundedUp(double steps) {
    return BigDecimal.valueOf(steps).round(new MathContext(2, RoundingMode.UP)).longValue();
  }
}
