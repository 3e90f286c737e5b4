package rca201.host.cli;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.host.recording.PortDevice;
import rca201.host.recording.Recording;
import rca201.io.cli.Stop;

@Command(
    name = "record",
    description =
        "Logs a device and judges it live. Recording to an existing log continues it, and fetches"
            + " any missing steps from the device.",
    footer = {
      "",
      "Examples:",
      "  rca201 record --out run.db",
      "  rca201 record --port /dev/ttyUSB0 --out run.db --duration 45m",
      "  rca201 record --port unix:/run/rca201-device/link --out run.db --wait"
    })
final class RecordCommand extends HostCommand {
  @Mixin private PortOptions port;
  @Mixin private PageOptions pages;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "RUN",
      description = "The log, such as run.db.")
  private Path out;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stops after this long, such as 45m or 30d (default: at Ctrl-C).")
  private @Nullable String duration;

  @Option(
      names = "--wait",
      description =
          "For unattended use: waits for the port and for the log's disk, sets a damaged log aside,"
              + " and serves the pages whatever happens to the log or the words files.")
  private boolean waits;

  @Option(
      names = "--commit-every",
      paramLabel = "TIME",
      description =
          "How often the log is saved, from 1s (default) to 2m. A longer interval reduces SD-card"
              + " wear, but a power cut can lose that much of the run.")
  private String commitEvery = "1s";

  @Override
  public Integer call() {
    Duration interval = Numbers.duration("--commit-every", commitEvery);
    if (interval.toMillis() < 1000 || interval.compareTo(Duration.ofMinutes(2)) > 0) {
      throw new BadInputException(
          "--commit-every " + Words.quote(commitEvery) + " is out of range. Use 1s to 2m.");
    }
    PortDevice device = new PortDevice(port.opener(), port.bytesPerSecond());
    Recording recording =
        new Recording(out, device, new Stop(duration).onSignals(), err())
            .waiting(waits)
            .committingEvery(interval);
    return conclude(recording.run(pages.checked(err(), false, waits)::serve), out);
  }
}
