package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.testing.Child;
import rca201.testing.Machine;

/** Starts an exhibit on the files that release 1.2.0 wrote. Those must never be made again. */
class ReleasedExhibitTest {
  private static final Path GOLDEN =
      Machine.ROOT.resolve("host/src/test/resources/golden/exhibit-1.2.0");

  /** The path that the last good copy was made from. No file is there, so the copy runs. */
  private static final String CONFIG = "/srv/exhibit/exhibit.toml";

  @TempDir Path folder;

  @Test
  @SuppressWarnings("try") // The device works by running.
  void theLastGoodCopyThePasswordAndTheStaffSettingsKeepTheirMeaning() throws Exception {
    try (Stream<Path> files = Files.walk(GOLDEN)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(GOLDEN.relativize(file)));
      }
    }
    List<String> run =
        List.of(
            "run",
            "--config=" + CONFIG,
            "--last-good=last-good",
            "--set=entropy.source=system",
            "--set=link.socket=" + folder.resolve("link"),
            "--set=link.staff_settings=" + folder.resolve("exhibit.toml.staff"));
    try (Child device = new Child(folder, Map.of(), Child.DEVICE, run);
        Served pages =
            new Served(
                folder,
                "127.0.0.1:0",
                "record --wait --port unix:link --out run.db --staff-password staff-password"
                    .split(" "))) {
      pages.awaitDevice();
      JsonNode status = pages.get("/api/status");
      assertThat(status.get("notices").toString()).contains("the last good one is running");
      assertThat(status.at("/device/scenes").toString()).contains("museum");
      assertThat(status.at("/device/sites").asInt()).isEqualTo(48);
      assertThat(status.at("/device/brightness").asDouble()).isEqualTo(0.15);
      assertThat(status.at("/device/rate").asText()).isEqualTo("9");
      assertThat(status.at("/device/scene").asText()).isEqualTo("wind");
      assertThat(pages.get("/api/words").toString())
          .contains("Walls of light", "Wände aus Licht", "Der \\\"Wind\\\"");

      String json = "Content-Type: application/json";
      assertThat(pages.request("POST /api/staff/login", "{\"password\":\"zwei Worte\"}", json))
          .contains(" 403 ");
      String cookie =
          pages
              .request("POST /api/staff/login", "{\"password\":\"zwei Wörter\"}", json)
              .replaceFirst("(?s).*Set-(Cookie: [^;]*).*", "$1");
      assertThat(pages.request("GET /api/staff/file", "", cookie))
          .contains(
              "view = \"solitons\"",
              "closed = [\"12-24..12-26\"]",
              "open = [\"Tue-Sun 10:00-17:00\", \"Thu 10:00-21:00\"]",
              "zone = \"Europe/Berlin\"",
              "duration = \"90s\"",
              "playlist = [\"wind\", \"museum\"]");
    }
  }
}
