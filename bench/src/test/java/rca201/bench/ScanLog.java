package rca201.bench;

import java.nio.file.Path;
import java.util.SplittableRandom;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.core.link.Segment;
import rca201.host.analysis.Simulator;
import rca201.host.log.LogWriter;

/** Writes the log of a scan: 256 settings, each long enough to fill its measurements. */
public final class ScanLog {
  private static final int SETTINGS = 256;
  private static final int STEPS = 100_000;

  private ScanLog() {}

  /** The argument names the log. */
  public static void main(String[] args) {
    try (LogWriter log = new LogWriter(Path.of(args[0]))) {
      log.transaction(() -> log.addBoot(1, null, new Position(0, 0)));
      Coin coin = Coin.from(new SplittableRandom(1));
      for (int number = 0; number < SETTINGS; number++) {
        Physics physics = Physics.open(144, 0.05 + 0.003 * number, 0.1);
        Segment segment = new Segment(1, number, physics, physics.sample(coin), true, 0, "", 0);
        log.transaction(
            () -> {
              log.report(new SegmentReport(segment, STEPS, true));
              for (Simulator run = new Simulator(segment, coin); run.steps() < STEPS; ) {
                log.store(new Steps(1, segment.number(), run.next(STEPS - run.steps())));
              }
            });
      }
    }
  }
}
