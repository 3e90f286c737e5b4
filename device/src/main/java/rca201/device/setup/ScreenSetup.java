package rca201.device.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;

/**
 * The options that let one Pi run the whole exhibit: its own recorder, with the kiosk or the staff
 * page or both, and perhaps a USB stick.
 *
 * @param rotation null to leave the screen as it is turned now
 * @param password the stored form of the staff password; null to leave the staff page as it is
 */
record ScreenSetup(
    boolean kiosk,
    boolean logsToStick,
    @Nullable ScreenRotation rotation,
    @Nullable String password) {
  static final String PASSWORD_FILE = "/etc/rca201/staff-password";
  static final String STAFF_SETTINGS_ON_STICK = "/media/rca201/staff-settings.toml";
  static final String RECORDER_FILE = "/etc/default/rca201-record";
  private static final String STICK_DEVICE = "dev-disk-by\\x2dlabel-RCA201.device";

  List<FileChange.Link> links() {
    List<FileChange.Link> links = new ArrayList<>();
    links.add(FileChange.Link.enabling("rca201-record.service", "multi-user.target"));
    if (kiosk) {
      links.add(FileChange.Link.enabling("rca201-screen.service", "multi-user.target"));
    }
    if (logsToStick) {
      links.add(FileChange.Link.enabling("rca201-stick.service", STICK_DEVICE));
    }
    return links;
  }

  /** Returns the recorder's environment file, with the variables that these options need. */
  String recorderFile(String old, String socket) {
    if (Pattern.compile("(?m)^\\s*OPTIONS=.*--port\\b").matcher(old).find()) {
      throw new BadInputException(
              "OPTIONS tells this Pi to record from a --port, but with --screen or --staff it"
                  + " records its own exhibit. Nothing was changed. Take --port out, and run setup"
                  + " again.")
          .at(RECORDER_FILE);
    }
    String text = old;
    if (!text.contains("--port unix:" + socket + " ")) {
      text = with(text, "SCREEN_OPTIONS", "--port unix:" + socket + " --commit-every 25s");
    }
    if (!assignment("RCA201_JAVA_OPTS").matcher(text).find()) {
      // The heap is small, since the recorder may share 512 MB with the device and a browser.
      text = with(text, "RCA201_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xms16m -Xmn4m -Xmx160m");
    }
    if (password != null) {
      text = with(text, "STAFF_OPTIONS", "--staff-password " + PASSWORD_FILE);
    }
    if (rotation != null) {
      text = with(text, "SCREEN_ROTATION", Integer.toString(rotation.degrees()));
    }
    return logsToStick ? with(text, "LOG", "/media/rca201/run.db") : text;
  }

  private static Pattern assignment(String name) {
    return Pattern.compile("(?m)^[ \t]*" + name + "=.*$");
  }

  private static String with(String text, String name, String value) {
    Matcher present = assignment(name).matcher(text);
    String line = name + "=" + value;
    return present.find()
        ? present.replaceAll(Matcher.quoteReplacement(line))
        : text + (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + line + "\n";
  }
}
