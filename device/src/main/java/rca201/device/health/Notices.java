package rca201.device.health;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import rca201.io.cli.Threads;

/** What is wrong just now: at most one sentence a topic, printed once and sent in every hello. */
public final class Notices {
  private static final int LONGEST = 400;

  /** A part of the device that can have something to say. */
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
    /** A thread has outlived a fault in the program itself. */
    OWN_FAULT,
    CONFIG,
    STAFF_SETTINGS
  }

  private final Map<Topic, String> current = new ConcurrentHashMap<>();
  private final Consumer<String> console;

  public Notices(Consumer<String> console) {
    this.console = console;
  }

  public void raise(Topic topic, String text) {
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

  /** Reports a failure that nobody expected, and that a thread has outlived. */
  public void outlived(String part, Throwable failure) {
    raise(Topic.OWN_FAULT, part + " goes on after " + Threads.describe(failure) + ".");
  }

  public List<String> all() {
    return new TreeMap<>(current).values().stream().map(Notices::shortened).toList();
  }

  /** A topic's notice as {@link #all} has it, or an empty text. */
  public String about(Topic topic) {
    return shortened(current.getOrDefault(topic, ""));
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(LONGEST, text.length()));
  }
}
