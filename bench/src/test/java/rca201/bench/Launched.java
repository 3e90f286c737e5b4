package rca201.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rca201.testing.Machine;

/** A whole process, started as a user would start it, and what the kernel says that it used. */
final class Launched implements AutoCloseable {
  static final Path HOST = Machine.ROOT.resolve("bin/rca201");
  static final Path DEVICE = Machine.ROOT.resolve("bin/rca201-device");

  private static final int MOST_OUTPUT_KEPT = 10_000_000;

  final long startNanos;
  private final Process process;
  private final Path output;
  private double peakMegabytes;
  private double seconds;

  Launched(Path folder, Map<String, String> environment, Object... command) throws IOException {
    output = Files.createTempFile(folder, "out", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().putAll(environment);
    startNanos = System.nanoTime();
    process = builder.start();
  }

  static Launched run(Path folder, Object... command) throws Exception {
    return new Launched(folder, Map.of(), command).finished();
  }

  /** Of three runs, the one that took the middle time. */
  static Launched median(Path folder, Object... command) throws Exception {
    List<Launched> runs = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      runs.add(run(folder, command));
    }
    runs.sort(Comparator.comparingDouble(Launched::seconds));
    return runs.get(1);
  }

  /** Asks the dashboard that it has started. */
  byte[] fetch(String path) throws IOException {
    String url = output().replaceFirst("(?s).*Dashboard: (\\S+).*", "$1");
    try (InputStream answer = URI.create(url + path).toURL().openStream()) {
      return answer.readAllBytes();
    }
  }

  Launched finished() throws Exception {
    return finishedWith(0);
  }

  Launched finishedWith(int status) throws Exception {
    while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
      peakMegabytes();
    }
    seconds = (System.nanoTime() - startNanos) / 1e9;
    assertThat(process.exitValue()).withFailMessage(this::failure).isEqualTo(status);
    if (Files.size(output) > MOST_OUTPUT_KEPT) {
      Files.writeString(output, "");
    }
    return this;
  }

  private String failure() {
    try {
      return "It ended with status " + process.exitValue() + ": " + output();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String output() throws IOException {
    return Files.readString(output);
  }

  double seconds() {
    return seconds;
  }

  double peakMegabytes() {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      peakMegabytes = peak.find() ? Long.parseLong(peak.group(1)) * 1024 / 1e6 : peakMegabytes;
    } catch (IOException ended) {
      // The last reading stands.
    }
    return peakMegabytes;
  }

  double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
