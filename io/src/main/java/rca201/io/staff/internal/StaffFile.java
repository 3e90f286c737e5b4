package rca201.io.staff.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.io.cli.FaultException;
import rca201.io.file.TextLines;
import rca201.io.file.WholeFile;

/**
 * Keeps staff settings in a file, which may be on a USB stick that comes late. Changes that are
 * made before that are applied at once, and are merged with the stick's settings when it comes. Not
 * thread-safe.
 */
public final class StaffFile {
  /** What uses the settings. */
  public interface User {
    /**
     * Checks the settings, and returns the work that applies them.
     *
     * @param note what was stored with them
     */
    Runnable check(StaffSettings settings, String note);
  }

  private static final String HEADING = "# Written by the staff page or by 'rca201 settings'. ";

  private final @Nullable Path file;
  private final User user;
  private final Map<String, @Nullable List<String>> unsaved = new HashMap<>();
  private StaffSettings settings = StaffSettings.NONE;
  private String note = "";
  private @Nullable String textSeen = "";
  private String problem = "";

  public StaffFile(@Nullable Path file, User user) {
    this.file = file;
    this.user = user;
  }

  public StaffSettings settings() {
    return settings;
  }

  /** What was stored with the present settings. */
  public String note() {
    return note;
  }

  /** Why the file is not being used; empty if it is. */
  public String problem() {
    return problem;
  }

  /** Why a change would be gone after a power cut; empty if it would last. */
  public String whyNotLasting() {
    if (file == null) {
      return "No file has been set up to keep them in.";
    }
    Path folder = file.toAbsolutePath().resolveSibling("");
    if (!Files.isWritable(folder)) {
      return folder.startsWith("/media")
          ? "The USB stick is not plugged in. Plug it in to keep them."
          : "The folder " + folder + " cannot be written.";
    }
    return isReadOnlyRoot(folder)
        ? "The memory card is read-only. A technician can add a USB stick, with 'setup --stick'."
        : "";
  }

  /** The overlay that raspi-config turns on, and not that of a container. */
  private static boolean isReadOnlyRoot(Path folder) {
    try {
      return Files.getFileStore(folder).type().equals("overlay")
          && Files.readString(Path.of("/proc/cmdline"))
              .matches("(?s).*(overlayroot=|boot=overlay).*");
    } catch (IOException notLinux) {
      return false;
    }
  }

  private boolean canWrite() {
    return file != null && Files.isWritable(file.toAbsolutePath().resolveSibling(""));
  }

  /**
   * Takes up a file that has come or changed. One that cannot be used becomes a {@link #problem}.
   */
  public void poll() {
    if (file == null || !(Files.exists(file) || canWrite())) {
      if (!problem.isEmpty()) {
        // The file has gone with its stick, and is judged again if that comes back.
        problem = "";
        textSeen = null;
      }
      return;
    }
    String before = textSeen;
    // After a failure to read, the text is taken up again even if it is the same as before.
    textSeen = null;
    try {
      String text = Files.exists(file) ? TextLines.readFile(file) : "";
      textSeen = text;
      if (text.equals(before) && (unsaved.isEmpty() || !canWrite())) {
        return;
      }
      StaffSettings stored = StaffSettings.parse(file.toString(), text);
      problem = "";
      if (unsaved.isEmpty()) {
        String storedNote =
            text.startsWith(HEADING)
                ? text.lines().findFirst().orElse("").substring(HEADING.length())
                : "";
        adopt(stored, storedNote, user.check(stored, storedNote));
      } else {
        replace(stored.with(unsaved), note);
      }
    } catch (BadInputException | FaultException e) {
      problem =
          "The staff settings on file cannot be used. "
              + e.getMessage()
              + " Saving on the staff page replaces them.";
    }
  }

  /** Applies and keeps new settings, or throws and changes nothing. */
  public void replace(StaffSettings next, String nextNote) {
    Runnable apply = user.check(next, nextNote);
    if (file != null && canWrite()) {
      String text = HEADING + nextNote + "\n" + next.toml();
      if (!problem.isEmpty()) {
        // It may hold somebody's work.
        file.toFile().renameTo(new File(file + ".unusable"));
      }
      WholeFile.write(file, out -> out.write(text.getBytes(UTF_8)));
      textSeen = text;
      unsaved.clear();
    } else {
      unsaved.putAll(settings.changesTo(next));
    }
    adopt(next, nextNote, apply);
  }

  private void adopt(StaffSettings next, String nextNote, Runnable apply) {
    apply.run();
    settings = next;
    note = nextNote;
    problem = "";
  }
}
