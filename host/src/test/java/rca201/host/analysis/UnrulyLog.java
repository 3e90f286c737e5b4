package rca201.host.analysis;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.core.link.Segment;
import rca201.core.scene.Start;
import rca201.host.log.LogWriter;

/**
 * Writes a log as a bad cable would: steps and reports come late or never, and the device reboots.
 */
final class UnrulyLog implements AutoCloseable {
  private static final List<Physics> SETTINGS =
      List.of(
          Physics.open(20, 0.7, 0.3),
          Physics.open(20, 1, 1),
          Physics.open(20, 1, 1).withMotion(Motion.RING));

  private final LogWriter log;
  private final SplittableRandom random;
  private final List<LogWriter.Work> late = new ArrayList<>();
  private Segment segment;
  private Simulator device;

  /** Nothing is late in a segment that the log does not have yet; it all comes with its report. */
  private List<LogWriter.Work> undescribed;

  UnrulyLog(Path file, long seed) {
    log = new LogWriter(file);
    random = new SplittableRandom(seed);
    log.transaction(this::reboot);
  }

  void writeSome() {
    log.transaction(
        () -> {
          int what = random.nextInt(40);
          if (what == 0) {
            reboot();
          } else if (what == 1) {
            late.clear();
            log.giveUpBefore(segment.boot(), new Position(segment.number(), device.steps()));
          } else if (what < 8) {
            SegmentReport end = new SegmentReport(segment, device.steps(), true);
            send(() -> log.report(end));
            begin(segment.boot(), segment.number() + 1);
          } else if (what < 14 && !late.isEmpty()) {
            late.remove(random.nextInt(late.size())).run();
          } else {
            Steps steps =
                new Steps(segment.boot(), segment.number(), device.next(random.nextInt(1, 5000)));
            log.reach(steps.boot(), new Position(steps.segment(), device.steps()), false);
            send(() -> log.store(steps));
          }
        });
  }

  private void send(LogWriter.Work work) throws SQLException {
    if (undescribed != null) {
      undescribed.add(work);
    } else if (random.nextInt(6) == 0) {
      late.add(work);
    } else {
      work.run();
    }
  }

  private void reboot() throws SQLException {
    late.clear();
    long boot = random.nextLong();
    log.addBoot(boot, Instant.EPOCH, new Position(0, 0));
    begin(boot, 0);
  }

  private void begin(long boot, int number) throws SQLException {
    Physics physics = SETTINGS.get(random.nextInt(SETTINGS.size()));
    boolean steady = random.nextInt(4) > 0;
    Coin coin = Coin.from(random.split());
    Configuration start = Start.parse(steady ? "ness" : "vacuum").build(physics, null, coin);
    segment = new Segment(boot, number, physics, start, steady, 0, "", 1000L * number);
    device = new Simulator(segment, coin);
    SegmentReport report = new SegmentReport(segment, 0, false);
    undescribed = null;
    if (random.nextInt(8) > 0) {
      log.report(report);
      return;
    }
    List<LogWriter.Work> all = new ArrayList<>(List.of(() -> log.report(report)));
    undescribed = all;
    late.add(
        () -> {
          for (LogWriter.Work work : all) {
            work.run();
          }
          undescribed = undescribed == all ? null : undescribed;
        });
  }

  @Override
  public void close() {
    log.close();
  }
}
