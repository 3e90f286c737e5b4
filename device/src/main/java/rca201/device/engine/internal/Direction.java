package rca201.device.engine.internal;

import rca201.core.scene.Overlay;
import rca201.device.engine.Program;

/** A change of the show that does not come from an order of settings. */
public sealed interface Direction {
  /**
   * Follows a new program from now on.
   *
   * @param values the lasting settings that have changed
   * @param restarts whether the playlist has changed, and so starts again
   */
  record Follow(Program program, Overlay values, boolean restarts) implements Direction {}

  /** Starts a stopped playlist again. At opening time, only if it plays by itself at boot. */
  record Resume(boolean atOpeningTime) implements Direction {}
}
