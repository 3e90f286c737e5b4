package rca201.host.report;

import com.fasterxml.jackson.annotation.JsonValue;
import org.jspecify.annotations.Nullable;

/**
 * A predicted value with the range in which its formula holds, or no value, with the reason.
 *
 * @param note "exact", "long chains" or "long lags"; for no value, the reason
 */
record Stated(@JsonValue @Nullable Object value, String note) {
  static Stated exact(Object value) {
    return new Stated(value, "exact");
  }

  static Stated exactIf(boolean exact, Object value) {
    return exact ? exact(value) : new Stated(value, "long chains");
  }

  static Stated forLongLags(double value) {
    return new Stated(value, "long lags");
  }

  static Stated none(String reason) {
    return new Stated(null, reason);
  }
}
