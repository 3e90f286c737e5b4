package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.testing.Child;

/** The recorder beside the device, started as its service starts it. */
class OneBoxTest extends BothEnds {
  @Test
  void itWaitsForTheSocketAndTheStickAndThenHasEveryStep() throws Exception {
    String port = "unix:" + folder.resolve("link");
    Path stick = folder.resolve("stick");
    String command = "record --wait --out stick/run.db --commit-every 25s --listen 127.0.0.1:0";
    try (Child host = Child.host(folder, (command + " --port " + port).split(" "))) {
      host.awaitErr("Dashboard: ");
      host.awaitErr("The recording is paused");
      try (Child device =
          Child.device(
              folder,
              Map.of(),
              "display.type=none",
              "entropy.source=system",
              "chain.rate=200",
              "link.port=none",
              "link.socket=" + folder.resolve("link"))) {
        host.awaitErr("The device is heard");
        Ran.rca201("send", "--port", port, "--xi", "0.7").ok();
        assertThat(stick).doesNotExist();
        Files.createDirectory(stick);
        host.awaitErr("can be written again");
        assertThat(List.of(host.terminate(), device.terminate())).containsOnly(0);
      }
      Files.move(stick.resolve("run.db"), log());
      assertThat(host.out()).isEqualTo(Ran.rca201("check", log()).out());
    }
    assertThat(Ran.sql(log(), "SELECT xi FROM segments")).containsExactly("0.1", "0.7");
    assertWholeAndLawful();
  }

  @ParameterizedTest
  @ValueSource(strings = {"500ms", "3m"})
  void anIntervalThatTheInboxCouldNotBridgeOrThatIsTooShortIsRefused(String interval) {
    Ran ran =
        Ran.rca201(
            "record",
            "--port",
            "unix:" + folder.resolve("link"),
            "--out",
            log(),
            "--commit-every",
            interval);
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.err()).contains("Use 1s to 2m");
    assertThat(log()).doesNotExist();
  }
}
