package rca201.host.serial;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import rca201.core.lattice.Chain;
import rca201.host.analysis.Judge;
import rca201.host.analysis.Verdict;
import rca201.host.cli.Ran;
import rca201.host.log.LogReader;
import rca201.host.log.StoredSegment;
import rca201.host.log.Timeline;

/** Holds every configuration of a log against what the device of a {@link World} really did. */
final class TrueHistory implements Timeline.Visitor {
  private final ByteBuffer hashes;
  private final Map<List<Long>, Long> offsets;
  private final List<Verdict.Gap> gaps;
  private long present;
  private long previous;
  private long offset;
  private long found;
  private long reached = -1;

  private TrueHistory(World world, ByteBuffer hashes, List<Verdict.Gap> gaps) {
    this.hashes = hashes;
    this.gaps = gaps;
    offsets =
        world.truth.stream()
            .collect(toMap(of -> List.of(of.boot(), (long) of.number()), World.Truth::offset));
  }

  /**
   * Returns how many true configurations the log lacks. It must reach the present, and each that it
   * lacks must lie in a gap that it declares to be lost.
   */
  static long lackedBy(World world) throws IOException, SQLException {
    TrueHistory history = walk(world, world.log);
    assertThat(history.gaps).allMatch(Verdict.Gap::lost);
    assertThat(history.reached + 1).as("the log reaches the present").isEqualTo(world.recorded);
    return world.recorded - history.found;
  }

  /** Returns how many configurations a log has, each of them true, of a world that has closed. */
  static long heldBy(World world, Path file) throws IOException, SQLException {
    return walk(world, file).found;
  }

  private static TrueHistory walk(World world, Path file) throws IOException, SQLException {
    try (LogReader log = new LogReader(file);
        FileChannel truth = FileChannel.open(world.truthFile)) {
      Verdict verdict = new Judge().read(log, (done, total) -> {}).verdict();
      assertThat(verdict.failures()).isEmpty();
      assertThat(Ran.sql(file, "SELECT ifnull(sum(steps), 0) FROM gaps"))
          .containsExactly(Long.toString(verdict.missingSteps()));
      assertThat(Ran.sql(file, "SELECT sum(steps) FROM blocks"))
          .as("no step twice")
          .containsExactly(Long.toString(verdict.steps()));
      TrueHistory history =
          new TrueHistory(
              world, truth.map(FileChannel.MapMode.READ_ONLY, 0, truth.size()), verdict.gaps());
      Timeline timeline = new Timeline(log, damage -> assertThat(damage).isEmpty());
      for (Timeline.Span span : timeline.stretch(0, timeline.last())) {
        history.begin(span.segment());
        timeline.replay(span, history);
      }
      return history;
    }
  }

  private void begin(StoredSegment stored) {
    previous = present;
    present = stored.id();
    offset = offsets.get(List.of(stored.segment().boot(), (long) stored.segment().number()));
  }

  @Override
  public boolean visit(StoredSegment stored, long step, Chain chain) {
    if (offset + step <= reached || hashes.get((int) (offset + step)) != World.hash(chain)) {
      throw new AssertionError(
          "step " + step + " of segment " + present + " is out of order, or never happened");
    }
    if (offset + step > reached + 1) {
      assertThat(gaps)
          .as("a gap before step %d of segment %d", step, present)
          .anyMatch(
              gap ->
                  step > 0
                      ? gap.segment() == present
                          && gap.steps() != null
                          && gap.firstStep() + gap.steps() == step
                      : gap.segment() == previous);
    }
    found++;
    reached = offset + step;
    return true;
  }
}
