package rca201.device.doctor;

import java.util.Optional;
import rca201.device.health.Board;

/** Whether the root file system is read-only. raspi-config can report that it is when it is not. */
record RootCheck(Board board) {
  boolean isOverlay() {
    return board.read("/proc/mounts").orElse("").contains(" / overlay ");
  }

  Optional<Finding> examine() {
    return !Cmdline.running(board).asksForOverlayRoot() || isOverlay()
        ? Optional.empty()
        : Optional.of(
            Finding.warn(
                "root",
                "The overlay file system was asked for, but it is not on, so a power cut can damage"
                    + " the card.",
                "Run 'sudo apt update && sudo apt full-upgrade && sudo apt install overlayroot',"
                    + " turn the overlay off and on again in 'sudo raspi-config', and reboot."));
  }
}
