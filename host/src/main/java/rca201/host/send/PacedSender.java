package rca201.host.send;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import rca201.core.scene.Change;
import rca201.core.scene.Settings;
import rca201.io.cli.FaultException;
import rca201.io.file.TextLines;

/** Sends the entries of a file one by one, each when the one before has had its time. */
public final class PacedSender {
  private final DeviceContact device;
  private final Change flags;
  private final boolean loops;
  private final PrintWriter err;
  private OptionalLong bootWithFlags = OptionalLong.empty();
  private long dueNanos = System.nanoTime();

  /** {@code flags} go with the first entry of each boot, so that a refusal leaves both undone. */
  public PacedSender(DeviceContact device, Change flags, boolean loops, PrintWriter err) {
    this.device = device;
    this.flags = flags;
    this.loops = loops;
    this.err = err;
  }

  public void stream(Path file, Settings before, Duration usualStay) {
    stream(file, before, usualStay, () -> {});
  }

  /** The same, with something to do once the last entry has been sent for the first time. */
  public void stream(Path file, Settings before, Duration usualStay, Runnable afterFirstPass) {
    boolean rereads = Files.isRegularFile(file);
    if (rereads) {
      // A slip on the last line must not leave the device half-way through the file.
      read(file, new SendFile(before, usualStay, (label, change, stay) -> {}, err::println));
    }
    SendFile sending =
        new SendFile(before, usualStay, this::send, rereads ? note -> {} : err::println);
    read(file, sending);
    afterFirstPass.run();
    while (loops) {
      read(file, sending);
    }
  }

  private static void read(Path file, SendFile reader) {
    try (TextLines lines =
        file.toString().equals("-")
            ? new TextLines("standard input", System.in)
            : TextLines.open(file)) {
      reader.read(lines);
    }
  }

  private void send(String label, Change change, Duration stay) {
    while (dueNanos - System.nanoTime() > 0) {
      LockSupport.parkNanos(dueNanos - System.nanoTime());
    }
    for (boolean first = true; !attempt(change, stay, first); first = false) {
      device.requireLink();
    }
    err.println("Sent " + label);
  }

  /** A loop outlasts a device that does not answer; anything else throws. */
  private boolean attempt(Change change, Duration stay, boolean first) {
    dueNanos = System.nanoTime() + stay.toNanos();
    OptionalLong boot = OptionalLong.of(device.awaitHello().boot());
    try {
      device.send(first && boot.equals(bootWithFlags) ? change : flags.then(change));
      bootWithFlags = boot;
      return true;
    } catch (FaultException e) {
      if (!loops) {
        throw e;
      }
      if (first) {
        err.println(e.getMessage() + " Trying again until it is back.");
      }
      return false;
    }
  }
}
