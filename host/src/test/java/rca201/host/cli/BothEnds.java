package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import rca201.testing.Cable;
import rca201.testing.Child;
import rca201.testing.Machine;
import rca201.testing.PlainRule;

/** The device and the host as processes of their own, joined by pseudo-terminals. */
abstract class BothEnds {
  @TempDir Path folder;

  final Path log() {
    return folder.resolve("run.db");
  }

  final Child device(Cable cable, String... more) throws Exception {
    Stream<String> usual =
        Stream.of(
            "display.type=none",
            "link.port=" + cable.deviceEnd(),
            "entropy.source=system",
            "chain.sites=130",
            "chain.rate=500",
            "link.saved_settings=saved.toml");
    Child device =
        Child.device(
            folder, Map.of(), Stream.concat(usual, Arrays.stream(more)).toArray(String[]::new));
    device.awaitErr("Running");
    return device;
  }

  final Child record(Cable cable, String... more) throws IOException {
    Stream<String> usual =
        Stream.of("record", "--port", cable.hostEnd(), "--out", "run.db", "--listen", "none");
    return Child.host(folder, Stream.concat(usual, Arrays.stream(more)).toArray(String[]::new));
  }

  /** Starts a host. */
  interface Host {
    Child start(Cable cable) throws IOException;
  }

  /** Starts a host once the device's first words have gone unheard. */
  final Child joinLate(Cable cable, Host host) throws Exception {
    cable.unplugHost();
    cable.awaitSteps(12);
    cable.plugHost();
    return host.start(cable);
  }

  final void awaitMoreSteps(long more) throws Exception {
    long wanted = Ran.stepsIn(log()) + more;
    Machine.await(
        wanted + " steps, none missing",
        () -> Ran.stepsIn(log()) >= wanted && Ran.check(log()).get("missingSteps").asLong() == 0);
  }

  final void assertWholeAndLawful() throws SQLException {
    JsonNode verdict = Ran.check(log());
    assertThat(
            List.of(verdict.get("missingSteps").asLong(), verdict.get("ruleViolations").asLong()))
        .containsOnly(0L);
    assertThat(
            Ran.sql(
                log(),
                "SELECT sum(steps) FROM blocks UNION ALL SELECT sum(steps) FROM segments UNION ALL"
                    + " SELECT sum(steps) FROM summaries"))
        .containsOnly(verdict.get("steps").asText());
    for (JsonNode segment : verdict.get("segments")) {
      List<String> states =
          Ran.rca201("replay", log(), "--segment", segment.get("id")).ok().lines();
      assertThat(states).hasSize(segment.get("steps").asInt() + 1);
      assertThat(
              IntStream.range(1, states.size())
                  .filter(t -> !PlainRule.follows(states.get(t - 1), states.get(t))))
          .as("steps that break the rule")
          .isEmpty();
    }
  }
}
