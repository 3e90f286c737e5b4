package rca201.host.serial;

import static java.util.stream.Collectors.joining;

import com.fazecast.jSerialComm.SerialPort;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.link.FrameReader;
import rca201.core.link.Message;
import rca201.core.link.Message.ForeignHello;
import rca201.core.link.Message.Hello;
import rca201.io.cli.FaultException;
import rca201.io.cli.Threads;
import rca201.io.serial.Line;
import rca201.io.serial.SerialLine;
import rca201.io.serial.SocketLine;

/** Finds the device among the serial ports, and finds it again when its adapter is renumbered. */
public final class Ports {
  /** A hello comes each second, but may have to wait behind a long frame. */
  private static final long LISTEN_NANOS = 2_500_000_000L;

  /**
   * A serial port.
   *
   * @param adapter what tells its USB adapter from others, or empty if it is not on USB
   */
  public record Info(String path, String description, String adapter) {}

  /** What was heard on a port: a device's hello, or else why not. */
  public record Probe(Info port, @Nullable Message hello, String remark) {}

  private final Supplier<List<Info>> listing;
  private final int baud;

  public Ports(int baud) {
    this(Ports::ofThisMachine, baud);
  }

  Ports(Supplier<List<Info>> listing, int baud) {
    this.listing = listing;
    this.baud = baud;
  }

  private static List<Info> ofThisMachine() {
    SerialLine.loadLibrary();
    return Arrays.stream(SerialPort.getCommPorts())
        // macOS lists each port twice, and opening the "tty." twin waits for a carrier.
        .filter(
            port ->
                !port.getSystemPortName().startsWith("tty.")
                    && !port.getSystemPortName().contains("Bluetooth"))
        .filter(port -> !isConsole(port.getSystemPortName()))
        .map(
            port ->
                new Info(
                    port.getSystemPortPath(),
                    port.getPortDescription(),
                    port.getVendorID() <= 0
                        ? ""
                        : port.getVendorID()
                            + ":"
                            + port.getProductID()
                            + ":"
                            + port.getSerialNumber()))
        .toList();
  }

  /** Opening the kernel's own console would change its speed and take its input. */
  private static boolean isConsole(String name) {
    try {
      return List.of(
              Files.readString(Path.of("/sys/class/tty/console/active")).strip().split(" ", -1))
          .contains(name);
    } catch (IOException notLinux) {
      return false;
    }
  }

  /** Listens on every port at once. Nothing is written to any of them. */
  public List<Probe> probeAll() {
    return probe(listing.get());
  }

  private List<Probe> probe(List<Info> ports) {
    List<CompletableFuture<Probe>> probes =
        ports.stream()
            .map(
                port ->
                    CompletableFuture.supplyAsync(
                        () -> probe(port), work -> Threads.start("probe", work)))
            .toList();
    return probes.stream().map(CompletableFuture::join).toList();
  }

  private Probe probe(Info port) {
    FrameReader frames = new FrameReader();
    List<Message> hellos = new ArrayList<>();
    try (Line line = SerialLine.open(port.path(), baud)) {
      byte[] buffer = new byte[4096];
      for (long start = System.nanoTime();
          hellos.isEmpty() && System.nanoTime() - start < LISTEN_NANOS; ) {
        frames.accept(
            buffer,
            line.read(buffer),
            message -> {
              if (message instanceof Hello || message instanceof ForeignHello) {
                hellos.add(message);
              }
            });
      }
    } catch (IOException | FaultException e) {
      return new Probe(port, null, FaultException.reason(e) + ".");
    }
    return hellos.isEmpty()
        ? new Probe(
            port,
            null,
            frames.damagedFrames() > 0 ? "Only noise; is --baud the same as link.baud?" : "Silent.")
        : new Probe(port, hellos.get(0), "");
  }

  /** The one port that has a device. */
  public String find() {
    List<Probe> probes = probeAll();
    List<String> found =
        probes.stream()
            .filter(probe -> probe.hello() != null)
            .map(probe -> probe.port().path())
            .toList();
    if (found.size() > 1) {
      throw new BadInputException(
          "There are devices on " + String.join(" and ", found) + ". Choose one with --port.");
    }
    return found.stream()
        .findFirst()
        .orElseThrow(
            () ->
                new FaultException(
                    "No device was heard on any serial port. Check the cable and that the Pi is on,"
                        + " name the port with --port, or try 'rca201 demo'."
                        + probes.stream()
                            .map(probe -> "\n  " + probe.port().path() + ": " + probe.remark())
                            .collect(joining())));
  }

  /** Opens a port each time it is asked: the named one, or wherever its device has moved to. */
  public Supplier<Line> following(@Nullable String named) {
    if (named != null && named.startsWith(SocketLine.PREFIX)) {
      return () -> SocketLine.open(named);
    }
    return new Supplier<>() {
      private @Nullable String path = named;
      private String adapter = "";
      private boolean openedBefore;

      @Override
      public Line get() {
        if (named == null) {
          // The search goes by what is heard, so it also leaves a port that has gone silent.
          path = find();
        } else if (openedBefore && !adapter.isEmpty() && !adapter.equals(adapterOf(named))) {
          path =
              probe(listing.get().stream().filter(port -> port.adapter().equals(adapter)).toList())
                  .stream()
                  .filter(probe -> probe.hello() != null)
                  .map(probe -> probe.port().path())
                  .findFirst()
                  .orElse(named);
        } else {
          path = named;
        }
        Line line = SerialLine.open(path, baud);
        adapter = openedBefore ? adapter : adapterOf(path);
        openedBefore = true;
        return line;
      }
    };
  }

  private String adapterOf(String path) {
    return listing.get().stream()
        .filter(port -> isSame(port.path(), path))
        .map(Info::adapter)
        .findFirst()
        .orElse("");
  }

  /** Whether two names, which may be links such as those in /dev/serial/by-id, are of one port. */
  static boolean isSame(String one, String other) {
    return canonical(one).equals(canonical(other));
  }

  static String canonical(String port) {
    if (port.startsWith(SocketLine.PREFIX)) {
      return SocketLine.PREFIX
          + new File(port.substring(SocketLine.PREFIX.length())).toURI().normalize().getPath();
    }
    if (File.separatorChar == '\\') {
      return port.substring(port.lastIndexOf('\\') + 1).toUpperCase(Locale.ROOT);
    }
    try {
      return new File(port.contains("/") || port.equals(Relay.DEMO) ? port : "/dev/" + port)
          .getCanonicalPath();
    } catch (IOException e) {
      return port;
    }
  }
}
