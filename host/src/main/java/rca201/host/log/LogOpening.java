package rca201.host.log;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.Consumer;
import rca201.host.log.internal.Connections;
import rca201.host.log.internal.Database;
import rca201.host.log.internal.LogBytes;
import rca201.host.log.internal.SideFiles;
import rca201.host.log.internal.WalFile;
import rca201.io.cli.FaultException;

/** What a writer does before SQLite may write: it looks the file over, and clears the way. */
final class LogOpening {
  /** A longer log would hold up a Pi for minutes. Its damage is found when it is read. */
  private static final long MOST_BYTES_INSPECTED = 512L << 20;

  private LogOpening() {}

  /** With the writer's lock held. It changes nothing if it throws for a damaged or foreign file. */
  static void prepare(Path file, boolean inspects, Consumer<String> news) {
    boolean empty = true;
    boolean ownsWal = false;
    if (Files.exists(file)) {
      try (LogBytes bytes = LogBytes.open(file)) {
        Connections.requireOurs(bytes);
        if (!Files.isWritable(file)) {
          throw FaultException.ofFile("write", file, new AccessDeniedException(file.toString()));
        }
        empty = bytes.kind() == LogBytes.Kind.EMPTY;
        ownsWal = WalFile.isOwnedBy(bytes);
        SideFiles.clearDownload(file);
        if (!empty) {
          try (Database reader = Database.forReading(file)) {
            if ((!ownsWal && bytes.bytesCutOff() > 0)
                || (inspects
                    && file.toFile().length() <= MOST_BYTES_INSPECTED
                    && !isSound(reader))) {
              throw Connections.damaged(file, "write");
            }
          }
        }
      }
    }
    try {
      SideFiles.clearForeign(file, ownsWal)
          .ifPresent(
              aside ->
                  news.accept(
                      "The -wal file beside "
                          + file
                          + " was not its own, and has been set aside as "
                          + aside
                          + "."));
    } catch (IOException e) {
      throw FaultException.ofFile("write", file, e);
    }
    if (empty && SideFiles.checkpoint(file).toFile().delete() && Files.exists(file)) {
      news.accept(
          file
              + " was found empty, but its checkpoint shows that it held steps. They are lost,"
              + " unless there is a backup. A new log has been started; check the card or the"
              + " stick.");
    }
  }

  /** Reads every page. */
  static boolean isSound(Database log) {
    try {
      return log.list("PRAGMA integrity_check(1)", row -> row.getString(1)).contains("ok");
    } catch (SQLException e) {
      RuntimeException failure = log.failure("read", e);
      if (Connections.isDamage(failure)) {
        return false;
      }
      throw failure;
    }
  }
}
