package rca201.host.serial.internal;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import rca201.core.input.BadInputException;
import rca201.core.link.Message.Ack;
import rca201.io.cli.FaultException;
import rca201.io.staff.internal.StaffSettings;

/**
 * Sends staff orders to a device. Each gives the device's report; docs/protocol.md describes both.
 */
public final class StaffLink {
  /**
   * {@code scenes} has each scene's caption, if it has one, and {@code days} each day's periods.
   */
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Report(
      String settings,
      String whyNotLasting,
      boolean savedAreNewer,
      long overrideSeconds,
      Map<String, List<String>> configured,
      Map<String, List<String>> scenes,
      Map<String, List<String>> days) {
    public StaffSettings parsed() {
      return StaffSettings.parse("The device's settings", settings);
    }
  }

  private static final ObjectMapper JSON = new ObjectMapper();
  private final Function<Map<String, String>, Ack> device;

  public StaffLink(Function<Map<String, String>, Ack> device) {
    this.device = device;
  }

  public Report show() {
    return ask(Map.of("staff", "show"));
  }

  /** Changes nothing, but the report's days are those of these settings. */
  public Report check(StaffSettings settings) {
    return ask(Map.of("staff", "check", "settings", settings.toml()));
  }

  /** Refused unless the device still has the settings that were last seen. */
  public Report change(StaffSettings seen, StaffSettings settings) {
    return ask(Map.of("staff", "set", "settings", settings.toml(), "revision", seen.revision()));
  }

  /** Replaces the settings with those of a file, less its words. Complaints name its lines. */
  public Report load(String name, String toml) {
    StaffSettings all = StaffSettings.parse(name, toml);
    try {
      return ask(Map.of("staff", "set", "settings", all.part(false).toml()));
    } catch (BadInputException refusal) {
      String why = String.valueOf(refusal.getMessage());
      throw all.values().keySet().stream()
          .filter(key -> why.startsWith(key + ": "))
          .findFirst()
          .map(key -> refusal.at(all.placeOf(key)))
          .orElse(refusal);
    }
  }

  /** A time of 0 ends the override. */
  public Report override(boolean lit, String time) {
    return ask(Map.of("staff", lit ? "light" : "dark", "for", time));
  }

  public Report resume() {
    return ask(Map.of("staff", "resume"));
  }

  private Report ask(Map<String, String> order) {
    Ack ack = device.apply(order);
    if (!ack.applied()) {
      throw new BadInputException(
          ack.refusal().startsWith("Unknown setting")
              ? "The device's program is too old for staff settings, and nothing was changed."
                  + " Install a newer rca201 on the Pi."
              : ack.refusal());
    }
    try {
      return JSON.readValue(ack.refusal(), Report.class);
    } catch (JsonProcessingException e) {
      throw new FaultException(
          "The device's answer cannot be read. Install the same rca201 on both ends.", e);
    }
  }
}
