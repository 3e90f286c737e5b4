package rca201.device.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rca201.core.lattice.Configuration;
import rca201.core.link.Block;
import rca201.core.link.Endpoint;
import rca201.core.link.Message;
import rca201.core.link.Message.Ack;
import rca201.core.link.Message.Describe;
import rca201.core.link.Message.Fetch;
import rca201.core.link.Message.Health;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Hours;
import rca201.core.link.Message.Order;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;
import rca201.device.engine.internal.StaffOrders;

/**
 * The device's end of the link. It has no thread: the link calls {@link #poll} for each message.
 *
 * <p>A hello goes out each second. Otherwise answers to orders come first, then live steps, then
 * old steps that the host has asked for. Live steps can fill the line, so they take turns with
 * requested segment reports, without which a host can store nothing.
 */
public final class DeviceEnd implements Endpoint {
  private static final long HELLO_NANOS = 1_000_000_000;
  private static final long LIVE_NANOS = 50_000_000;
  private static final long OUTRUN_NOTICE_NANOS = 10_000_000_000L;
  private static final int MOST_REQUESTS = 32;
  private static final int MOST_SEGMENTS_BEHIND = 64;

  private final long boot;
  private final Engine engine;
  private final ChainRun run;
  private final TakenOrders orders;
  private final Supplier<Hours> hours;
  private final Palette palette;
  private final List<String> scenes;
  private final int bytesPerSecond;
  private final Deque<Describe> describes = new ArrayDeque<>();
  private final Deque<Fetch> fetches = new ArrayDeque<>();
  private final Set<TakenOrders.Ticket> unanswered = new LinkedHashSet<>();
  private Position sent = new Position(0, 0);
  private boolean announced;
  private boolean saidFarewell;
  private @Nullable Settings greetedWith;
  private long helloNanos;
  private long liveNanos;
  private boolean lastWasHello;
  private boolean requestsTurn;
  private boolean liveCaughtUp;
  private boolean outrun;
  private long skippedNanos;
  private long polledNanos;

  public DeviceEnd(
      Engine engine, Program program, Palette palette, SettingsStore store, int bytesPerSecond) {
    this(
        engine,
        new TakenOrders(engine, program.scenes(), store),
        palette,
        program.scenes().stream().map(Scene::name).distinct().toList(),
        bytesPerSecond,
        () -> Hours.NONE);
  }

  private DeviceEnd(
      Engine engine,
      TakenOrders orders,
      Palette palette,
      List<String> scenes,
      int bytesPerSecond,
      Supplier<Hours> hours) {
    this.engine = engine;
    this.orders = orders;
    this.palette = palette;
    this.scenes = scenes;
    this.bytesPerSecond = bytesPerSecond;
    this.hours = hours;
    run = engine.run();
    boot = run.report(run.head().segment()).orElseThrow().segment().boot();
  }

  /**
   * Makes an end for another line, whose hellos report {@code toldHours}. The ends share only the
   * record of applied orders, so neither line can delay the other.
   */
  public DeviceEnd another(int lineBytesPerSecond, Supplier<Hours> toldHours) {
    return new DeviceEnd(engine, orders, palette, scenes, lineBytesPerSecond, toldHours);
  }

  /** Makes this end, and all ends from {@link #another}, pass staff orders to {@code staff}. */
  public void serve(StaffOrders staff) {
    orders.serve(staff);
  }

  @Override
  public synchronized void receive(Message message, long monotonicNanos) {
    if (message instanceof Order order) {
      if (unanswered.size() < TakenOrders.REMEMBERED) {
        orders.take(order).ifPresent(unanswered::add);
      }
    } else if (message instanceof Describe describe && describe.boot() == boot) {
      enqueue(describes, describe);
    } else if (message instanceof Fetch fetch && fetch.boot() == boot && fetch.steps() > 0) {
      enqueue(fetches, fetch);
    }
  }

  private static <T> void enqueue(Deque<T> requests, T request) {
    if (requests.size() < MOST_REQUESTS && !requests.contains(request)) {
      requests.add(request);
    }
  }

  @Override
  public synchronized @Nullable Message poll(long monotonicNanos) {
    boolean overdue = greetedWith == null || monotonicNanos - helloNanos >= HELLO_NANOS;
    Message next = overdue && !lastWasHello ? hello(monotonicNanos) : nextAnswer();
    if (next == null && requestsTurn) {
      next = requested(liveCaughtUp);
    }
    if (next == null) {
      next = live(monotonicNanos);
    }
    if (next == null && (overdue || !engine.settings().equals(greetedWith))) {
      next = hello(monotonicNanos);
    }
    if (next == null) {
      next = requested(true);
    }
    lastWasHello = next instanceof Hello;
    polledNanos = monotonicNanos;
    return next;
  }

  private @Nullable Ack nextAnswer() {
    Optional<TakenOrders.Ticket> done =
        unanswered.stream().filter(TakenOrders.Ticket::isDone).findFirst();
    done.ifPresent(unanswered::remove);
    return done.map(TakenOrders.Ticket::answer).orElse(null);
  }

