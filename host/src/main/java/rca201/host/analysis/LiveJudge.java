package rca201.host.analysis;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.host.log.LogReader;
import rca201.io.cli.FaultException;
import rca201.io.cli.Threads;

/**
 * Keeps a verdict on a growing log, on a thread of its own. It reads the log with the code of
 * 'check', and leaves a checkpoint beside it so that the next one need not.
 */
public final class LiveJudge implements AutoCloseable {
  private static final long PAUSE_MILLIS = 400;

  /** A verdict on the log as it was this long ago is no longer current. */
  private static final long STALE_NANOS = 2_000_000_000L;

  /** After a failure, so that one which comes back at once does not take a whole core. */
  private static final long RETRY_MILLIS = 5000;

  /** For telling progress, a simulation of sigma counts as this many steps. */
  private static final long SIMULATION_STEPS = Fluctuations.LEAST_SIMULATED_STEPS;

  private final LogReader log;
  private final CheckpointFile checkpoint;
  private final Thread thread;
  private @Nullable FollowingJudge following;
  private volatile Verdict verdict = Verdict.NONE;
  private volatile long currentAtNanos = System.nanoTime() - STALE_NANOS;
  private volatile double shareRead;
  private volatile String problem = "";
  private volatile boolean closed;

  public LiveJudge(Path file) {
    log = LogReader.following(file);
    checkpoint = new CheckpointFile(file, System.nanoTime());
    thread = Threads.start("judge", this::follow);
  }

  /** The file in which a log's checkpoint is kept. Deleting it costs time and nothing else. */
  public static Path checkpointOf(Path log) {
    return CheckpointFile.beside(log);
  }

  private void follow() {
    while (!closed) {
      long pause = PAUSE_MILLIS;
      try {
        catchUp(
            (done, total) -> {
              if (closed) {
                throw new CancellationException();
              }
            });
        problem = "";
      } catch (CancellationException stopping) {
        return;
      } catch (FaultException | BadInputException e) {
        problem = String.valueOf(e.getMessage());
      } catch (RuntimeException | Error e) {
        Threads.endIfOutOfMemory(e);
        problem =
            "The live verdict has failed ("
                + e
                + ") and starts again. The log is not affected; 'rca201 check' judges it.";
        pause = RETRY_MILLIS;
      }
      Threads.pause(pause);
    }
  }

  private synchronized void catchUp(BiConsumer<Long, Long> watcher) {
    following = following != null ? following : new FollowingJudge(log, checkpoint.read());
    FollowingJudge reader = following;
    try {
      long before = reader.stepsRead();
      long total = 0;
      long asOf = System.nanoTime();
      for (; !reader.advance(); asOf = System.nanoTime()) {
        long done = reader.stepsRead() - before;
        total = done < total ? total : done + reader.stepsLeft();
        tell(watcher, done, total);
      }
      awaitSimulations(reader.judge().simulations(), reader.stepsRead() - before, watcher);
      verdict = reader.judge().verdict();
      currentAtNanos = asOf;
      shareRead = 0;
      checkpoint.saveIfDue(reader, System.nanoTime());
    } catch (CancellationException | FaultException | BadInputException betweenBlocks) {
      throw betweenBlocks;
    } catch (RuntimeException | Error unexpected) {
      // What it knows is in doubt, and so is the checkpoint that it may have come from.
      following = new FollowingJudge(log, null);
      throw unexpected;
    }
  }

  private void awaitSimulations(
      List<CompletableFuture<Fluctuations>> all, long stepsRead, BiConsumer<Long, Long> watcher) {
    List<CompletableFuture<Fluctuations>> left = new ArrayList<>(all);
    left.removeIf(CompletableFuture::isDone);
    long total = stepsRead + left.size() * SIMULATION_STEPS;
    for (; !left.isEmpty(); left.removeIf(CompletableFuture::isDone)) {
      tell(watcher, total - left.size() * SIMULATION_STEPS, total);
      Threads.pause(20);
    }
  }

  private void tell(BiConsumer<Long, Long> watcher, long done, long total) {
    shareRead = (double) done / Math.max(1, total);
    watcher.accept(done, total);
  }

  /** The latest verdict, which may be {@linkplain #isBehind behind}. */
  public Verdict verdict() {
    return verdict;
  }

  /** Whether the log may hold steps, older than two seconds, that the verdict does not know of. */
  public boolean isBehind() {
    return System.nanoTime() - currentAtNanos >= STALE_NANOS;
  }

  /** How far it has got with catching up, from 0 to 1. It is 1 unless the verdict is behind. */
  public double progress() {
    return isBehind() ? Math.min(0.99, shareRead) : 1;
  }

  /** Why there is no new verdict just now; empty if nothing is wrong. */
  public String problem() {
    return problem;
  }

  /**
   * Stops following, and gives the verdict on the log as it now stands. The watcher is told of
   * progress in steps, and may throw a {@link CancellationException}; what was read is then kept.
   */
  public Verdict conclude(BiConsumer<Long, Long> watcher) {
    closed = true;
    catchUp(watcher);
    return verdict;
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    Threads.join(thread, Duration.ofSeconds(10));
    synchronized (this) {
      try (log) {
        if (following != null) {
          checkpoint.save(following);
        }
      }
    }
  }
}
