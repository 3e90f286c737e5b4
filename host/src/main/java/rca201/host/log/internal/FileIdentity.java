package rca201.host.log.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which files a log's name leads to just now, since a name can be given to another file while the
 * first is open. Each is null if there is none. Nothing is opened, which would undo SQLite's locks.
 */
public record FileIdentity(@Nullable Object log, @Nullable Object wal) {
  public static FileIdentity of(Path file) {
    return new FileIdentity(keyOf(file), keyOf(sideFile(file, "-wal")));
  }

  /** SQLite keeps its side files beside the log itself, and not beside a link to it. */
  public static Path sideFile(Path file, String ending) {
    return Path.of(real(file) + ending);
  }

  public static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException absent) {
      return file.toAbsolutePath();
    }
  }

  public static @Nullable Object keyOf(Path file) {
    try {
      // Windows gives no key, and lets nobody rename a file that SQLite has open.
      return requireNonNullElse(
          Files.readAttributes(file, BasicFileAttributes.class).fileKey(), true);
    } catch (IOException absent) {
      return null;
    }
  }

  public boolean isSameLog(FileIdentity other) {
    return Objects.equals(log, other.log);
  }
}
