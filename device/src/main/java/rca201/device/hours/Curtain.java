package rca201.device.hours;

import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Motion;
import rca201.core.link.Message.Hours;
import rca201.core.scene.Overlay;
import rca201.core.scene.Settings;
import rca201.device.engine.Screen;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.io.cli.Threads;

/** Keeps the LEDs dark outside the opening hours. It reads the clock on a thread of its own. */
public final class Curtain implements AutoCloseable {
  private static final long LOOK_MILLIS = 1000;
  private static final Overlay DARK = new Overlay(null, null, null, 0.0);
  private static final String CLOCK_UNSET =
      "Nothing says that the clock is set, so the exhibit stays lit whatever its hours. Connect the"
          + " Pi to a network with a time server, fit a battery clock, or set hours.trust_clock ="
          + " true.";

  private final @Nullable OpeningHours rules;
  private final Supplier<Instant> wallClock;
  private final Board board;
  private final Notices notices;
  private boolean clockIsSet;
  private volatile Hours hours = Hours.NONE;
  private volatile boolean closed;

  Curtain(@Nullable OpeningHours rules, Supplier<Instant> wallClock, Board board, Notices notices) {
    this.rules = rules;
    this.wallClock = wallClock;
    this.board = board;
    this.notices = notices;
  }

  /** Looks once before it returns, so that a boot at night shows no frame. */
  public static Curtain of(@Nullable OpeningHours rules, Board board, Notices notices) {
    Curtain curtain = new Curtain(rules, Instant::now, board, notices);
    if (rules != null) {
      curtain.look();
      Threads.start("hours", curtain::keepLooking);
    }
    return curtain;
  }

  private void keepLooking() {
    for (Threads.pause(LOOK_MILLIS); !closed; Threads.pause(LOOK_MILLIS)) {
      try {
        look();
      } catch (RuntimeException | Error e) {
        Threads.endIfOutOfMemory(e);
        hours = Hours.NONE;
        notices.outlived("The exhibit stays lit, and", e);
      }
    }
  }

  void look() {
    if (rules == null) {
      return;
    }
    Instant wallTime = wallClock.get();
    // A clock that has once been set keeps time when the network goes.
    clockIsSet = clockIsSet || rules.trustsClock() || ClockWitnesses.vouchFor(wallTime, board);
    if (!clockIsSet) {
      hours = new Hours(true, "", 0, CLOCK_UNSET);
      notices.raise(Notices.Topic.CLOCK, CLOCK_UNSET);
      return;
    }
    notices.clear(Notices.Topic.CLOCK, "The clock is set, so the opening hours hold.");
    // Read again, since the clock may have been set just after the first reading.
    Hours now = rules.at(wallClock.get());
    if (now.open() != hours.open()) {
      String until = now.changesAt().isEmpty() ? "" : " until " + now.changesAt();
      notices.say(
          now.open()
              ? "Open" + until + "."
              : "Closed" + until + ": the LEDs are dark, and the run goes on.");
    }
    hours = now;
  }

  /** From any thread. */
  public Hours hours() {
    return hours;
  }

  /** The screen, with its frames dark while it is closed. They keep coming, as controllers need. */
  public Screen before(Screen screen) {
    return new Screen() {
      @Override
      public void record(Chain chain, Motion motion, int phase, int emitted) {
        screen.record(chain, motion, phase, emitted);
      }

      @Override
      public void show(Settings settings, long monotonicNanos) {
        screen.show(hours.open() ? settings : DARK.over(settings), monotonicNanos);
      }
    };
  }

  @Override
  public void close() {
    closed = true;
  }
}
