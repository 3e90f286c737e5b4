package rca201.device.hours.internal;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rca201.device.hours.OpeningHours;

/** The opening hours of a running device. From any thread. */
public interface Timetable {
  /** A day's periods, each as in "10:00-18:00". */
  record Day(String date, List<String> open) {}

  /** With null, the LEDs are always lit. */
  void follow(@Nullable OpeningHours rules);

  /** Lights or darkens the LEDs for a time, whatever the hours. A time of zero ends that. */
  void override(boolean lit, Duration time);

  /** What is left of an override; zero if there is none. */
  Duration overrideLeft();

  /** Runs work each time that the rules open the exhibit. */
  void atOpeningTime(Runnable work);

  /** What some rules say of two weeks, from today on. */
  List<Day> preview(@Nullable OpeningHours rules);
}
