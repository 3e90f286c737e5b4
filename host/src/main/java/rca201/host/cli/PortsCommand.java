package rca201.host.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import rca201.core.input.Words;
import rca201.core.link.Message.ForeignHello;
import rca201.core.link.Message.Hello;
import rca201.host.serial.Ports;
import rca201.io.cli.Cli;

@Command(
    name = "ports",
    description =
        "Lists the serial ports, and says which has a device. It opens each port for a few seconds"
            + " and sends nothing, but opening a port sets its baud rate and resets an Arduino. It"
            + " skips Bluetooth ports, and ports that it can see are in use. Without --port, record"
            + " and send search in the same way.",
    footer = {"", "Examples:", "  rca201 ports", "  rca201 ports --baud 921600"})
final class PortsCommand extends HostCommand {
  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The speed to listen at (default: 115200).")
  private @Nullable String baud;

  @Override
  public Integer call() {
    List<Ports.Probe> probes = new Ports(PortOptions.baud(baud)).probeAll();
    if (probes.isEmpty()) {
      print(
          "There are no serial ports. Plug in the USB cable; if a CH340 adapter stays missing"
              + " on Linux, the braille service brltty has claimed it: sudo apt remove brltty.");
    }
    for (Ports.Probe probe : probes) {
      String heard = probe.remark();
      if (probe.hello() instanceof Hello hello) {
        heard = "An rca201 device: " + hello.settings().physics().describe() + ".";
      } else if (probe.hello() instanceof ForeignHello foreign) {
        String advice = "; install a newer rca201.";
        heard = "An rca201 device of protocol version " + foreign.version() + advice;
      }
      Ports.Info port = probe.port();
      print(port.path() + " (" + Words.printable(port.description()) + "): " + heard);
    }
    return Cli.DONE;
  }
}
