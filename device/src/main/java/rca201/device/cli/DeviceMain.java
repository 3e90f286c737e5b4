package rca201.device.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import rca201.device.setup.SetupCommand;
import rca201.io.cli.Cli;

/** The Raspberry Pi program. */
@Command(
    name = "rca201-device",
    mixinStandardHelpOptions = true,
    abbreviateSynopsis = true,
    sortOptions = false,
    versionProvider = Cli.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    description = "Runs the rule-201 cellular automaton on LEDs, and sends every step to a host.",
    subcommands = {
      RunCommand.class,
      TestPatternCommand.class,
      SetupCommand.class,
      DoctorCommand.class,
      CommandLine.HelpCommand.class
    },
    footer = {
      "",
      "Examples:",
      "  sudo rca201-device setup",
      "  rca201-device run --config wiring/ws2812-strip.toml",
      "  rca201-device run --set display.type=terminal --set link.port=none"
    })
public final class DeviceMain {
  private DeviceMain() {}

  public static void main(String[] args) {
    Cli.main(new DeviceMain(), args);
  }
}
