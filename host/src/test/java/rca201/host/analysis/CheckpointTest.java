package rca201.host.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.exact.Physics;
import rca201.core.link.Block;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;
import rca201.core.link.Segment;
import rca201.host.cli.Ran;
import rca201.host.log.LogChanges;
import rca201.host.log.LogReader;
import rca201.host.log.LogWriter;
import rca201.host.log.StoredSegment;
import rca201.host.log.internal.LiveLog;
import rca201.host.report.Json;
import rca201.host.report.PoolJson;
import rca201.host.report.VerdictJson;
import rca201.testing.Machine;

/** The verdict from any checkpoint is that of 'check', and reaching it takes little reading. */
class CheckpointTest {
  @TempDir Path folder;

  /** Everything that a verdict shows, the plots included. */
  private static String all(Verdict verdict) {
    StringWriter json = new StringWriter();
    VerdictJson.write(verdict, Stream.of(), json);
    verdict.pools().forEach(pool -> json.append(PoolJson.of(pool) + " " + pool.longestSegment()));
    return json.toString();
  }

  private static String checked(Path file) {
    try (LogReader log = new LogReader(file)) {
      return all(new Judge().read(log, (done, total) -> {}).verdict());
    }
  }

  private static String caughtUp(LogReader log, FollowingJudge following) {
    for (int readings = 1; !LiveLog.atOneMoment(log, following, following::advance); readings++) {
      assertThat(readings).isLessThan(10_000);
    }
    return all(following.judge().verdict());
  }

  @Test
  void theStepsReadAndTheStepsLeftAddUpToTheLog() {
    Path file = folder.resolve("run.db");
    Ran.rca201("simulate", "--sites", 16, "--steps", 2e7, "--seed", 1, "--out", file).ok();
    try (LogReader log = new LogReader(file)) {
      FollowingJudge following = new FollowingJudge(log, null);
      assertThat(LiveLog.atOneMoment(log, following, following::advance)).isFalse();
      assertThat(following.stepsLeft()).isPositive().isEqualTo(20_000_000 - following.stepsRead());
    }
  }

  private static String live(Path file) {
    try (LiveJudge judge = new LiveJudge(file)) {
      return all(judge.conclude((done, total) -> {}));
    }
  }

