package rca201.host.serial;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rca201.core.link.Message.Hello;
import rca201.host.log.LogWriter;

/**
 * Tracks when a boot of the device began, to detect jumps of the host's clock. Each hello (the
 * device's status message) gives the start as the host's time minus the device's uptime. That value
 * stays the same while the host sleeps, but moves when the host's clock is set.
 */
final class BootClock {
  /** Start times must agree this closely. Hellos that were delayed in a buffer do not. */
  private static final Duration AGREEMENT = Duration.ofSeconds(1);

  private static final long AGREED_FOR_MILLIS = 2000;
  private static final Duration LEAST_JUMP = Duration.ofSeconds(3);

  /** The host's and the device's clocks drift apart by less than one part in this many. */
  private static final long DRIFT = 5000;

  private record Reading(Instant started, long uptimeMillis) {}

  private @Nullable Reading candidate;
  private @Nullable Reading trusted;

  static Instant startOf(Hello hello, Instant heardAt) {
    return heardAt.minusMillis(hello.uptimeMillis());
  }

  /** Corrects the log's times if the host's clock has jumped, and returns a message saying so. */
  Optional<String> check(LogWriter log, Hello hello, Instant heardAt) throws SQLException {
    Reading now = new Reading(startOf(hello, heardAt), hello.uptimeMillis());
    Reading first = candidate;
    if (first == null || differ(first, now, AGREEMENT)) {
      candidate = now;
      return Optional.empty();
    }
    if (now.uptimeMillis() - first.uptimeMillis() < AGREED_FOR_MILLIS) {
      return Optional.empty();
    }
    candidate = now;
    boolean seenBefore = trusted != null;
    Reading before =
        trusted != null
            ? trusted
            : new Reading(log.bootStart(hello.boot()).orElse(now.started()), 0);
    trusted = now;
    Duration drift = Duration.ofMillis((now.uptimeMillis() - before.uptimeMillis()) / DRIFT);
    if (!differ(before, now, LEAST_JUMP.plus(drift))) {
      return Optional.empty();
    }
    if (seenBefore) {
      // The clock jumped at most one hello interval before the first hello that showed the jump.
      Instant since = now.started().plusMillis(first.uptimeMillis()).minusSeconds(2);
      log.shiftOwnTimes(
          Duration.between(before.started(), now.started()),
          time -> time.isAfter(since) && !time.isAfter(heardAt));
    }
    log.setBootStart(hello.boot(), now.started());
    return Optional.of(
        "This computer's clock has jumped relative to the device's. The log's times are corrected:"
            + " the device started at "
            + now.started().truncatedTo(ChronoUnit.SECONDS)
            + ", not at "
            + before.started().truncatedTo(ChronoUnit.SECONDS)
            + ".");
  }

  private static boolean differ(Reading one, Reading other, Duration tolerance) {
    return Duration.between(one.started(), other.started()).abs().compareTo(tolerance) > 0;
  }
}
