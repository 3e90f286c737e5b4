package rca201.io.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;

/** Background threads, none of which may keep the program from ending. */
public final class Threads {
  private static final int DEEPEST_CAUSE = 16;

  static final String OUT_OF_MEMORY =
      "Java could not go on: it is out of memory. Give it more, such as RCA201_JAVA_OPTS=-Xmx1g.";

  /** Made in advance, since there may be no room for them when they are needed. */
  private static final byte[] LAST_WORDS = (OUT_OF_MEMORY + System.lineSeparator()).getBytes(UTF_8);

  private static final FileOutputStream STANDARD_ERROR = new FileOutputStream(FileDescriptor.err);

  private static volatile boolean ownsProcess;

  private Threads() {}

  /** From now on any thread that fails is reported, and one without memory ends the process. */
  static void watchAll() {
    ownsProcess = true;
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> {
          endIfOutOfMemory(thrown);
          System.err.println(
              "The thread \"" + thread.getName() + "\" has stopped. " + Cli.OUR_FAULT);
          thrown.printStackTrace();
        });
  }

  /**
   * For code that catches everything. Without memory any thread may have failed half-way, so one of
   * our programs then ends; a program that only uses these classes decides for itself.
   */
  public static void endIfOutOfMemory(Throwable thrown) {
    if (ownsProcess && isOutOfMemory(thrown)) {
      try {
        STANDARD_ERROR.write(LAST_WORDS);
      } catch (IOException nobodyListens) {
        // The exit status still tells.
      } finally {
        Runtime.getRuntime().halt(Cli.FAULT);
      }
    }
  }

  static boolean isOutOfMemory(Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return true;
      }
    }
    return false;
  }

  /** Words for a failure that a thread outlives: its cause, or for a fault of ours its place. */
  public static String describe(Throwable thrown) {
    if (thrown instanceof FaultException || thrown instanceof BadInputException) {
      return FaultException.reason(thrown);
    }
    StackTraceElement[] stack = thrown.getStackTrace();
    return "a fault in rca201 itself; please report "
        + Words.printable(thrown + (stack.length == 0 ? "" : " in " + stack[0]));
  }

  public static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Waits for a thread to end, but not for longer than the limit: it may be stuck in a driver. */
  public static void join(Thread thread, Duration limit) {
    try {
      thread.join(limit.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Sleeps, or returns early if the thread is unparked. */
  public static void pause(long millis) {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
  }
}