  private Hello hello(long monotonicNanos) {
    Settings settings = engine.settings();
    greetedWith = settings;
    helloNanos = monotonicNanos;
    return new Hello(
        boot,
        engine.uptimeMillis(monotonicNanos),
        sent,
        run.oldest(),
        settings,
        palette,
        scenes,
        outrun ? engine.health().with(Health.RATE_OUTRUNS_LINE) : engine.health(),
        hours.get());
  }

  private @Nullable Message live(long monotonicNanos) {
    Position head = run.head();
    SegmentReport report = run.report(sent.segment()).orElse(null);
    // Skips ahead if the line is over two seconds behind. A byte carries four steps.
    if (report == null
        || head.segment() - sent.segment() > MOST_SEGMENTS_BEHIND
        || report.steps() - sent.step() > 8L * bytesPerSecond + Block.MAX_STEPS) {
      skipTo(head, monotonicNanos);
      report = run.report(sent.segment()).orElse(null);
    }
    if (report == null) {
      return null;
    }
    requestsTurn = true;
    if (!announced) {
      announced = true;
      return new SegmentReport(report.segment(), sent.step(), false);
    }
    if (sent.segment() == head.segment() && head.step() - sent.step() < Block.MAX_STEPS) {
      outrun &= monotonicNanos - skippedNanos < OUTRUN_NOTICE_NANOS;
    }
    if (sent.step() < report.steps()) {
      return liveSteps(report, monotonicNanos);
    }
    if (!report.ended() || saidFarewell) {
      return null;
    }
    if (run.head().segment() > sent.segment()) {
      sent = new Position(sent.segment() + 1, 0);
      announced = false;
    } else {
      saidFarewell = true;
    }
    return report;
  }

  /** Skips ahead to the last full block of 8,192 steps, since full blocks use the line best. */
  private void skipTo(Position head, long monotonicNanos) {
    long page = Math.max(0, Block.pageEnd(head.step()) - 2 * Block.MAX_STEPS);
    announced &= head.segment() == sent.segment();
    sent = new Position(head.segment(), announced ? Math.max(page, sent.step()) : page);
    // The notice about the rate is not raised if the line fell behind while closed or stalled.
    long pageBytes =
        (long) Configuration.byteCount(engine.settings().physics().sites()) + Block.MAX_STEPS / 4;
    if (!lastWasHello
        && monotonicNanos - polledNanos < HELLO_NANOS + pageBytes * HELLO_NANOS / bytesPerSecond) {
      outrun = true;
      skippedNanos = monotonicNanos;
    }
  }

  private @Nullable Message liveSteps(SegmentReport report, long monotonicNanos) {
    // Each message has a configuration. Spacing them keeps those to a quarter of the capacity.
    int startBytes = Configuration.byteCount(report.segment().physics().sites());
    long gapNanos = Math.max(LIVE_NANOS, 4_000_000_000L * startBytes / bytesPerSecond);
    boolean complete = report.ended() || report.steps() >= Block.pageEnd(sent.step());
    if (!complete && sent.step() > 0 && monotonicNanos - liveNanos < gapNanos) {
      return null;
    }
    liveNanos = monotonicNanos;
    Block block = run.stepsFrom(sent, Block.MAX_STEPS).orElse(null);
    sent = new Position(sent.segment(), block == null ? report.steps() : block.endStep());
    // Old steps that the host has asked for are sent only when the live steps have caught up.
    liveCaughtUp = sent.step() >= report.steps() && !report.ended();
    return block == null ? null : new Steps(boot, sent.segment(), block);
  }

  private @Nullable Message requested(boolean withBacklog) {
    Optional<? extends Message> answer = Optional.empty();
    while (answer.isEmpty() && !describes.isEmpty()) {
      answer = described(describes.remove());
    }
    while (answer.isEmpty() && withBacklog && !fetches.isEmpty()) {
      answer = fetched(fetches.remove());
    }
    requestsTurn = false;
    liveCaughtUp = false;
    return answer.orElse(null);
  }

  /** Reports a segment. A running one counts only the steps sent, so the host sees no false gap. */
  private Optional<SegmentReport> described(Describe request) {
    long stepsSent = request.segment() == sent.segment() ? sent.step() : 0;
    return run.report(request.segment())
        .map(
            report ->
                report.ended() ? report : new SegmentReport(report.segment(), stepsSent, false));
  }

  private Optional<Steps> fetched(Fetch fetch) {
    int segment = fetch.from().segment();
    Optional<Block> block = run.stepsFrom(fetch.from(), fetch.steps());
    // A block may end early, as when the entropy source changed. The rest is then sent next.
    if (block.isPresent() && block.get().steps() < fetch.steps()) {
      Position rest = new Position(segment, block.get().endStep());
      fetches.addFirst(new Fetch(boot, rest, fetch.steps() - block.get().steps()));
    }
    return block.map(found -> new Steps(boot, segment, found));
  }
}
