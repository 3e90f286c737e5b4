package rca201.host.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import rca201.core.input.Numbers;
import rca201.host.log.LogBackup;
import rca201.host.log.internal.SideFiles;
import rca201.io.cli.FaultException;

/**
 * Gives staff, and whoever may control the dashboard, a whole copy of the log, one download at a
 * time.
 */
final class BackupDownload {
  /** The room that a copy must leave, so that it never stops the recording. */
  private static final long SPARE_BYTES = 32L << 20;

  private final Path log;
  private final Predicate<Context> mayDownload;
  private final Semaphore turn = new Semaphore(1);

  BackupDownload(Path log, Predicate<Context> mayDownload) {
    this.log = log.toAbsolutePath();
    this.mayDownload = mayDownload;
  }

  void addTo(RoutesConfig routes) {
    // By POST, since a browser then names its Origin, and no foreign page can set a copy going.
    routes.post("/api/backup", this::download);
  }

  private void download(Context context) {
    if (!mayDownload.test(context)) {
      Replies.refuse(context, HttpStatus.FORBIDDEN, Gate.NO_TOKEN);
    } else if (!turn.tryAcquire()) {
      Replies.refuse(
          context, HttpStatus.CONFLICT, "A backup is being downloaded. Try again when it is done.");
    } else {
      try {
        copyAndSend(context);
      } catch (IOException e) {
        // Once bytes have gone out, the browser tells from their number that some are missing.
        if (!context.res().isCommitted()) {
          throw FaultException.ofFile("back up", log, e);
        }
      } finally {
        turn.release();
      }
    }
  }

  /** Beside the log if there is room, since a Pi's temporary folder may be in its memory. */
  private void copyAndSend(Context context) throws IOException {
    if (!Files.isRegularFile(log)) {
      throw new FaultException("There is no log to back up just now. Is its disk plugged in?");
    }
    Path beside = SideFiles.download(log);
    Path folder = Objects.requireNonNull(log.getParent());
    SideFiles.clearDownload(log);
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    long needed = Files.size(log) + Path.of(log + "-wal").toFile().length() + SPARE_BYTES;
    if (!hasRoom(folder, needed) && !hasRoom(temporary, needed)) {
      throw new FaultException(
          Numbers.format(
              "The backup needs %.0f MB of room beside the log or in %s. Make room, or use 'rca201"
                  + " backup' with --out on another disk.",
              needed / 1e6, temporary));
    }
    Path copy = hasRoom(folder, needed) ? beside : Files.createTempFile("rca201-backup-", ".db");
    try {
      LogBackup.write(log, copy);
      context
          .contentType("application/vnd.sqlite3")
          .header("Content-Disposition", "attachment; filename=\"" + name() + "\"");
      context.res().setContentLengthLong(Files.size(copy));
      Files.copy(copy, context.res().getOutputStream());
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private static boolean hasRoom(Path folder, long bytes) {
    return Files.isWritable(folder) && folder.toFile().getUsableSpace() >= bytes;
  }

  private String name() {
    String stem = String.valueOf(log.getFileName()).replaceFirst("\\.[^.]*$", "");
    return stem.replaceAll("[^\\w.-]", "_") + "-" + LocalDate.now(ZoneId.systemDefault()) + ".db";
  }
}
