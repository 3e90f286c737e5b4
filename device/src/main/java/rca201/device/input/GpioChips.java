package rca201.device.input;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Objects;
import java.util.stream.Stream;
import rca201.device.health.Board;

/** The kernel's GPIO chips, which udev may hand over only after the exhibit has started. */
final class GpioChips {
  private GpioChips() {}

  /** libgpiod opens them all in its search for the Pi's own, and gives up if one is refused. */
  static void requireUsable(Board board) throws IOException {
    String[] devices =
        Objects.requireNonNullElse(board.path("/dev").toFile().list(), new String[0]);
    String[] chips =
        Stream.of(devices)
            .filter(name -> name.startsWith("gpiochip"))
            .sorted()
            .map(name -> "/dev/" + name)
            .toArray(String[]::new);
    if (chips.length == 0) {
      throw new IOException("the kernel has no /dev/gpiochip0 yet");
    }
    for (String chip : chips) {
      if (!Files.isReadable(board.path(chip)) || !Files.isWritable(board.path(chip))) {
        throw new IOException(
            "permission denied on "
                + chip
                + ". If that lasts, join the group gpio (sudo usermod -aG gpio $USER) and log in"
                + " again");
      }
    }
  }
}
