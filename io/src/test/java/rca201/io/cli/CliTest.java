package rca201.io.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import rca201.core.input.BadInputException;
import rca201.testing.Child;
import rca201.testing.Machine;

class CliTest {
  @TempDir Path folder;

  @Command(name = "fails")
  record Failing(Runnable work) implements Runnable {
    @Override
    public void run() {
      work.run();
    }
  }

  /** Fills the heap on another thread, while its own would wait for ever. */
  static final class Hoarder {
    private static final List<long[]> HOARD = new ArrayList<>();

    private Hoarder() {}

    public static void main(String[] args) {
      Runnable hoard =
          () -> {
            while (true) {
              HOARD.add(new long[1000]);
            }
          };
      Cli.main(
          new Failing(
              () -> {
                new Thread(hoard).start();
                new Stop(null).await(Duration.ofDays(1));
              }),
          args);
    }
  }

  private static String outcomeOf(Runnable work) {
    StringWriter err = new StringWriter();
    int status =
        Cli.run(new Failing(work), new PrintWriter(new StringWriter()), new PrintWriter(err));
    return status + " " + err;
  }

  private static String outcomeOfThrowing(Throwable thrown) {
    return outcomeOf(
        () -> {
          if (thrown instanceof Error error) {
            throw error;
          }
          throw (RuntimeException) thrown;
        });
  }

  @Test
  void noFailureExitsWithTheStatusOfAVerdict() {
    assertThat(outcomeOf(() -> {})).isEqualTo("0 ");
    assertThat(outcomeOfThrowing(new BadInputException("Mend it.")))
        .isEqualToIgnoringNewLines("2 Mend it.");
    assertThat(outcomeOfThrowing(new FaultException("Plug it in.")))
        .isEqualToIgnoringNewLines("3 Plug it in.");
    assertThat(outcomeOfThrowing(new IllegalStateException())).startsWith("3 This is a fault");
    assertThat(outcomeOfThrowing(new StackOverflowError())).startsWith("3 This is a fault");
    assertThat(outcomeOfThrowing(new CompletionException(new OutOfMemoryError())))
        .startsWith("3 Java could not go on: it is out of memory");
  }

  @Test
  void anyThreadThatRunsOutOfMemoryEndsTheProcess() throws Exception {
    try (Child child =
        new Child(
            folder, Map.of("JAVA_TOOL_OPTIONS", "-Xmx16m"), Hoarder.class.getName(), List.of())) {
      assertThat(child.exitStatus()).isEqualTo(Cli.FAULT);
      assertThat(child.err()).contains("out of memory", "-Xmx");
    }
  }

  /** Prints far more than a pipe holds. */
  @Command(name = "prints")
  static final class Printer implements Runnable {
    @Spec CommandSpec spec;

    public static void main(String[] args) {
      Cli.main(new Printer(), args);
    }

    @Override
    public void run() {
      spec.commandLine().getOut().print("line\n".repeat(200_000));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "> /dev/full,3,Cannot write to standard output: No space left",
    "| head -n 1,0,",
    "> whole.txt,0,"
  })
  void outputThatIsLostIsAFaultButAClosedPipeIsNot(String redirection, int status, String words)
      throws Exception {
    Machine.requireLinux();
    List<String> command =
        new ArrayList<>(List.of("bash", "-o", "pipefail", "-c", "\"$@\" " + redirection, "bash"));
    command.addAll(
        Child.java(System.getProperty("java.class.path"), Printer.class.getName(), List.of()));
    try (Child child = new Child(folder, Map.of("LC_ALL", "C"), command)) {
      assertThat(child.exitStatus()).isEqualTo(status);
      assertThat(child.err()).matches(words == null ? "" : words + ".*\n");
    }
  }
}
