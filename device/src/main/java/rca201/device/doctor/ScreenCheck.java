package rca201.device.doctor;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import rca201.device.health.Board;

/** For a Pi with its own visitor screen: whether it can show the page, and keep the log. */
record ScreenCheck(Board board, ConfigTxt configTxt) {
  private static final String SCREEN = "screen";
  private static final String STICK = "/media/rca201";

  /** cage draws through the kernel's own display driver. */
  static final Need DRIVER =
      new Need(
          reading -> reading.overlays("vc4-f?kms-v3d(-pi[45])?").findAny().isPresent(),
          List.of("dtoverlay=vc4-kms-v3d"),
          "kms-v3d");

  private boolean isOn() {
    return Files.exists(
        board.path("/etc/systemd/system/multi-user.target.wants/rca201-screen.service"),
        LinkOption.NOFOLLOW_LINKS);
  }

  List<Finding> examine() {
    return isOn() ? List.of(missingPackages().orElseGet(this::driver), log()) : List.of();
  }

  /** Debian 12's cage does not start without Xwayland, and does not bring it. */
  Optional<Finding> missingPackages() {
    List<String> missing =
        Stream.of("cage", "chromium", "Xwayland")
            .filter(program -> !Files.exists(board.path("/usr/bin/" + program)))
            .map(program -> program.toLowerCase(Locale.ROOT))
            .toList();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.warn(
                SCREEN,
                "The screen stays dark without " + String.join(", ", missing) + ".",
                "sudo apt install " + String.join(" ", missing)));
  }

  private Finding driver() {
    return configTxt.always(DRIVER.met())
        ? Finding.ok(SCREEN, "cage and Chromium are installed.")
        : Finding.warn(
            SCREEN,
            "HDMI has no display driver." + configTxt.explain(DRIVER),
            configTxt.fix(DRIVER));
  }

  private Finding log() {
    String mounts = board.read("/proc/mounts").orElse("");
    if (board
        .read("/etc/default/rca201-record")
        .orElse("")
        .lines()
        .anyMatch(line -> line.startsWith("LOG=" + STICK))) {
      return mounts.contains(" " + STICK + " ")
          ? Finding.ok("log", "It is on the USB stick.")
          : Finding.warn(
              "log",
              "The USB stick is not mounted, so the steps are only in the device's memory.",
              "Plug in a stick that is named RCA201. If it is in, see 'journalctl -u"
                  + " rca201-stick'.");
    }
    return mounts.contains(" / overlay ")
        ? Finding.warn(
            "log",
            "The root is read-only, so the log is lost with the power.",
            "Turn the overlay off for one boot, and run 'sudo rca201-device setup --screen"
                + " --stick'.")
        : Finding.ok("log", "It is on the card.");
  }
}
