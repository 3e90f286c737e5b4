package rca201.io.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Which version of the programs this is, and what it runs on. */
public final class Release {
  public static final String VERSION =
      Objects.requireNonNullElse(
          Release.class.getPackage().getImplementationVersion(), "unpackaged");

  private Release() {}

  /** The board's own name where it has one, and otherwise the system's. */
  public static String machine() {
    try {
      return Files.readString(Path.of("/proc/device-tree/model")).replace("\0", "").strip();
    } catch (IOException noBoard) {
      return System.getProperty("os.name") + " " + System.getProperty("os.arch");
    }
  }
}
