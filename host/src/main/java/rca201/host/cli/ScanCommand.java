package rca201.host.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rca201.core.exact.Physics;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Settings;
import rca201.core.scene.Start;
import rca201.host.analysis.Judge;
import rca201.host.analysis.Verdict;
import rca201.host.log.LogReader;
import rca201.host.log.LogWriter;
import rca201.host.recording.PortDevice;
import rca201.host.recording.Recording;
import rca201.host.replay.Workers;
import rca201.host.report.VerdictText;
import rca201.host.scan.internal.DeviceScan;
import rca201.host.scan.internal.Grid;
import rca201.io.cli.Cli;
import rca201.io.cli.Stop;
import rca201.io.cli.Threads;

@Command(
    name = "scan",
    description =
        "Records the same number of averaged steps at each point of a grid of xi and omega. After"
            + " an interruption, the same command carries on. Exits 1 if the run contradicts the"
            + " theory, and 3 if points still lack steps.",
    footer = {
      "",
      "Examples:",
      "  rca201 scan --xi 0.01..1:5 --omega 0.1,0.3,1 --steps 1e5 --out scan.db",
      "  rca201 scan --simulate --xi 0.01..1:5 --omega 0.01..1:5 --steps 1e6 --out s.db"
    })
final class ScanCommand extends HostCommand implements OpensLog {
  /**
   * Each interruption needs another round. This limit ends a scan whose point can never be
   * completed.
   */
  private static final int MOST_ROUNDS = 100;

  @Mixin private PortOptions port;

  @Option(names = "--simulate", description = "Simulates an ideal device on this computer.")
  private boolean simulates;

  @Option(
      names = "--xi",
      required = true,
      paramLabel = "LIST",
      description = "Such as 0.1,0.3,1, or 0.01..1:5 for five values in equal ratios.")
  private String xi;

  @Option(names = "--omega", required = true, paramLabel = "LIST", description = "Likewise.")
  private String omega;

  @Option(names = "--steps", required = true, paramLabel = "K", description = "At each point.")
  private String steps;

  @Option(names = "--out", required = true, paramLabel = "RUN", description = "The log.")
  private Path out;

  @Option(names = "--rate", paramLabel = "N", description = "Steps a second (default: 10000).")
  private String rate = "10000";

  @Option(
      names = "--sites",
      paramLabel = "N",
      description = "Default: as in the log, or on the device, or 144.")
  private @Nullable String sites;

  @Option(names = "--ends", paramLabel = "ENDS", description = "default or transparent.")
  private String ends = "default";

  @Option(names = "--seed", paramLabel = "S", description = "With --simulate: decides the run.")
  private @Nullable String seed;

  private volatile List<Physics> points = List.of();

  @Override
  public Integer call() {
    Grid grid =
        new Grid(
            Grid.values("--xi", xi),
            Grid.values("--omega", omega),
            Numbers.whole("--steps", steps, 1, 1_000_000_000_000L));
    if (simulates ? port.port != null : seed != null) {
      throw new BadInputException("Give either --port, or --simulate with or without --seed.");
    }
    Change chain =
        Change.NONE.withIfGiven(Key.SITES, sites).with(Key.ENDS, ends).with(Key.RATE, rate);
    points = grid.points(chain, Verdict.NONE, Physics.DEFAULT);
    Stop stop = new Stop(null).onSignals();
    refuseMixing();
    Verdict verdict = simulates ? simulate(grid, chain, stop) : record(grid, chain, stop);
    List<Verdict.Comparison> begun =
        points.stream().flatMap(point -> Grid.at(point, verdict).stream()).toList();
    print(VerdictText.ofScan(begun, verdict));
    int left = grid.stepsLeft(points, verdict).size();
    if (left > 0) {
      err().println("Points that lack steps: " + left + ". Run the same command to carry on.");
    }
    return left > 0 && exitStatus(verdict) == Cli.DONE ? Cli.FAULT : exitStatus(verdict);
  }

