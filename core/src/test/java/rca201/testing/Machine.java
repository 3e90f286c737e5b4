package rca201.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;
import rca201.core.input.Numbers;

/** What tests need of the machine that they run on. */
public final class Machine {
  public static final Path ROOT =
      Path.of(System.getProperty("rca201.root", "..")).toAbsolutePath().normalize();

  private Machine() {}

  /** Skips the test if the need is not met, except on CI, where that is a failure. */
  public static void require(boolean met, String need) {
    assertThat(met || !"true".equals(System.getenv("CI"))).as("CI must provide %s", need).isTrue();
    Assumptions.assumeTrue(met, "needs " + need);
  }

  public static void requireLinux() {
    require(System.getProperty("os.name").equals("Linux"), "Linux");
  }

  /** The first of these programs that is on the PATH. */
  public static Path requireProgram(String... names) {
    Optional<Path> found =
        Arrays.stream(names)
            .flatMap(
                name ->
                    Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), names[0] + " on the PATH");
    return found.orElseThrow();
  }

  /** Builds a C file of the project into a library for LD_PRELOAD, in the given folder. */
  public static Path compile(String source, Path folder) throws Exception {
    requireLinux();
    Path library = folder.resolve("preloaded.so");
    Process gcc =
        new ProcessBuilder(
                requireProgram("gcc").toString(),
                "-Wall",
                "-Wextra",
                "-Werror",
                "-shared",
                "-fPIC",
                "-o",
                library.toString(),
                ROOT.resolve(source).toString())
            .redirectErrorStream(true)
            .start();
    assertThat(gcc.getInputStream()).hasContent("");
    assertThat(gcc.waitFor()).isZero();
    return library;
  }

  /** Waits for a condition. The limit is generous: it ends a hang, and measures nothing. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    // Asking often at first, and then less often, leaves the processor to what is awaited.
    for (long pause = 10; !condition.call(); pause = Math.min(100, pause + 10)) {
      assertThat(System.nanoTime() - deadline).as("waiting for %s", what).isNegative();
      Thread.sleep(pause);
    }
  }

  /** Prints a figure that the docs quote. */
  public static void report(String format, Object... values) {
    System.out.println("MEASURED " + Numbers.format(format, values));
  }
}
