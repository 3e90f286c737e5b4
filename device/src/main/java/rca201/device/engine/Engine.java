package rca201.device.engine;

import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;
import rca201.core.link.Message.Health;
import rca201.core.link.Source;
import rca201.core.scene.Action;
import rca201.core.scene.Change;
import rca201.core.scene.Settings;
import rca201.device.engine.internal.Direction;
import rca201.device.engine.internal.ShowState;
import rca201.device.entropy.Entropy;
import rca201.device.health.Notices;
import rca201.io.internal.Release;

/**
 * The device's main loop. Each {@link #tick} applies at most one order and one button press, takes
 * the steps that are due, and shows a frame if one is due. Steps and frames have separate schedules
 * on the monotonic clock. Other threads pass in orders and presses through bounded queues.
 */
public final class Engine {
  private static final int MOST_WAITING = 16;
  private static final int STEPS_BETWEEN_GLANCES = 256;
  private static final long LONGEST_SLEEP_NANOS = 20_000_000;
  private static final long LEAST_STEPPING_NANOS = 2_000_000;
  private static final long PACE_NOTICE_MILLIS = 10_000;
  private static final String ENTROPY_TOO_SLOW =
      "The entropy source is too slow for the rate, so the run has slowed. Lower the rate, or"
          + " set entropy.source to \"system\".";
  private static final String MACHINE_TOO_SLOW =
      "This computer is too slow for the rate, so the run has slowed. Lower the rate, or set it to"
          + " \"max\".";

  private final LongSupplier clock;
  private final long bootNanos;
  private static final String PROGRAM =
      "rca201-device " + Release.VERSION + " on " + Release.machine();

  private final Stage stage;
  private final Stepper stepper;
  private final Director director;
  private final Screen screen;
  private final Notices notices;
  private final Schedule frames;
  private final BlockingQueue<LongConsumer> orders = new ArrayBlockingQueue<>(MOST_WAITING);
  private final BlockingQueue<Action> presses = new ArrayBlockingQueue<>(MOST_WAITING);
  private Schedule steps;
  private double scheduledRate;
  private long slowedMillis;
  private boolean starved;
  private volatile long skippedFrames;

  /** {@code clock} gives monotonic nanoseconds. {@code boot} must not have been used before. */
  public Engine(
      long boot,
      Program program,
      double fps,
      Entropy entropy,
      Screen screen,
      LongSupplier clock,
      Notices notices) {
    this.clock = clock;
    this.screen = screen;
    this.notices = notices;
    stage = new Stage(boot, program, entropy, screen);
    stepper = new Stepper(stage);
    director = new Director(program, stage, stepper, notices);
    screen.show(stage.settings(), clock.getAsLong());
    bootNanos = clock.getAsLong();
    frames = new Schedule(fps, bootNanos);
    scheduledRate = wantedRate();
    steps = new Schedule(scheduledRate, bootNanos);
  }

  /** Does all that is due, and returns the clock's reading at which to call again. */
  public long tick() {
    long now = clock.getAsLong();
    long nowMillis = uptimeMillis(now);
    // Each tick takes one order and one press at most, so that a flood cannot delay a frame.
    LongConsumer order = orders.poll();
    if (order != null) {
      order.accept(nowMillis);
    }
    Action press = presses.poll();
    if (press != null) {
      director.press(press, nowMillis);
    }
    director.keepTime(nowMillis);
    stepper.takeSingleSteps(nowMillis);
    boolean wantsMore = takeSteps(now, nowMillis);
    showFrameIfDue();
    return wantsMore ? now : now + Math.min(frames.nextNanos() - now, LONGEST_SLEEP_NANOS);
  }

