package rca201.device.engine.internal;

import rca201.core.scene.Overlay;
import rca201.device.engine.Program;

/** A change of the show that does not come from an order of settings. */
public sealed interface Direction {
  /**
   * Follows a new program from now on. What is showing goes on.
   *
   * @param values the lasting settings that take a new value
   * @param lowered the lasting settings that were lowered; whatever is lower already stays so
   */
  record Follow(Program program, Overlay values, Limits lowered) implements Direction {}

  /** Starts a program as a boot does, which undoes what hosts and visitors have set. */
  record Restart(Program program) implements Direction {}

  /** Starts a stopped playlist again. At opening time, only if it plays by itself at boot. */
  record Resume(boolean atOpeningTime) implements Direction {}
}
