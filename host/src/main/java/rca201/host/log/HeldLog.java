package rca201.host.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import rca201.host.log.internal.Connections;
import rca201.host.log.internal.Database;
import rca201.host.log.internal.FileIdentity;
import rca201.io.cli.FaultException;

/** The files of a log while its writer has them open: their lock, their upkeep, and their end. */
final class HeldLog {
  /** Our own readers are done far sooner; another program's is not worth waiting for. */
  private static final int READERS_PATIENCE_MILLIS = 500;

  final Database database;

  private final Path file;
  private final WriterLock lock;
  private final boolean made;
  private final FileIdentity identity;
  private final Path wal;
  private final Path sharedMemory;
  private final @Nullable Object sharedMemoryKey;
  private long flushedBytes;
  private long flushedVersion;
  private boolean overwritten;

  HeldLog(Path file) {
    this.file = file;
    lock = new WriterLock(file);
    made = !Files.exists(file);
    try {
      database = Database.forWriting(file);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
    identity = FileIdentity.of(file);
    wal = FileIdentity.sideFile(file, "-wal");
    sharedMemory = FileIdentity.sideFile(file, "-shm");
    sharedMemoryKey = FileIdentity.keyOf(sharedMemory);
  }

  /** Whether the name no longer leads to the log that is open. */
  boolean hasMoved() {
    return !FileIdentity.of(file).isSameLog(identity);
  }

  /** Whether what is being committed goes into a -wal file that nobody else can find. */
  boolean hasLostItsWal() {
    return !Objects.equals(FileIdentity.keyOf(wal), identity.wal());
  }

  /** Throws if the file has shrunk other than through SQLite, as when it is copied over. */
  void requireIntact() throws SQLException {
    overwritten |=
        file.toFile().length() < flushedBytes
            && !hasMoved()
            && database.number("PRAGMA data_version") == flushedVersion;
    if (overwritten) {
      throw new FaultException(
          file
              + " was emptied or overwritten while it was being written. Rename or delete it, and"
              + " a new log will be begun.");
    }
  }

  /** Brings the main file up to date. Returns false if a reader keeps it from that. */
  boolean flush() throws SQLException {
    return checkpoint("FULL");
  }

  private boolean checkpoint(String mode) throws SQLException {
    database.execute("PRAGMA busy_timeout = " + READERS_PATIENCE_MILLIS);
    try {
      boolean whole = database.number("PRAGMA wal_checkpoint(" + mode + ")") == 0;
      flushedVersion = database.number("PRAGMA data_version");
      flushedBytes = file.toFile().length();
      return whole;
    } finally {
      database.execute("PRAGMA busy_timeout = " + Connections.PATIENCE_MILLIS);
    }
  }

  /** What became of a log that was to be let go. */
  enum ReleaseResult {
    WHOLE,
    UNREACHABLE,
    /** A reader, or a full disk, keeps steps in the -wal file; the log is still held. */
    NOT_YET
  }

  /** Lets go of a log whose files have moved, for which SQLite itself would do nothing. */
  ReleaseResult letGo() {
    ReleaseResult result = ReleaseResult.UNREACHABLE;
    try {
      if (!overwritten) {
        result = checkpoint("TRUNCATE") ? ReleaseResult.WHOLE : ReleaseResult.NOT_YET;
      }
    } catch (SQLException e) {
      result =
          Connections.codeOf(e) == SQLiteErrorCode.SQLITE_FULL ? ReleaseResult.NOT_YET : result;
    }
    if (result != ReleaseResult.NOT_YET) {
      abandon();
    }
    return result;
  }

  private void abandon() {
    try (lock) {
      database.close();
      // A disk that has been mounted again has side files of its own, which hold steps.
      if (hasMoved()) {
        deleteIfStill(wal, identity.wal());
        deleteIfStill(sharedMemory, sharedMemoryKey);
      }
    } catch (IOException | FaultException gone) {
      // So is the disk; opening the next log will say so.
    }
  }

  private static void deleteIfStill(Path file, @Nullable Object key) throws IOException {
    if (key != null && key.equals(FileIdentity.keyOf(file))) {
      Files.delete(file);
    }
  }

  /** Leaves one plain file, which opens on read-only media too; or none, if it is not wanted. */
  void close(boolean keepsUnused) {
    if (hasMoved()) {
      ReleaseResult result = letGo();
      if (result == ReleaseResult.NOT_YET) {
        try (lock) {
          database.close();
        }
      }
      throw new FaultException(
          file
              + " was renamed or deleted while it was being written. "
              + switch (result) {
                case WHOLE -> "If it was renamed, it is whole under its new name.";
                case UNREACHABLE -> "Its last steps could not be written to it.";
                case NOT_YET -> "Its last steps are in " + wal + "; rename that to match.";
              });
    }
    boolean litter = false;
    try (lock;
        database) {
      litter = made && !keepsUnused && database.number("SELECT count(*) FROM boots") == 0;
      if (flush()) {
        database.execute("PRAGMA busy_timeout = 0");
        database.execute("PRAGMA journal_mode = DELETE");
      }
    } catch (SQLException stillOpenElsewhere) {
      // Every commit is safe in WAL mode too, and the last reader clears the side files away.
    }
    if (litter) {
      file.toFile().delete();
    }
  }
}
