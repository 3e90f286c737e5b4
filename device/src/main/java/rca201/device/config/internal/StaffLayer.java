package rca201.device.config.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rca201.core.scene.Settings;
import rca201.device.engine.Program;
import rca201.device.health.Notices;
import rca201.device.hours.OpeningHours;
import rca201.io.staff.internal.StaffSettings;

/** Lays staff settings over the config that the device started with. */
public interface StaffLayer {
  /**
   * What to run.
   *
   * @param program the program at a start, which saved settings may replace
   * @param normal the program without saved settings
   * @param lasting the settings beneath every scene
   */
  record Show(Program program, Program normal, OpeningHours hours, Settings lasting) {}

  /** Where the settings are kept, if anywhere. */
  @Nullable Path file();

  /**
   * Checks the settings as it would the config's own lines.
   *
   * @param overSaved whether they are newer than the saved settings, and so take precedence
   */
  Show over(StaffSettings staff, boolean overSaved, Notices notices);

  /** What the config gives for each staff setting, or else its default. */
  Map<String, List<String>> configured();
}
