package rca201.device.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.core.scene.Overlay;
import rca201.core.scene.Settings;
import rca201.device.config.DeviceConfig;
import rca201.device.config.internal.StaffLayer;
import rca201.device.engine.Engine;
import rca201.device.engine.Program;
import rca201.device.engine.internal.Direction;
import rca201.device.engine.internal.StaffOrders;
import rca201.device.health.Notices;
import rca201.device.hours.OpeningHours;
import rca201.device.hours.internal.Timetable;
import rca201.io.cli.FaultException;
import rca201.io.cli.Threads;
import rca201.io.file.TextLines;
import rca201.io.staff.internal.StaffFile;
import rca201.io.staff.internal.StaffSettings;

/** Applies and keeps the staff settings of a running device, and answers the staff's orders. */
final class StaffDesk implements StaffOrders, AutoCloseable {
  private static final long POLL_MILLIS = 2000;
  private static final Duration LONGEST_OVERRIDE = Duration.ofDays(30);
  private static final Notices UNHEARD = new Notices(text -> {});

  private final StaffLayer config;
  private final @Nullable Path savedFile;
  private final Timetable timetable;
  private final Notices notices;
  private final StaffFile file;
  private final Map<String, List<String>> configured;
  private Program program;
  private @Nullable OpeningHours hours;
  private @Nullable Engine engine;
  private volatile boolean closed;

  /** Takes up the stored settings. If they cannot be used, the config runs, with a notice. */
  StaffDesk(DeviceConfig start, Timetable timetable, Notices notices) {
    config = requireNonNull(start.staff());
    savedFile = start.saved().file();
    this.timetable = timetable;
    this.notices = notices;
    configured = config.configured();
    program = start.program();
    hours = start.hours();
    file = new StaffFile(config.file(), this::check);
    poll();
    if (!file.settings().values().isEmpty()) {
      notices.say("Using the staff settings in " + config.file() + " over the config's.");
    }
  }

  /** What the engine is to start with. */
  synchronized Program program() {
    return program;
  }

  /** From now on, changes go to this engine. */
  synchronized void serve(Engine running) {
    engine = running;
    timetable.atOpeningTime(() -> running.direct(new Direction.Resume(true)));
    Threads.start(
        "staff settings",
        () -> {
          for (Threads.pause(POLL_MILLIS); !closed; Threads.pause(POLL_MILLIS)) {
            poll();
          }
        });
  }

  private synchronized void poll() {
    try {
      file.poll();
    } catch (RuntimeException e) {
      notices.outlived("Reading the staff settings", e);
    }
    if (file.problem().isEmpty()) {
      notices.clear(Notices.Topic.STAFF_SETTINGS, "The staff settings can be used again.");
    } else {
      notices.raise(Notices.Topic.STAFF_SETTINGS, file.problem());
    }
  }

  /**
   * Of the saved settings and the staff's, the newer take precedence. A Pi may have no clock, so
   * the staff's are stored with a checksum of the saved settings that they came after.
   */
  private String savedMark() {
    try {
      return savedFile == null || !Files.exists(savedFile)
          ? ""
          : "Newer than the saved settings "
              + StaffSettings.checksum(TextLines.readFile(savedFile))
              + ".";
    } catch (BadInputException | FaultException passedOver) {
      return "";
    }
  }

  private Runnable check(StaffSettings next, String mark) {
    if (!next.part(true).values().isEmpty()) {
      throw new BadInputException("The device does not keep [words]. Load them on the staff page.");
    }
    StaffLayer.Show show = config.over(next, mark.equals(savedMark()), UNHEARD);
    return () -> {
      StaffSettings before = file.settings();
      Settings lasting = show.lasting();
      Overlay values =
          new Overlay(
              next.differs(before, "chain.rate") ? lasting.rate() : null,
              null,
              next.differs(before, "display.view") ? lasting.view() : null,
              next.differs(before, "display.brightness") ? lasting.brightness() : null);
      if (engine != null) {
        engine.direct(
            new Direction.Follow(
                show.program(),
                values,
                next.differs(before, "scenes.playlist")
                    || next.differs(before, "scenes.duration")));
      }
      program = show.program();
      hours = show.hours();
      timetable.follow(hours);
    };
  }

  @Override
  public synchronized String answer(Map<String, String> order) {
    String verb = order.getOrDefault(KEY, "");
    OpeningHours previewed = null;
    poll();
    switch (verb) {
      case "show" -> {}
      case "check" -> previewed = config.over(settingsIn(order), true, UNHEARD).hours();
      case "set" -> {
        if (!order
            .getOrDefault("revision", file.settings().revision())
            .equals(file.settings().revision())) {
          throw new BadInputException(
              "Somebody else has just changed the settings. Look at them, and then try again.");
        }
        file.replace(settingsIn(order), savedMark());
        poll();
      }
      case "light", "dark" ->
          timetable.override(verb.equals("light"), overrideTime(order.getOrDefault("for", "")));
      case "resume" -> requireNonNull(engine).direct(new Direction.Resume(false));
      default ->
          throw new BadInputException(
              "The device's program is too old to know the staff order "
                  + Words.quote(verb)
                  + ". Update it.");
    }
    return report(verb.equals("check") ? previewed : hours);
  }

  /**
   * Without their lines, which mean nothing at the other end, so that complaints name the setting.
   */
  private static StaffSettings settingsIn(Map<String, String> order) {
    return StaffSettings.parse("The settings", order.getOrDefault("settings", "")).with(Map.of());
  }

  private static Duration overrideTime(String text) {
    Duration time =
        text.strip().matches("0+ *[a-z]*") ? Duration.ZERO : Numbers.duration("The time", text);
    if (time.compareTo(LONGEST_OVERRIDE) > 0) {
      throw new BadInputException(
          "The hours can be overridden for up to 30d. For longer, change the opening hours.");
    }
    return time;
  }

  private String report(@Nullable OpeningHours previewed) {
    boolean savedAreNewer = !file.note().equals(savedMark()) && !savedMark().isEmpty();
    return new StaffReport(
            file.settings(),
            configured,
            file.whyNotLasting(),
            savedAreNewer,
            timetable.overrideLeft(),
            program.scenes(),
            timetable.preview(previewed))
        .json();
  }

  @Override
  public void close() {
    closed = true;
  }
}
