package rca201.device.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import rca201.device.config.DeviceConfig;
import rca201.device.doctor.Doctor;
import rca201.device.doctor.Finding;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.io.cli.Cli;

@Command(
    name = "doctor",
    description =
        "Says what is wrong with this Pi for the given config, and how to fix it. Exits 3 if a"
            + " check fails.",
    footer = {
      "",
      "Examples:",
      "  sudo rca201-device doctor",
      "  rca201-device doctor --config exhibit.toml"
    })
final class DoctorCommand implements Callable<Integer> {
  @Mixin private ConfigOptions options;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    DeviceConfig config = options.read(new Notices(spec.commandLine().getErr()::println));
    String user = options.isInstalled() ? "rca201" : System.getProperty("user.name");
    List<Finding> findings = Doctor.examine(Board.local(), config, user);
    findings.forEach(spec.commandLine().getOut()::println);
    return findings.stream().anyMatch(finding -> finding.grade() == Finding.Grade.FAIL)
        ? Cli.FAULT
        : Cli.DONE;
  }
}
