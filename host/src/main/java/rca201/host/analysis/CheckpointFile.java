package rca201.host.analysis;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import rca201.host.log.internal.SideFiles;
import rca201.io.cli.FaultException;

/** Where a log's checkpoint is kept, and how often it is written. */
final class CheckpointFile {
  /** A shorter log is judged in a moment, and is left as a single file. */
  private static final long LEAST_STEPS = 100_000;

  private static final long LEAST_PAUSE_NANOS = Duration.ofMinutes(10).toNanos();

  /** At most 20 MB a day, for the sake of an SD card. */
  private static final long NANOS_A_BYTE = Duration.ofDays(1).toNanos() / 20_000_000;

  /** So much reading is saved at once, in case the wall switch comes before the next turn. */
  private static final long SAVE_IMMEDIATELY_STEPS = 20_000_000;

  private final Path file;
  private long dueNanos;
  private long stepsSaved;

  CheckpointFile(Path log, long monotonicNanos) {
    file = SideFiles.checkpoint(log);
    dueNanos = monotonicNanos + LEAST_PAUSE_NANOS;
  }

  @Nullable Checkpoint read() {
    return Checkpoint.read(file).orElse(null);
  }

  void saveIfDue(FollowingJudge judge, long monotonicNanos) {
    if (monotonicNanos - dueNanos >= 0
        || (stepsSaved == 0 && judge.stepsRead() >= SAVE_IMMEDIATELY_STEPS)) {
      save(judge);
      dueNanos =
          monotonicNanos + Math.max(LEAST_PAUSE_NANOS, NANOS_A_BYTE * file.toFile().length());
    }
  }

  /** Saves what has been read since the last time, if the folder lets it. */
  void save(FollowingJudge judge) {
    if (judge.stepsRead() != stepsSaved && judge.judge().steps() >= LEAST_STEPS) {
      stepsSaved = judge.stepsRead();
      try {
        judge.checkpoint().write(file);
      } catch (FaultException readOnlyOrFull) {
        // The next reader takes longer, and that is all.
      }
    }
  }
}
