package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rca201.core.link.Frames;
import rca201.core.link.Message;
import rca201.core.link.Message.Health;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Position;
import rca201.core.link.Source;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;
import rca201.io.serial.Line;
import rca201.io.serial.SerialLine;
import rca201.testing.Cable;
import rca201.testing.Child;
import rca201.testing.Machine;

/** The main job as it is really done: the device has long been running when the host comes. */
@Tag("slow")
class LateHostTest extends BothEnds {
  @Test
  void atTwelveStepsASecondTheLogHasEverythingFromTheBoot() throws Exception {
    Path renamed = folder.resolve("renamed.db");
    try (Cable cable = new Cable(folder, 115_200);
        Child device = device(cable, "chain.rate=12")) {
      try (Child host = joinLate(cable, this::record)) {
        awaitMoreSteps(24);
        Ran.rca201("backup", log(), "--out", folder.resolve("backup.db")).ok();
        Files.move(log(), renamed);
        host.awaitErr("has been renamed");
        awaitMoreSteps(24);
        assertThat(List.of(device.terminate(), host.terminate())).containsOnly(0);
        assertThat(host.out()).isEqualTo(Ran.rca201("check", log()).out());
      }
    }
    assertWholeAndLawful();
    String whole = Ran.rca201("replay", log()).out();
    for (Path earlier : List.of(renamed, folder.resolve("backup.db"))) {
      assertThat(Ran.stepsIn(earlier)).isGreaterThanOrEqualTo(24);
      assertThat(whole).startsWith(Ran.rca201("replay", earlier).ok().out());
    }
  }

  @Test
  void aRecordingThatCanStoreNothingSaysSoAndFails() throws Exception {
    try (Cable cable = new Cable(folder, 115_200);
        Line device = SerialLine.open(cable.deviceEnd(), 115_200);
        Child host = record(cable)) {
      long[] step = {0};
      Machine.await(
          "the complaint",
          () -> {
            Position sent = new Position(0, ++step[0]);
            Health health = new Health(Source.SEED, 0, List.of());
            Message hello =
                new Hello(
                    1,
                    20 * step[0],
                    sent,
                    new Position(0, 0),
                    Settings.DEFAULT,
                    Palette.DEFAULT,
                    List.of(),
                    health);
            device.write(Frames.encode(hello));
            return host.err().contains("its steps are not being stored");
          });
      assertThat(host.terminate()).isEqualTo(3);
      assertThat(host.err()).contains("none of its steps was stored");
    }
  }

  @Test
  void atFullSpeedItHasWhatTheLineCarriesAndSaysWhy() throws Exception {
    try (Cable cable = new Cable(folder, 115_200);
        Child device = device(cable, "chain.rate=max");
        Child host = joinLate(cable, this::record)) {
      host.awaitErr("The rate outruns the line");
      Machine.await("steps", () -> Ran.stepsIn(log()) > 50_000);
      assertThat(List.of(host.terminate(), device.terminate())).containsOnly(0);
      assertThat(host.err()).doesNotContain("does not answer");
    }
    JsonNode verdict = Ran.check(log());
    assertThat(verdict.get("ruleViolations").asLong()).isZero();
    assertThat(verdict.get("missingSteps").asLong()).isGreaterThan(50_000);
    assertThat(Ran.sql(log(), "SELECT sum(steps - first_step) FROM segments"))
        .containsExactly(
            Long.toString(verdict.get("steps").asLong() + verdict.get("missingSteps").asLong()));
  }
}
