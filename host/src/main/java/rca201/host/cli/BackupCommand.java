package rca201.host.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rca201.core.input.Numbers;
import rca201.host.log.LogBackup;
import rca201.io.cli.Cli;

@Command(
    name = "backup",
    description = "Copies a whole log into a single file, even while it is being written.",
    footer = {
      "",
      "Examples:",
      "  rca201 backup run.db --out monday.db",
      "  rca201 backup --salvage damaged.db --out saved.db"
    })
final class BackupCommand extends HostCommand implements OpensLog {
  @Parameters(paramLabel = "RUN", description = "The log.")
  private Path file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The copy. It may replace an earlier backup of this log, and nothing else.")
  private Path out;

  @Option(
      names = "--salvage",
      description =
          "For a damaged log: copies every block that can be read and replayed, and records the"
              + " rest as gaps.")
  private boolean salvage;

  @Override
  public Integer call() {
    long steps =
        salvage ? LogBackup.salvage(file, out, err()::println) : LogBackup.write(file, out);
    out().println("Copied " + Numbers.counted(steps, "step") + " to " + out + ".");
    return Cli.DONE;
  }
}
