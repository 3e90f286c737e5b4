package rca201.host.fluctuations;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.host.log.LogChanges;
import rca201.host.log.LogReader;
import rca201.io.cli.FaultException;
import rca201.io.cli.Threads;

/**
 * Keeps the measurements of a growing log, and works only while someone looks: each look sets it to
 * read what is new. It starts over when steps have been filled in behind it.
 */
public final class LiveSurvey implements AutoCloseable {
  private static final long LEAST_NANOS_BETWEEN_READINGS = 1_000_000_000;
  private static final long NANOS_BETWEEN_RESULTS = 2_000_000_000;

  /**
   * What has been measured so far.
   *
   * @param progress how much of the log that covers, from 0 to 1
   * @param problem why the log cannot be read just now; empty if it can
   */
  public record Look(Survey.Result result, double progress, String problem) {}

  private final Path file;
  private @Nullable LogReader log;
  private Survey survey = new Survey();
  private LogChanges.Mark mark = LogChanges.Mark.NONE;
  private long shownNanos;
  private @Nullable Thread reader;
  private long startedNanos;
  private volatile Look latest = new Look(Survey.Result.NONE, 0, "");
  private volatile boolean closed;

  public LiveSurvey(Path file) {
    this.file = file;
  }

  /** Returns at once. */
  public synchronized Look look() {
    long now = System.nanoTime();
    boolean due =
        reader == null || (!reader.isAlive() && now - startedNanos > LEAST_NANOS_BETWEEN_READINGS);
    if (due && !closed) {
      startedNanos = now;
      reader = Threads.start("measure", this::catchUp);
    }
    return latest;
  }

  private void catchUp() {
    try {
      log = log != null ? log : LogReader.following(file);
      // Asking moves the reader on to the file that has the name now.
      log.backfills();
      LogChanges changes = new LogChanges(log);
      LogChanges.Mark now = changes.mark();
      if (changes
          .firstBetween(mark, now)
          .filter(at -> at.isBefore(survey.readUpTo()))
          .isPresent()) {
        survey = new Survey();
      }
      mark = now;
      shownNanos = System.nanoTime();
      latest = new Look(survey.read(log, this::showProgress).result(), 1, "");
    } catch (FaultException | BadInputException e) {
      latest = new Look(latest.result(), latest.progress(), String.valueOf(e.getMessage()));
    } catch (CancellationException closing) {
      survey = new Survey();
    }
  }

  private void showProgress(long done, long total) {
    if (closed) {
      throw new CancellationException();
    }
    if (System.nanoTime() - shownNanos > NANOS_BETWEEN_RESULTS) {
      latest = new Look(survey.result(), Math.min(0.99, (double) done / Math.max(1, total)), "");
      shownNanos = System.nanoTime();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (reader != null) {
      Threads.join(reader, Duration.ofSeconds(10));
    }
    if (log != null) {
      log.close();
    }
  }
}
