package rca201.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One of our programs in a process of its own, with its output in files. */
public final class Child implements AutoCloseable {
  public static final String DEVICE = "rca201.device.cli.DeviceMain";
  public static final String HOST = "rca201.host.cli.HostMain";

  static final List<String> JAVA =
      List.of(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          // Java would note on standard output that an archive of classes no longer fits.
          "-Xlog:disable",
          "--enable-native-access=ALL-UNNAMED",
          "-Drca201.root=" + Machine.ROOT);

  private final Process process;
  private final Path out;
  private final Path err;

  /** Runs in the given folder, on the tests' class path. */
  public Child(
      Path folder, Map<String, String> environment, String mainClass, List<String> arguments)
      throws IOException {
    this(folder, environment, java(System.getProperty("java.class.path"), mainClass, arguments));
  }

  /** Runs any command. */
  public Child(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    Machine.require(File.separatorChar == '/', "a system with SIGTERM");
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  /** The command that runs a main class. */
  public static List<String> java(String classPath, String mainClass, List<String> arguments) {
    List<String> command = new ArrayList<>(JAVA);
    boolean isTheTests = classPath.equals(System.getProperty("java.class.path"));
    command.addAll(
        isTheTests
            ? List.of(SharedClasses.flag(), "-cp", SharedClasses.CLASS_PATH, mainClass)
            : List.of("-cp", classPath, mainClass));
    command.addAll(arguments);
    return command;
  }

  /** Runs a command that files' modes bind, as they do not bind root. */
  public static Child unprivileged(Path folder, List<String> command) throws IOException {
    List<String> whole = new ArrayList<>();
    if (System.getProperty("user.name").equals("root")) {
      whole.add(Machine.requireProgram("setpriv").toString());
      whole.addAll(List.of("--bounding-set=-dac_override", "--inh-caps=-dac_override"));
    }
    whole.addAll(command);
    return new Child(folder, Map.of(), whole);
  }

  public static Child host(Path folder, String... arguments) throws IOException {
    return new Child(folder, Map.of(), HOST, List.of(arguments));
  }

  /** The device running with no config but these assignments. */
  public static Child device(Path folder, Map<String, String> environment, String... assignments)
      throws IOException {
    Path empty = Files.createTempFile(folder, "empty", ".toml");
    List<String> arguments = new ArrayList<>(List.of("run", "--config", empty.toString()));
    Arrays.stream(assignments)
        .forEach(assignment -> arguments.addAll(List.of("--set", assignment)));
    return new Child(folder, environment, DEVICE, arguments);
  }

  public String out() throws IOException {
    return Files.readString(out);
  }

  public String err() throws IOException {
    return Files.readString(err);
  }

  public void awaitErr(String text) throws Exception {
    Machine.await(
        "'" + text + "'",
        () -> {
          boolean alive = process.isAlive();
          assertThat(alive || err().contains(text))
              .as("ended without '%s': %s", text, err())
              .isTrue();
          return err().contains(text);
        });
  }

  /** For a program that takes longer than {@link #exitStatus} waits. */
  public void awaitEnd(int minutes) throws Exception {
    assertThat(process.waitFor(minutes, TimeUnit.MINUTES)).as("ends; so far: %s", err()).isTrue();
  }

  public int exitStatus() throws Exception {
    assertThat(process.waitFor(90, TimeUnit.SECONDS)).as("ends; so far: %s", err()).isTrue();
    assertThat(err()).doesNotContain("\tat ");
    return process.exitValue();
  }

  /** Sends SIGTERM. */
  public int terminate() throws Exception {
    process.destroy();
    return exitStatus();
  }

  /** Sends a signal by its name, such as STOP. */
  public void signal(String name) throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()).start().waitFor())
        .isZero();
  }

  public long pid() {
    return process.pid();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
