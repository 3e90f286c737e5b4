package rca201.host.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import rca201.core.input.BadInputException;
import rca201.host.log.internal.Connections;
import rca201.host.log.internal.Damage;
import rca201.host.log.internal.Database;
import rca201.host.log.internal.FileIdentity;
import rca201.host.log.internal.LogBytes;
import rca201.host.log.internal.SideFiles;
import rca201.host.log.internal.WalFile;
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

  /** The file cannot get shorter than this, unless another program changes the log. */
  private long leastBytes;

  /** SQLite's count of other programs' changes, when {@link #leastBytes} was noted. */
  private long dataVersion;

  /** While this is open, closing the writer cannot move the -wal file into the log. */
  private final Database guard;

  private final LogBytes bytes;
  private boolean overwritten;
  private boolean damaged;

  /** {@code inspects} has every page read first. */
  HeldLog(Path file, boolean inspects, Consumer<String> news) {
    this.file = file;
    lock = new WriterLock(file);
    made = !Files.exists(file);
    // What has been opened so far is closed again if anything fails.
    Deque<Runnable> closers = new ArrayDeque<>(List.of(lock::close));
    try {
      LogOpening.prepare(file, inspects, news);
      database = Database.forWriting(file);
      closers.push(database::close);
      guard = Database.forReading(file);
      closers.push(guard::close);
      noteSize();
      bytes = LogBytes.open(file);
      closers.clear();
    } catch (SQLException e) {
      throw Connections.failure(file, "write", e);
    } finally {
      closers.forEach(Runnable::run);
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

  /** Whether the file has been changed other than through SQLite, as when it is copied over. */
  private boolean isOverwritten() {
    overwritten |= !hasMoved() && (bytes.isFinished() || hasShrunk());
    return overwritten;
  }

  /** Another program's VACUUM shrinks a sound log too, and that does not count. */
  private boolean hasShrunk() {
    long length = bytes.length();
    try {
      return length < leastBytes
          && (length == 0
              || database.number("PRAGMA data_version") == dataVersion
              || WalFile.isForeignTo(bytes));
    } catch (SQLException e) {
      throw failed(e);
    }
  }

  private void noteSize() throws SQLException {
    long version = database.number("PRAGMA data_version");
    long pages = database.number("PRAGMA page_count");
    leastBytes = Math.min(file.toFile().length(), pages * database.number("PRAGMA page_size"));
    dataVersion = version;
  }

  void requireIntact() {
    if (damaged) {
      throw Connections.failure(file, "write", Damage.error());
    }
    if (isOverwritten()) {
      throw new FaultException(
          file
              + " was emptied or overwritten while it was being written. Rename or delete it, and a"
              + " new log will be started.");
    }
  }

  /** Notes whether a failure shows damage, after which the file is not written again. */
  RuntimeException failed(SQLException cause) {
    RuntimeException failure = database.failure("write", cause);
    damaged |= Damage.caused(failure);
    return failure;
  }

  void inspect() {
    try {
      damaged |= Damage.isProved(file);
    } catch (FaultException | BadInputException unreadable) {
      // This proves no damage, and the reader that met the fault reports it.
    }
  }

  /** Whether the log is known to be damaged or overwritten. */
  boolean isUnfit() {
    try {
      return damaged || isOverwritten();
    } catch (FaultException | BadInputException unreadable) {
      // The next transaction meets the fault too, and reports it.
      return damaged;
    }
  }

  boolean isDamaged() {
    return damaged;
  }

  /** Closes the log. One that is unfit stays exactly as it is, and so does its -wal file. */
  @SuppressWarnings("try") // They are only closed.
  private void closeFiles() {
    boolean untouched = damaged || overwritten;
    try (lock;
        bytes;
        Database last = untouched ? guard : database;
        Database first = untouched ? database : guard) {
      // Whichever connection closes last would tidy up, which the guard cannot.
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
      noteSize();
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
      if (!overwritten && !damaged) {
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
    try {
      closeFiles();
      // A disk that has been mounted again has side files of its own, which hold steps.
      if (hasMoved() && isStill(sharedMemory, sharedMemoryKey)) {
        Files.delete(sharedMemory);
      }
      if (hasMoved() && isStill(wal, identity.wal())) {
        SideFiles.setAsideStale(wal);
      }
    } catch (IOException | FaultException gone) {
      // The disk is gone too; opening the next log will say so.
    }
  }

  private static boolean isStill(Path file, @Nullable Object key) {
    return key != null && key.equals(FileIdentity.keyOf(file));
  }

  /** Leaves one plain file, which opens on read-only media too; or none, if it is not wanted. */
  void close(boolean keepsUnused) {
    if (hasMoved()) {
      ReleaseResult result = letGo();
      if (result == ReleaseResult.NOT_YET) {
        closeFiles();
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
    try {
      if (isUnfit()) {
        return;
      }
      guard.close();
      litter = made && !keepsUnused && database.number("SELECT count(*) FROM boots") == 0;
      if (checkpoint("TRUNCATE")) {
        database.execute("PRAGMA busy_timeout = 0");
        database.execute("PRAGMA journal_mode = DELETE");
      }
    } catch (SQLException stillOpenElsewhere) {
      // Every commit is safe in WAL mode too.
    } finally {
      closeFiles();
    }
    if (litter) {
      file.toFile().delete();
    }
  }
}
