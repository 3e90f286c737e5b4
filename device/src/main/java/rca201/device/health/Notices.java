package rca201.device.health;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import rca201.io.cli.Threads;

/** The device's notices, at most one a topic. Each is printed once and sent in every hello. */
public final class Notices {
  private static final int LONGEST = 400;

  /** A notice about a bug has no clear end, so it is removed after this long without a repeat. */
  private static final long OWN_FAULT_NANOS = Duration.ofMinutes(10).toNanos();

  /** The subject of a notice. */
  public enum Topic {
    ENTROPY,
    PACE,
    DISPLAY,
    FLASH_GUARD,
    LINK,
    BUTTONS,
    SCENES,
    SAVED_SETTINGS,
    SOCKET,
    CLOCK,
    /** A thread has caught a bug in the program itself, and has carried on. */
    OWN_FAULT,
    CONFIG,
    STAFF_SETTINGS,
    /** The opening hours may not mean what their writer meant. */
    HOURS,
    CURRENT_LIMIT
  }

  private final Map<Topic, String> current = new ConcurrentHashMap<>();
  private final Consumer<String> console;
  private final LongSupplier monotonicNanos;
  private volatile long ownFaultNanos;

  public Notices(Consumer<String> console) {
    this(console, System::nanoTime);
  }

  Notices(Consumer<String> console, LongSupplier monotonicNanos) {
    this.console = console;
    this.monotonicNanos = monotonicNanos;
  }

  public void raise(Topic topic, String text) {
    if (topic == Topic.OWN_FAULT) {
      ownFaultNanos = monotonicNanos.getAsLong();
    }
    if (!text.equals(current.put(topic, text))) {
      console.accept(text);
    }
  }

  /** Ends a topic's notice, and says so if there was one. */
  public void clear(Topic topic, String allClear) {
    if (current.remove(topic) != null) {
      console.accept(allClear);
    }
  }

  /** Prints something that is not a lasting condition. */
  public void say(String text) {
    console.accept(text);
  }

  /** Reports an unexpected failure that a thread has caught and survived. */
  public void outlived(String part, Throwable failure) {
    raise(Topic.OWN_FAULT, part + " goes on after " + Threads.describe(failure) + ".");
  }

  public List<String> all() {
    if (monotonicNanos.getAsLong() - ownFaultNanos > OWN_FAULT_NANOS) {
      clear(Topic.OWN_FAULT, "The fault in rca201 has not happened again for ten minutes.");
    }
    return new TreeMap<>(current).values().stream().map(Notices::shortened).toList();
  }

  public String about(Topic topic) {
    return shortened(current.getOrDefault(topic, ""));
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(LONGEST, text.length()));
  }
}
