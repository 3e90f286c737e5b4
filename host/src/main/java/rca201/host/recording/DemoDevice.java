package rca201.host.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.host.serial.Relay;
import rca201.io.cli.FaultException;
import rca201.io.cli.Threads;
import rca201.io.serial.Line;
import rca201.io.serial.Link;
import rca201.io.serial.StreamLine;

/**
 * The real device program with no LEDs, in a process of its own, linked by its standard streams.
 */
public final class DemoDevice implements Recording.Device, AutoCloseable {
  private static final int MOST_LINES_KEPT = 6;

  private final Change settings;
  private @Nullable Process process;

  /** The end of what the device has written to standard error. */
  private final Deque<String> lastWords = new ConcurrentLinkedDeque<>();

  private @Nullable Thread listener;

  public DemoDevice(Change settings) {
    this.settings = settings;
  }

  @Override
  public Line open() {
    String entropy = Files.isReadable(Path.of("/dev/hwrng")) ? "/dev/hwrng" : "system";
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // Standard output is the link, so the JVM's own warnings must go elsewhere.
                "-XX:+DisplayVMOutputToStderr",
                "-Xlog:disable",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx96m",
                "-XX:+ExitOnOutOfMemoryError",
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                "-cp",
                System.getProperty("java.class.path"),
                "rca201.device.cli.DeviceMain",
                "run",
                "--set",
                "link.port=stdio",
                "--set",
                "display.type=none",
                "--set",
                "entropy.source=" + entropy));
    settings
        .texts()
        .forEach(
            (key, value) ->
                command.addAll(
                    List.of(
                        "--set",
                        (key.equals(Key.SCENE.text()) ? "scenes.start" : "chain." + key)
                            + "="
                            + value)));
    try {
      Process started = new ProcessBuilder(command).start();
      process = started;
      listener = Threads.start("demo errors", () -> keepLastWords(started));
      return new StreamLine(
          "the demo's device", started.getInputStream(), started.getOutputStream());
    } catch (IOException e) {
      throw new FaultException(
          "Cannot start the demo's device: " + FaultException.reason(e) + ".", e);
    }
  }

  private void keepLastWords(Process device) {
    try (BufferedReader errors = device.errorReader(UTF_8)) {
      for (String line = errors.readLine(); line != null; line = errors.readLine()) {
        lastWords.add(line);
        if (lastWords.size() > MOST_LINES_KEPT) {
          lastWords.remove();
        }
      }
    } catch (IOException closed) {
      // What it had said is kept.
    }
  }

  @Override
  public int bytesPerSecond() {
    return Link.PIPE_BYTES_PER_SECOND;
  }

  @Override
  public String relayName(Line line) {
    return Relay.DEMO;
  }

  @Override
  public boolean mayReturn() {
    return false;
  }

  @Override
  public void stop() {
    if (process != null) {
      // By its handle, which leaves the pipes open for its last steps.
      process.toHandle().destroy();
      process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join();
    }
  }

  /** Throws if the device ended other than by being asked to. */
  public void requireCleanEnd() {
    if (process != null
        && listener != null
        && !process.isAlive()
        && !Set.of(0, 130, 143).contains(process.exitValue())) {
      Threads.join(listener, Duration.ofSeconds(1));
      throw new FaultException(
          "The demo's device stopped by itself, with status "
              + process.exitValue()
              + ". It said:\n"
              + String.join("\n", lastWords));
    }
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly();
    }
  }
}
