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
 * Dates one boot of the device. Each hello gives the start anew, as the host's time less the
 * device's uptime. That holds still while the host sleeps, and moves when its clock is set.
 */
final class BootClock {
  /** Hellos that waited in a buffer come all at once, and so disagree by more than this. */
  private static final Duration AGREEMENT = Duration.ofSeconds(1);

  private static final long AGREED_FOR_MILLIS = 2000;
  private static final Duration LEAST_JUMP = Duration.ofSeconds(3);

  /** Two crystals differ by less than one part in this many. */
  private static final long DRIFT = 5000;

  private record Reading(Instant started, long uptimeMillis) {}

  private @Nullable Reading candidate;
  private @Nullable Reading trusted;

  static Instant startOf(Hello hello, Instant heardAt) {
    return heardAt.minusMillis(hello.uptimeMillis());
  }

  /** Corrects the log if the clock has been set, and then returns what to say of it. */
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
      // The jump came within a hello of the first that showed it.
      Instant since = now.started().plusMillis(first.uptimeMillis()).minusSeconds(2);
      log.shiftOwnTimes(
          Duration.between(before.started(), now.started()),
          time -> time.isAfter(since) && !time.isAfter(heardAt));
    }
    log.setBootStart(hello.boot(), now.started());
    return Optional.of(
        "This computer's clock has jumped against the device's. The log's times are corrected:"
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