  /** Takes the steps that are due. Returns true if time ran out before all of them were taken. */
  private boolean takeSteps(long now, long nowMillis) {
    if (scheduledRate != wantedRate()) {
      scheduledRate = wantedRate();
      steps = new Schedule(scheduledRate, now);
      stage.run().changePace(nowMillis);
    }
    boolean unlimited = scheduledRate == Settings.MAX_RATE;
    long due = unlimited ? Long.MAX_VALUE : steps.due(now);
    long untilFrame = Math.min(frames.nextNanos() - now, LONGEST_SLEEP_NANOS);
    long budget = Math.max(unlimited ? 0 : LEAST_STEPPING_NANOS, untilFrame);
    starved = false;
    for (boolean inTime = true; due > 0 && inTime && !starved; ) {
      int done = stepper.advance((int) Math.min(due, STEPS_BETWEEN_GLANCES), nowMillis);
      steps.take(done);
      due -= done;
      starved = done == 0;
      inTime = clock.getAsLong() - now < budget;
    }
    forgiveDebt(unlimited ? 0 : due, nowMillis);
    return due > 0 && !starved;
  }

  /** Drops overdue steps beyond one second's worth, so that the run does not race to catch up. */
  private void forgiveDebt(long owed, long nowMillis) {
    long allowed = Math.max(1, (long) scheduledRate);
    if (owed > allowed) {
      steps.take(owed - allowed);
      if (slowedMillis == 0) {
        notices.raise(Notices.Topic.PACE, starved ? ENTROPY_TOO_SLOW : MACHINE_TOO_SLOW);
      }
      slowedMillis = nowMillis;
    } else if (slowedMillis != 0 && nowMillis - slowedMillis > PACE_NOTICE_MILLIS) {
      slowedMillis = 0;
      notices.clear(Notices.Topic.PACE, "The run keeps its rate again.");
    }
  }

  private double wantedRate() {
    return stage.settings().paused() ? 0 : stage.settings().rate();
  }

  private void showFrameIfDue() {
    long now = clock.getAsLong();
    long due = frames.due(now);
    if (due > 0) {
      frames.take(due);
      long skipped = skippedFrames + due - 1;
      skippedFrames = skipped;
      screen.show(stage.settings(), now);
    }
  }

  /**
   * Queues an order from any thread, or returns empty if the queue is full. The future gives the
   * settings after the order, or fails with a {@link BadInputException} if it is refused.
   */
  Optional<CompletableFuture<Cue>> submit(Change order) {
    CompletableFuture<Cue> result = new CompletableFuture<>();
    LongConsumer obeying =
        nowMillis -> {
          try {
            director.obey(order, nowMillis);
            result.complete(stage.cueAsShown());
          } catch (BadInputException e) {
            result.completeExceptionally(e);
          }
        };
    return orders.offer(obeying) ? Optional.of(result) : Optional.empty();
  }

  /** Queues a staff or opening-hours change. It may block, so never call it from the main loop. */
  public void direct(Direction direction) {
    while (!orders.offer(nowMillis -> director.obey(direction, nowMillis))) {
      LockSupport.parkNanos(LONGEST_SLEEP_NANOS);
    }
  }

  /** Queues a button press from any thread; it is dropped if too many are waiting. */
  public void press(Action action) {
    presses.offer(action);
  }

  /** Marks the run as over, so that the link can tell the host that nothing more will come. */
  public void end() {
    stage.run().end();
  }

  public Settings settings() {
    return stage.settings();
  }

  /** The settings on show, and who has changed them. Any thread may call this. */
  public ShowState showState() {
    return director.showState();
  }

  ChainRun run() {
    return stage.run();
  }

  Health health() {
    return new Health(
        stage.run().source(),
        skippedFrames,
        notices.all(),
        notices.about(Notices.Topic.DISPLAY),
        director.playlistState(),
        PROGRAM + "; " + entropyHealth());
  }

  private String entropyHealth() {
    Source source = stage.run().source();
    if (!notices.about(Notices.Topic.ENTROPY).isEmpty()) {
      return "entropy: failed, so the system's generator is used";
    }
    boolean isTested = source == Source.HARDWARE || source == Source.FILE;
    return "entropy: " + Words.of(source) + (isTested ? ", passing its health tests" : "");
  }

  Notices notices() {
    return notices;
  }

  long uptimeMillis(long monotonicNanos) {
    return Math.max(0, monotonicNanos - bootNanos) / 1_000_000;
  }
}
