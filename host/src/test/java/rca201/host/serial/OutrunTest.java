package rca201.host.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.link.Message;
import rca201.core.link.Message.Describe;
import rca201.core.link.Message.Fetch;
import rca201.core.link.Message.Health;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.Steps;
import rca201.core.link.Source;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;
import rca201.host.cli.Ran;
import rca201.io.cli.FaultException;

/** A host that joins a device which it cannot keep up with, or cannot ask. */
class OutrunTest {
  /** As release 1.0.0 with a full line, or any device whose RX is not wired. */
  private static final Predicate<Message> NO_REQUESTS =
      message -> !(message instanceof Describe || message instanceof Fetch);

  @TempDir Path folder;

  private World joinedLate(String rate, String boundary) throws Exception {
    World world = new World(folder, 1, Map.of("sites", "32", "rate", rate, "boundary", boundary));
    world.connected = false;
    world.run(5, 1);
    world.connected = true;
    return world;
  }

  @ParameterizedTest
  @CsvSource({"true, stochastic", "false, stochastic", "false, ring"})
  void whatTheLineCarriesIsLoggedAndTheRestIsMissing(boolean answers, String boundary)
      throws Exception {
    World world = joinedLate("200000", boundary);
    try (world) {
      world.passes = answers ? world.passes : NO_REQUESTS;
      world.run(10, 1);
      world.recorder.finish(world.nanos());
    }
    // A second's steps are taken at once here, so the live ones alone are only its last page.
    assertThat(TrueHistory.heldBy(world, world.log)).isGreaterThan(9 * (answers ? 40_000 : 8192));
    assertThat(Ran.check(world.log).get("missingSteps").asLong()).isGreaterThan(2_000_000);
    assertThat(world.said).filteredOn(line -> line.contains("outruns the line")).hasSize(1);
    assertThat(world.said.toString().contains("does not answer")).isEqualTo(!answers);
  }

  @Test
  void aDescriptionThatComesLateReplacesItsStandIn() throws Exception {
    World world = joinedLate("60", "stochastic");
    try (world) {
      world.passes = NO_REQUESTS;
      world.run(10, 1);
      assertThat(Ran.sql(world.log, "SELECT start_ms FROM segments")).containsExactly("-1");
      assertThat(Ran.rca201("replay", world.log, "--to", 0).ok().out()).isEmpty();

      world.passes = message -> !(message instanceof Describe);
      world.run(10, 1);
      assertThat(Ran.check(world.log).get("ruleViolations").asLong()).isZero();

      world.passes = message -> true;
      world.calm();
    }
    assertThat(TrueHistory.lackedBy(world)).isZero();
    assertThat(Ran.sql(world.log, "SELECT start_ms || ' ' || steady_start FROM segments"))
        .containsExactly("0 1");
  }

  @Test
  void aDeviceThatIsHeardWhileNothingIsStoredIsAFault() throws Exception {
    try (World world = joinedLate("12", "stochastic")) {
      world.passes = message -> !(message instanceof Steps);
      world.run(3, 1);
      assertThatThrownBy(() -> world.recorder.finish(world.nanos()))
          .isInstanceOf(FaultException.class)
          .hasMessageContaining("none of its steps");
      world.run(5, 1);
      assertThat(world.said).containsExactly(world.recorder.storageProblem());

      world.passes = message -> true;
      world.calm();
      assertThat(world.recorder.storageProblem()).isEmpty();
      world.recorder.finish(world.nanos());

      world.passes = message -> !(message instanceof Steps);
      world.run(10, 1);
      assertThatThrownBy(() -> world.recorder.finish(world.nanos()))
          .hasMessageContaining("its last steps");
    }
  }

  private static Hello silentAt(int second, long step) {
    return new Hello(
        1,
        1000L * second,
        new Position(0, step),
        new Position(0, 0),
        Settings.DEFAULT,
        Palette.DEFAULT,
        List.of(),
        new Health(Source.SEED, 0, List.of()));
  }

  @Test
  void theHostSeesForItselfWhatTheFirstReleaseDoesNotSayAndTellsLossesSeldom() {
    List<String> said = new ArrayList<>();
    DeviceNews news = new DeviceNews((kind, text) -> said.add(text));
    news.hear(silentAt(1, 30_000));
    news.hear(silentAt(9, 270_000));
    assertThat(said).as("after a cable was out").isEmpty();

    for (int second = 10; second < 110; second++) {
      news.hear(silentAt(second, second * 1_000_000L));
      news.lost(new MissingSteps.Loss(1000, 0), second * 1_000_000_000L);
    }
    news.tellLosses();
    assertThat(said)
        .satisfiesExactly(
            line -> assertThat(line).contains("outruns the line"),
            line -> assertThat(line).contains("no longer holds 1,000 steps"),
            line -> assertThat(line).contains("no longer holds 99,000 steps"));
  }
}