  private static void write(Path file, long seed, int commits) {
    try (UnrulyLog log = new UnrulyLog(file, seed)) {
      IntStream.range(0, commits).forEach(i -> log.writeSome());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  @Tag("slow")
  void throughBackfillsAndReboots(long seed) {
    Path file = folder.resolve("run.db");
    SplittableRandom random = new SplittableRandom(seed);
    List<Path> saved = new ArrayList<>();
    long readFromScratch = 0;
    try (UnrulyLog writer = new UnrulyLog(file, seed);
        LogReader log = new LogReader(file)) {
      FollowingJudge following = new FollowingJudge(log, null);
      for (int round = 0; round < 70; round++) {
        IntStream.range(0, random.nextInt(1, 6)).forEach(i -> writer.writeSome());
        String expected = checked(file);
        assertThat(caughtUp(log, following)).as("round %d", round).isEqualTo(expected);
        saved.add(folder.resolve(round + ".checkpoint"));
        following.checkpoint().write(saved.get(round));
        Checkpoint earlier = Checkpoint.read(saved.get(random.nextInt(saved.size()))).orElseThrow();
        assertThat(caughtUp(log, new FollowingJudge(log, earlier)))
            .as("round %d", round)
            .isEqualTo(expected);
        readFromScratch += following.judge().steps();
      }
      assertThat(following.judge().verdict().gaps()).isNotEmpty();
      assertThat(following.stepsRead()).isLessThan(readFromScratch / 5);
    }
  }

  /** However long the log, a boot costs no reading, and a refetched block only what follows it. */
  @Test
  void aBootOrARefetchedBlockIsNotAReasonToStartOver() {
    Path file = folder.resolve("run.db");
    write(file, 1, 300);
    live(file);
    Segment segment = Runs.steady(Physics.open(20, 1, 1), 7);
    List<Block> blocks = Runs.blocks(segment, Runs.fair(7), 4 * Block.MAX_STEPS);
    try (LogWriter writer = new LogWriter(file);
        LogReader log = new LogReader(file)) {
      writer.transaction(
          () -> {
            writer.addBoot(7, null, new Position(0, 0));
            writer.report(new SegmentReport(segment, 0, false));
            for (int block : new int[] {0, 1, 3}) {
              writer.store(new Steps(7, 0, blocks.get(block)));
            }
          });
      FollowingJudge following =
          new FollowingJudge(log, Checkpoint.read(LiveJudge.checkpointOf(file)).orElseThrow());
      assertThat(caughtUp(log, following)).isEqualTo(checked(file));
      assertThat(following.stepsRead()).isEqualTo(3 * Block.MAX_STEPS);

      // The block comes only after the recording has been stopped and started again.
      following = new FollowingJudge(log, following.checkpoint());
      writer.transaction(() -> writer.store(new Steps(7, 0, blocks.get(2))));
      assertThat(caughtUp(log, following)).isEqualTo(checked(file));
      assertThat(following.stepsRead()).isEqualTo(2 * Block.MAX_STEPS);
    }
  }

  @Test
  void aDamagedForeignOrOverTakenCheckpointIsNoticedAndRebuilt() throws IOException {
    Path file = folder.resolve("run.db");
    Path checkpoint = LiveJudge.checkpointOf(file);
    write(file, 1, 200);
    String expected = checked(file);
    assertThat(live(file)).isEqualTo(expected);
    byte[] sound = Files.readAllBytes(checkpoint);

    List<byte[]> unsound = new ArrayList<>(List.of(new byte[0], "text".getBytes(UTF_8)));
    for (int at = 11; at < sound.length; at += sound.length / 7) {
      unsound.add(Arrays.copyOf(sound, at));
      unsound.add(sound.clone());
      unsound.get(unsound.size() - 1)[at] ^= 4;
    }
    // That of another run, and those of this run's future, as when a backup is put back.
    for (long[] other : new long[][] {{2, 200}, {1, 201}, {1, 204}, {1, 260}}) {
      Path log = folder.resolve(other[0] + "-" + other[1] + ".db");
      write(log, other[0], (int) other[1]);
      live(log);
      unsound.add(Files.readAllBytes(LiveJudge.checkpointOf(log)));
    }
    for (byte[] bytes : unsound) {
      Files.write(checkpoint, bytes);
      assertThat(live(file)).isEqualTo(expected);
      try (LogReader log = new LogReader(file)) {
        FollowingJudge next = new FollowingJudge(log, Checkpoint.read(checkpoint).orElseThrow());
        assertThat(caughtUp(log, next)).isEqualTo(expected);
        assertThat(next.stepsRead()).isZero();
      }
    }
  }

  @Test
  void aShortLogStaysASingleFile() {
    Path file = folder.resolve("run.db");
    write(file, 1, 10);
    assertThat(live(file)).isEqualTo(checked(file));
    assertThat(folder.toFile().list()).containsExactly("run.db");
  }

  /** This checkpoint is sound as a file, but what it holds makes the judge fail. */
  @Test
  void theLiveVerdictReportsAnUnexpectedFailureAndRecovers() throws Exception {
    Path file = folder.resolve("run.db");
    write(file, 1, 10);
    new Checkpoint(LogChanges.Mark.NONE, new byte[] {1}, null).write(LiveJudge.checkpointOf(file));
    try (LiveJudge judge = new LiveJudge(file)) {
      Machine.await("the problem", () -> judge.problem().contains("has failed"));
      assertThat(judge.isBehind()).isTrue();
      assertThat(judge.progress()).isLessThan(1);
      Machine.await("the recovery", () -> judge.problem().isEmpty());
      assertThat(all(judge.verdict())).isEqualTo(checked(file));
    }
  }

  @Test
  void aLongListHasOneSegmentOnEachLineAndTheSameValues() throws Exception {
    Path file = folder.resolve("run.db");
    write(file, 4, 300);
    try (LogReader log = new LogReader(file)) {
      Judge judge = Judge.bySegment().read(log, (done, total) -> {});
      Verdict run = judge.verdict();
      List<Verdict.SegmentResult> segments =
          Collections.nCopies(10, judge.segments().toList()).stream()
              .flatMap(List::stream)
              .toList();
      Verdict manySegments =
          new Verdict(
              run.status(),
              run.steps(),
              0,
              0,
              List.of(),
              Collections.nCopies(5001, run.pools().get(0)),
              List.of(),
              List.of(),
              run.retired());
      StringWriter indented = new StringWriter();
      StringWriter oneLineEach = new StringWriter();
      VerdictJson.write(run, segments.stream(), indented);
      VerdictJson.write(manySegments, segments.stream(), oneLineEach);

      JsonNode listed = Json.MAPPER.readTree(oneLineEach.toString()).get("segments");
      assertThat(listed).isEqualTo(Json.MAPPER.readTree(indented.toString()).get("segments"));
      assertThat(listed.findValues("id").stream().map(JsonNode::asLong))
          .containsExactlyElementsOf(segments.stream().map(one -> one.segment().id()).toList());
      assertThat(oneLineEach.toString().lines().filter(line -> line.contains("{\"id\":")))
          .hasSameSizeAs(segments);
    }
  }

  @Test
  void segmentsListedInASecondReadingAreThoseThatAreKept() {
    Path file = folder.resolve("run.db");
    write(file, 4, 300);
    try (LogReader log = new LogReader(file)) {
      Judge judge = Judge.bySegment().read(log, (done, total) -> {});
      assertThat(all(judge.verdict())).isEqualTo(checked(file));
      List<Verdict.SegmentResult> listed = new ArrayList<>();
      Judge.eachSegment(log, judge.verdict(), (done, total) -> {}, listed::add);
      assertThat(listed).hasSizeGreaterThan(30).isEqualTo(judge.segments().toList());
      List<StoredSegment> plainly = new ArrayList<>();
      log.segments(null, plainly::add, damage -> {});
      assertThat(listed).extracting(Verdict.SegmentResult::segment).isEqualTo(plainly);
    }
  }
}
