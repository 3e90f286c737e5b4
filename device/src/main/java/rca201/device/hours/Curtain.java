package rca201.device.hours;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.LongSupplier;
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
import rca201.device.hours.internal.Timetable;
import rca201.io.cli.Threads;

/**
 * Keeps the LEDs dark outside the opening hours, while the run goes on. A thread of its own checks
 * the hours each second. The LEDs stay lit if the clock is not known to be set. The staff can
 * override the hours for a limited time.
 */
public final class Curtain implements AutoCloseable {
  private static final long LOOK_MILLIS = 1000;
  private static final Overlay DARK = new Overlay(null, null, null, 0.0);
  private static final String CLOCK_UNSET =
      "The clock has not been set by a time server or a battery clock, so the exhibit stays lit"
          + " whatever its hours. Connect the Pi to a network with a time server, fit a battery"
          + " clock, or set hours.trust_clock = true.";

  private final Supplier<Instant> wallClock;
  private final Board board;
  private final Notices notices;
  private final LongSupplier monotonicNanos;
  private OpeningHours rules;
  private boolean clockIsSet;
  private boolean openByRules = true;
  private Runnable atOpeningTime = () -> {};
  private boolean overrideLights;

  /** When the staff's override ends, by the monotonic clock, since the wall clock may jump. */
  private long overrideEndsNanos;

  private volatile Hours hours = Hours.NONE;
  private volatile boolean closed;

  Curtain(
      @Nullable OpeningHours rules,
      Supplier<Instant> wallClock,
      LongSupplier monotonicNanos,
      Board board,
      Notices notices) {
    this.monotonicNanos = monotonicNanos;
    overrideEndsNanos = monotonicNanos.getAsLong();
    this.rules = rules == null ? OpeningHours.always() : rules;
    this.wallClock = wallClock;
    this.board = board;
    this.notices = notices;
  }

  /** Checks the hours once before it returns, so that a boot at night never lights the LEDs. */
  public static Curtain of(@Nullable OpeningHours rules, Board board, Notices notices) {
    Curtain curtain = new Curtain(rules, Instant::now, System::nanoTime, board, notices);
    curtain.look();
    Threads.start("hours", curtain::keepLooking);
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

  synchronized void look() {
    Hours usual = byRules();
    if (usual.open() && !openByRules) {
      atOpeningTime.run();
    }
    openByRules = usual.open();
    Hours now = overrideLeft().isZero() ? usual : overridden(usual);
    if (now.open() != hours.open()) {
      String until = now.changesAt().isEmpty() ? "" : " until " + now.changesAt();
      String closing = "Closed" + until + ": the LEDs are dark, and the run goes on.";
      notices.say(now.open() ? "Open" + until + "." : closing);
    }
    hours = now;
  }

  private Hours byRules() {
    boolean needsClock = !rules.rules().isAlwaysOpen();
    // A clock that has once been set keeps time when the network goes.
    clockIsSet = clockIsSet || (needsClock && ClockWitnesses.vouchFor(wallClock.get(), board));
    if (needsClock && !clockIsSet && !rules.trustsClock()) {
      notices.raise(Notices.Topic.CLOCK, CLOCK_UNSET);
      return new Hours(true, "", 0, CLOCK_UNSET);
    }
    String isSet = "The clock is set, so the opening hours apply.";
    notices.clear(Notices.Topic.CLOCK, needsClock ? isSet : "There are no opening hours now.");
    // The time is read again, since the clock may have been set just after the first reading.
    return rules.at(wallClock.get());
  }

  /** The hours during an override. The state lasts until the override ends and the rules differ. */
  private Hours overridden(Hours usual) {
    OpeningHours known = usual.whyLit().isEmpty() ? rules : OpeningHours.always();
    Instant wallTime = wallClock.get();
    Instant end = wallTime.plus(overrideLeft()).plusMillis(500).truncatedTo(ChronoUnit.SECONDS);
    Hours after = known.at(end);
    if (after.open() != overrideLights) {
      return known.changing(overrideLights, wallTime, end);
    }
    return after.changesAt().isEmpty()
        ? after
        : known.changing(overrideLights, wallTime, end.plusSeconds(after.secondsLeft()));
  }

  private synchronized Duration overrideLeft() {
    return Duration.ofNanos(Math.max(0, overrideEndsNanos - monotonicNanos.getAsLong()));
  }

  public Timetable timetable() {
    return new Timetable() {
      @Override
      public void follow(OpeningHours next) {
        synchronized (Curtain.this) {
          rules = next;
          look();
        }
      }

      @Override
      public void override(boolean lit, Duration time) {
        synchronized (Curtain.this) {
          overrideLights = lit;
          overrideEndsNanos = monotonicNanos.getAsLong() + time.toNanos();
          look();
        }
      }

      @Override
      public HoursOverride currentOverride() {
        synchronized (Curtain.this) {
          return new HoursOverride(overrideLights, overrideLeft());
        }
      }

      @Override
      public void atOpeningTime(Runnable work) {
        synchronized (Curtain.this) {
          atOpeningTime = work;
        }
      }

      @Override
      public Outlook outlook(OpeningHours of) {
        return new Outlook(of.rules(), of.localTime(wallClock.get()));
      }
    };
  }

  public Hours hours() {
    return hours;
  }

  /** Wraps a screen so that it gets dark frames when closed. Controllers need frames to go on. */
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
