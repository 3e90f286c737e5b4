package rca201.host.analysis;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import rca201.core.input.BadInputException;
import rca201.host.log.internal.LiveLog;
import rca201.host.log.internal.SideFiles;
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
  private static final long SIMULATION_STEPS = SimulatedSpread.LEAST_SIMULATED_STEPS;

  /** The share of the progress that stands for reading; the rest is for those simulations. */
  private static final double READING_SHARE = 0.9;

  private final LiveLog.View<FollowingJudge> view;
  private final CheckpointFile checkpoint;
  private final Thread thread;
  private boolean trustsCheckpoint = true;
  private volatile Verdict verdict = Verdict.NONE;
  private volatile long currentAtNanos = System.nanoTime() - STALE_NANOS;
  private volatile double shareRead;
  private volatile String problem = "";
  private volatile boolean closed;

  public LiveJudge(Path file) {
    checkpoint = new CheckpointFile(file, System.nanoTime());
    view =
        LiveLog.view(
            file,
            log -> new FollowingJudge(log, trustsCheckpoint ? checkpoint.read() : null),
            LiveLog.NEVER_IDLE);
    thread = Threads.start("judge", this::follow);
  }

  /** The file in which a log's checkpoint is kept. Deleting it costs time and nothing else. */
  public static Path checkpointOf(Path log) {
    return SideFiles.checkpoint(log);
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
    try {
      FollowingJudge reader = view.read(known -> known);
      long before = reader.stepsRead();
      long total = 0;
      long asOf = System.nanoTime();
      // The view has another judge once the log has been replaced; the next round goes on with it.
      for (; !view.read(known -> known != reader || reader.advance()); asOf = System.nanoTime()) {
        long done = reader.stepsRead() - before;
        total = done < total ? total : done + view.read(FollowingJudge::stepsLeft);
        noteProgress(READING_SHARE * done / Math.max(1, total));
        watcher.accept(done, total);
      }
      awaitSimulations(reader.judge().simulations(), reader.stepsRead() - before, watcher);
      verdict = reader.judge().verdict();
      currentAtNanos = asOf;
      shareRead = isBehind() ? shareRead : 0;
      checkpoint.saveIfDue(reader, System.nanoTime());
    } catch (CancellationException | FaultException | BadInputException betweenBlocks) {
      throw betweenBlocks;
    } catch (RuntimeException | Error unexpected) {
      // What it knows is in doubt, and so is the checkpoint that it may have come from.
      trustsCheckpoint = false;
      view.forget();
      throw unexpected;
    }
  }

  private void awaitSimulations(
      List<CompletableFuture<SimulatedSpread>> all,
      long stepsRead,
      BiConsumer<Long, Long> watcher) {
    List<CompletableFuture<SimulatedSpread>> left = new ArrayList<>(all);
    left.removeIf(CompletableFuture::isDone);
    long total = stepsRead + left.size() * SIMULATION_STEPS;
    int count = left.size();
    double reached = shareRead;
    for (; !left.isEmpty(); left.removeIf(CompletableFuture::isDone)) {
      noteProgress(1 - (1 - reached) * left.size() / count);
      watcher.accept(total - left.size() * SIMULATION_STEPS, total);
      Threads.pause(20);
    }
  }

  /** More work can turn up on the way, but the progress that people see never falls. */
  private void noteProgress(double share) {
    shareRead = Math.max(shareRead, share);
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
      try (view) {
        view.peek().ifPresent(checkpoint::save);
      }
    }
  }
}
