package rca201.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import rca201.core.link.FrameReader;
import rca201.core.link.Message;

/**
 * A serial cable made of two real pseudo-terminals, which can be slow, noisy, stalled or pulled.
 */
public final class Cable implements AutoCloseable {
  private static final int READ_WRITE_NO_TERMINAL_NO_BLOCK = 02 | 0400 | 04000;

  private final NativeLibrary libc;
  private final Path deviceEnd;
  private final Path hostEnd;
  private final Random random = new Random(1);
  private final Thread pump;
  private final int bytesPerSecond;
  private int device;
  private int host;
  private volatile double errorRate;
  private volatile boolean stalled;
  private volatile boolean closed;
  private final FrameReader fromDevice = new FrameReader();
  private final AtomicLong stepsSent = new AtomicLong();

  /** A pseudo-terminal ignores its baud rate, so the cable keeps to this one itself. */
  public Cable(Path folder, int baud) throws IOException {
    Machine.requireLinux();
    libc = NativeLibrary.getInstance("c");
    bytesPerSecond = baud / 10;
    deviceEnd = folder.resolve("device-end");
    hostEnd = folder.resolve("host-end");
    device = plug(deviceEnd);
    host = plug(hostEnd);
    pump = new Thread(this::pump, "cable");
    pump.start();
  }

  public String deviceEnd() {
    return deviceEnd.toString();
  }

  public String hostEnd() {
    return hostEnd.toString();
  }

  /** The chance that a byte is changed. */
  public void setErrorRate(double chance) {
    errorRate = chance;
  }

  /** Nobody takes the device's bytes, as on a USB port with no reader. */
  public void setStalled(boolean stall) {
    stalled = stall;
  }

  /** Waits until the device has sent that many more steps, whether or not a host hears them. */
  public void awaitSteps(long more) throws Exception {
    long wanted = stepsSent.get() + more;
    Machine.await("the device's steps", () -> stepsSent.get() >= wanted);
  }

  public synchronized void unplugHost() throws IOException {
    Files.delete(hostEnd);
    call("close", host);
    host = -1;
  }

  public synchronized void plugHost() throws IOException {
    host = plug(hostEnd);
  }

  public synchronized void replugDevice() throws IOException {
    Files.delete(deviceEnd);
    int old = device;
    device = plug(deviceEnd);
    call("close", old);
  }

  private int plug(Path link) throws IOException {
    int master = call("posix_openpt", READ_WRITE_NO_TERMINAL_NO_BLOCK);
    assertThat(List.of(call("grantpt", master), call("unlockpt", master))).containsOnly(0);
    byte[] termios = new byte[256];
    call("tcgetattr", master, termios);
    libc.getFunction("cfmakeraw").invokeVoid(new Object[] {termios});
    call("tcsetattr", master, 0, termios);
    Files.createSymbolicLink(
        link, Path.of(libc.getFunction("ptsname").invokeString(new Object[] {master}, false)));
    return master;
  }

  private void pump() {
    double[] credit = new double[2];
    for (long before = System.nanoTime(); !closed; LockSupport.parkNanos(4_000_000)) {
      long now = System.nanoTime();
      synchronized (this) {
        for (int way = stalled ? 1 : 0; way < 2; way++) {
          // An idle wire saves nothing up, beyond what covers this thread's own lateness.
          credit[way] =
              Math.min(bytesPerSecond / 50.0, credit[way] + (now - before) / 1e9 * bytesPerSecond);
          credit[way] -=
              carry(way == 0 ? device : host, way == 0 ? host : device, (int) credit[way]);
        }
      }
      before = now;
    }
  }

  /** What the far end has no room for is lost, as on a UART. */
  private int carry(int from, int to, int most) {
    byte[] bytes = new byte[Math.max(1, most)];
    int count = Math.max(0, call("read", from, bytes, new NativeLong(most)));
    if (from == device) {
      fromDevice.accept(
          bytes,
          count,
          message ->
              stepsSent.addAndGet(
                  message instanceof Message.Steps steps ? steps.block().steps() : 0));
    }
    for (int i = 0; i < count; i++) {
      bytes[i] = random.nextDouble() < errorRate ? (byte) random.nextInt() : bytes[i];
    }
    call("write", to, bytes, new NativeLong(count));
    return count;
  }

  private int call(String function, Object... arguments) {
    return libc.getFunction(function).invokeInt(arguments);
  }

  @Override
  public synchronized void close() {
    closed = true;
    call("close", device);
    call("close", host);
    device = -1;
    host = -1;
  }
}
