package rca201.host.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import rca201.host.cli.Ran;
import rca201.testing.Machine;

/**
 * Runs each command again and again, with its Nth read, write or sync failing once, until it no
 * longer gets as far as N. {@link FailingDiskTest} starts this on the failing disk, beside a
 * device.
 */
final class SingleFailures {
  private static final String BLOCKS =
      "SELECT segment || ' ' || first_step || ' ' || steps || hex(start) || hex(draws) FROM blocks";
  private static final String RECORD = "record --port unix:link --listen none --duration 1100ms";

  /** A recording mostly waits, so several run at once. */
  private static final int AT_ONCE = 6;

  private static final AtomicInteger RUNS = new AtomicInteger();
  private static final ExecutorService THREADS = Executors.newFixedThreadPool(AT_ONCE);

  /** A log to start from, and what SQLite and an undisturbed 'check' find in it. */
  private record Start(String name, List<String> blocks, String verdict) {
    static Start of(String name) throws Exception {
      Path log = copy(name, "clean-" + name);
      if (!Files.exists(log)) {
        return new Start(name, List.of(), "");
      }
      String verdict = Ran.rca201("check", log).ok().out();
      return new Start(name, Ran.sql(log, BLOCKS), verdict);
    }
  }

  private enum Outcome {
    NOT_REACHED,
    SUCCEEDED,
    REPORTED
  }

  private SingleFailures() {}

  /** Takes the mean distance from one N to the next: for the readers, and for 'record'. */
  public static void main(String[] strides) {
    try {
      runAll(Integer.parseInt(strides[0]), Integer.parseInt(strides[1]));
      System.exit(0);
    } catch (Exception | AssertionError failure) {
      System.err.println(failure);
      System.exit(1);
    }
  }

  private static void runAll(int readersStride, int recordersStride) throws Exception {
    Ran.rca201("simulate", "--sites", 16, "--steps", 20_000, "--seed", 1, "--out", "finished.db")
        .ok();
    Path golden = Machine.ROOT.resolve("host/src/test/resources/golden");
    for (String ending : List.of("", "-wal")) {
      Files.copy(golden.resolve("killed-1.2.0.db" + ending), Path.of("killed.db" + ending));
    }
    Start finished = Start.of("finished");
    Start killed = Start.of("killed");
    for (Start start : List.of(finished, killed)) {
      sweep("check LOG", start, readersStride);
      sweep("backup LOG --out COPY", start, readersStride);
    }
    sweep("backup --salvage LOG --out COPY", killed, 4 * readersStride - 3);
    sweep(RECORD + " --out LOG --wait", killed, recordersStride);
    sweep(RECORD + " --out LOG --wait", Start.of("absent"), recordersStride);
    sweep(RECORD + " --out LOG", finished, recordersStride);
  }

  private static void sweep(String command, Start start, int stride) throws Exception {
    Random random = new Random(201);
    List<Outcome> outcomes = new ArrayList<>();
    for (int last = 0; !outcomes.contains(Outcome.NOT_REACHED); ) {
      List<Callable<Outcome>> runs = new ArrayList<>();
      while (runs.size() < AT_ONCE) {
        last += 1 + random.nextInt(2 * stride - 1);
        int failing = last;
        runs.add(() -> run(command, start, failing));
      }
      for (Future<Outcome> run : THREADS.invokeAll(runs)) {
        outcomes.add(run.get());
      }
    }
    outcomes.removeIf(Outcome.NOT_REACHED::equals);
    assertThat(outcomes).as("runs of '%s' that met a failure", command).isNotEmpty();
    Machine.report(
        "%s, %s log: %d failures, of which %d ended in status 3",
        command.replace(RECORD, "record"),
        start.name(),
        outcomes.size(),
        outcomes.stream().filter(Outcome.REPORTED::equals).count());
  }

  private static Path copy(String name, String toFolder) throws Exception {
    Path log = Files.createDirectory(Path.of(toFolder)).resolve("run.db");
    for (String ending : List.of("", "-wal")) {
      if (Files.exists(Path.of(name + ".db" + ending))) {
        Files.copy(Path.of(name + ".db" + ending), Path.of(log + ending));
      }
    }
    return log;
  }

  private static Outcome run(String command, Start start, int failing) throws Exception {
    int run = RUNS.incrementAndGet();
    // The folder fails only while it has that name, so that the test's own reading does not count.
    Path log = copy(start.name(), "run-" + run);
    Path disk = Files.move(log.getParent(), Path.of("fail-" + run + "-" + failing));
    String line = command.replace("LOG", disk + "/run.db").replace("COPY", disk + "/copy.db");
    Ran ran = Ran.rca201((Object[]) line.split(" "));
    Path folder = Files.move(disk, log.getParent());

    String what = line + " on a " + start.name() + " log said:\n" + ran.err() + ran.out();
    boolean reached = Files.exists(folder.resolve("failed"));
    assertThat(ran.status()).as(what).isIn(0, reached ? 3 : 0);
    assertThat(what).doesNotContain("is damaged", "corrupt", "not an rca201 log", "set aside");
    assertThat(folder.toFile().list())
        .as(what)
        .noneMatch(name -> name.matches(".*(damaged|stale).*"));
    if (ran.status() == 3) {
      assertThat(ran.err()).as(what).containsAnyOf("the disk failed", "Input/output error");
    } else if (command.startsWith("check")) {
      assertThat(ran.out()).as(what).isEqualTo(start.verdict());
    } else if (command.startsWith("backup")) {
      assertThat(Ran.sql(folder.resolve("copy.db"), BLOCKS))
          .as(what)
          .hasSameElementsAs(start.blocks());
    } else {
      assertThat(Ran.stepsIn(log)).as(what).isPositive();
      assertThat(Ran.rca201("check", log).ok().out()).as(what).contains(" 0 missing");
    }
    if (!start.blocks().isEmpty()) {
      assertThat(Ran.sql(log, BLOCKS)).as(what).containsAll(start.blocks());
    }
    if (Files.exists(log)) {
      assertThat(Ran.sql(log, "PRAGMA integrity_check")).as(what).containsExactly("ok");
    }
    return !reached
        ? Outcome.NOT_REACHED
        : ran.status() == 0 ? Outcome.SUCCEEDED : Outcome.REPORTED;
  }
}
