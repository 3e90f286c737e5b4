package rca201.host.serial;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rca201.core.link.FrameReader;
import rca201.core.link.Message.Hello;
import rca201.host.serial.Ports.Info;
import rca201.host.serial.Ports.Probe;
import rca201.io.cli.FaultException;
import rca201.io.serial.Line;

/**
 * Opens the device's serial port, and finds it again after it has been lost or renumbered.
 *
 * <p>It remembers the USB adapter and the boot that it last heard, and reconnects only to that
 * adapter or that device. Ports that were present beside the device are not probed again, because
 * opening a port can disturb whatever is on it.
 */
final class PortFollower implements Supplier<Line> {
  private static final long LONGEST_REST_MILLIS = 60_000;

  /** A restarted device's uptime may exceed the time since its last hello by this much. */
  private static final long SLACK_MILLIS = 2000;

  private record Heard(long boot, long wallMillis) {}

  private final @Nullable String named;
  private final Supplier<List<Info>> listing;
  private final PortProber prober;

  /** This is the wall clock, because the monotonic clock stops while a laptop sleeps. */
  private final LongSupplier wallClock;

  private final Set<Info> otherPorts = new HashSet<>();
  private @Nullable Info home;
  private boolean justLost;
  private boolean wasUnplugged;
  private volatile @Nullable Heard heard;
  private @Nullable Search lastSearch;

  /** The last results of probing some ports, and when the unsuccessful search of them began. */
  private record Search(List<Info> ports, List<Probe> probes, long firstMillis, long endedMillis) {}

  PortFollower(
      @Nullable String named,
      Supplier<List<Info>> listing,
      PortProber prober,
      LongSupplier wallClock) {
    this.named = named;
    this.listing = listing;
    this.prober = prober;
    this.wallClock = wallClock;
  }

  @Override
  public Line get() {
    List<Info> present = listing.get();
    String path =
        home != null
            ? wayBack(home, present)
            : named != null ? named : Ports.theOneDevice(search(present));
    Line line = prober.open(path);
    Info found = at(path, present).orElse(new Info(path, "", ""));
    home = found;
    present.stream().filter(port -> !port.equals(found)).forEach(otherPorts::add);
    justLost = true;
    wasUnplugged = false;
    lastSearch = null;
    return new HelloTrackingLine(line);
  }

  private static Optional<Info> at(String path, List<Info> present) {
    return present.stream().filter(port -> Ports.isSame(port.path(), path)).findFirst();
  }

  private String wayBack(Info home, List<Info> present) {
    if (home.adapter().isEmpty()) {
      return requireNonNullElse(named, home.path());
    }
    List<Info> alike =
        present.stream().filter(port -> port.adapter().equals(home.adapter())).toList();
    // Forgets unplugged ports, because another device may appear under the same name.
    otherPorts.retainAll(present);
    if (justLost) {
      justLost = false;
      present.stream().filter(port -> !alike.contains(port)).forEach(otherPorts::add);
    }
    wasUnplugged |= !alike.contains(home);
    if (named != null && at(named, alike).isPresent()) {
      return named;
    }
    if (alike.size() == 1
        && !otherPorts.containsAll(alike)
        && (!wasUnplugged || hasSerialNumber(home))) {
      return alike.get(0).path();
    }
    List<Info> candidates =
        (named == null ? present : alike)
            .stream().filter(port -> !otherPorts.contains(port)).toList();
    for (Probe probe : search(candidates)) {
      boolean isAlike = alike.contains(probe.port());
      if (probe.hello() instanceof Hello hello && isTheDevice(hello, isAlike)) {
        return probe.port().path();
      }
      // A silent adapter of the same make stays a candidate, as the Pi may still be off.
      if (probe.hello() != null || !isAlike) {
        otherPorts.add(probe.port());
      }
    }
    if (named != null) {
      return named;
    }
    throw new FaultException(
        "The device that was on "
            + home.path()
            + " has not returned. Plug it in again. To use another device, restart this command.");
  }

  /** Cheap adapters have no serial number, so all adapters of one make look alike. */
  private static boolean hasSerialNumber(Info port) {
    return !port.adapter().matches("(?i).*:(unknown|null|0*1?)");
  }

  /** Whether a hello is from the same boot, or from a new boot on an adapter of the same make. */
  private boolean isTheDevice(Hello hello, boolean adapterIsAlike) {
    Heard last = heard;
    if (last == null) {
      return adapterIsAlike;
    }
    long lostForMillis = wallClock.getAsLong() - last.wallMillis();
    return hello.boot() == last.boot()
        || (adapterIsAlike && hello.uptimeMillis() <= lostForMillis + SLACK_MILLIS);
  }

  /** Probes the ports, but less and less often, because each opening disturbs a port. */
  private List<Probe> search(List<Info> ports) {
    long now = wallClock.getAsLong();
    Search last = lastSearch;
    if (last != null && (!last.ports().equals(ports) || now < last.endedMillis())) {
      last = null;
    }
    if (last != null
        && now - last.endedMillis()
            < Math.min(LONGEST_REST_MILLIS, (now - last.firstMillis()) / 4)) {
      return last.probes();
    }
    List<Probe> probes = prober.probe(ports);
    lastSearch =
        new Search(ports, probes, last == null ? now : last.firstMillis(), wallClock.getAsLong());
    return probes;
  }

  /** Wraps a line to note the device's hello messages, by which it can be recognised later. */
  private final class HelloTrackingLine implements Line {
    private final Line line;
    private final FrameReader frames = new FrameReader();

    HelloTrackingLine(Line line) {
      this.line = line;
    }

    @Override
    public String name() {
      return line.name();
    }

    @Override
    public int read(byte[] into) throws IOException {
      int count = line.read(into);
      frames.accept(
          into,
          count,
          message -> {
            if (message instanceof Hello hello) {
              heard = new Heard(hello.boot(), wallClock.getAsLong());
            }
          });
      return count;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      line.write(bytes);
    }

    @Override
    public void close() {
      line.close();
    }
  }
}