  /** Steps already in the log count towards a point, so simulated and real ones must not mix. */
  private void refuseMixing() {
    if (out.toFile().length() == 0) {
      return;
    }
    try (LogReader log = new LogReader(out)) {
      boolean hasSimulations = !log.eventTexts("simulation", 1).isEmpty();
      if (simulates ? !hasSimulations && log.lastSegment() > 0 : hasSimulations) {
        String kind = hasSimulations ? "simulated steps" : "a device's steps";
        throw new BadInputException(
            out + " holds " + kind + ", which would count as this scan's. Name another file.");
      }
    }
  }

  private Verdict verdict() {
    if (out.toFile().length() == 0) {
      return Verdict.NONE;
    }
    try (LogReader log = new LogReader(out)) {
      return judge(new Judge(), log).verdict();
    }
  }

  private Verdict simulate(Grid grid, Change chain, Stop stop) {
    Verdict logged = verdict();
    points = grid.points(chain, logged, Physics.DEFAULT);
    // A scan that carries on must not use the same random numbers again.
    Simulation simulation = new Simulation("a scan", Simulation.seedOf(seed) + logged.steps());
    Map<Physics, Long> left = grid.stepsLeft(points, logged);
    err().println(plan(left, Simulation.stepsPerSecond(points.get(0))));
    for (int round = 0; round < MOST_ROUNDS && !left.isEmpty() && !stop.isDue(); round++) {
      simulateRound(simulation, left, stop);
      logged = verdict();
      left = grid.stepsLeft(points, logged);
    }
    return logged;
  }

  private void simulateRound(Simulation simulation, Map<Physics, Long> left, Stop stop) {
    long total = left.values().stream().mapToLong(Long::longValue).sum();
    try (LogWriter log = new LogWriter(out);
        Progress progress = new Progress("Simulating", err())) {
      long done = 0;
      for (Map.Entry<Physics, Long> point : left.entrySet()) {
        long before = done;
        LongConsumer shown = now -> progress.show(before + now, total);
        if (!stop.isDue()) {
          done +=
              simulation.write(
                  log, point.getKey(), new Start.Steady(), point.getValue(), stop, shown);
        }
      }
    }
  }

  private Verdict record(Grid grid, Change chain, Stop stop) {
    Stop ending = new Stop(null);
    CompletableFuture<DeviceScan> started = new CompletableFuture<>();
    Executor ownThread = work -> Threads.start("scan", work);
    // The scan steers the device on its own thread. When it ends or fails, the recording ends too.
    CompletableFuture<Void> scanned =
        started
            .thenAcceptAsync(scan -> steer(scan, grid, chain), ownThread)
            .whenComplete((done, failure) -> ending.request());
    new Recording(out, new PortDevice(port.opener(), port.bytesPerSecond()), ending, err())
        .run(
            (log, judge, recorder) -> {
              recorder.keepOnly(Grid.SCENE);
              started.complete(new DeviceScan(recorder, judge, stop));
              return null;
            });
    Workers.await(scanned);
    return verdict();
  }

  private void steer(DeviceScan scan, Grid grid, Change chain) {
    Verdict logged = scan.catchUp();
    points = grid.points(chain, logged, scan.physics());
    // The serial line carries four steps a byte, of which about 3.4 are left after the framing.
    double perSecond =
        Math.min(chain.applyTo(Settings.DEFAULT).rate(), 3.4 * port.bytesPerSecond());
    Map<Physics, Long> left = grid.stepsLeft(points, logged);
    for (int round = 0; round < MOST_ROUNDS && !left.isEmpty() && !scan.stop().isDue(); round++) {
      scan.recorder().announce("scan", plan(left, perSecond));
      scan.runRound(left, points, rate);
      left = grid.stepsLeft(points, scan.catchUp());
    }
    scan.returnDeviceToItsShow();
  }

  private String plan(Map<Physics, Long> left, double stepsPerSecond) {
    long total = left.values().stream().mapToLong(Long::longValue).sum();
    // Each point also takes a moment to be ordered, and to have its error bars worked out.
    long seconds = Math.round(total / stepsPerSecond + 0.5 * left.size());
    return Numbers.format(
        "%d of %s to go, with %s in all on %d sites. That takes about %d:%02d:%02d.",
        left.size(),
        Numbers.counted(points.size(), "point"),
        Numbers.counted(total, "step"),
        points.get(0).sites(),
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60);
  }
}
