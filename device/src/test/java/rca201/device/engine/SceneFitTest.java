package rca201.device.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.exact.Fugacities;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Motion;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.device.config.DeviceConfig;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.testing.Machine;
import rca201.testing.PlainRule;

class SceneFitTest {
  @TempDir Path folder;

  /** Counts the steps after which none of the rows in view has a soliton. */
  private static final class Watcher implements Screen {
    private final int rowsInView;
    private int emptyRows;
    private int steps;
    private int emptyViews;

    Watcher(int rowsInView) {
      this.rowsInView = rowsInView;
    }

    @Override
    public void record(Chain chain, Motion motion, int phase, int emitted) {
      List<Integer> solitons = PlainRule.solitons(chain.snapshot().toString(), motion.isRing());
      emptyRows = solitons.equals(List.of(0, 0)) ? emptyRows + 1 : 0;
      emptyViews += emptyRows >= rowsInView ? 1 : 0;
      steps++;
    }

    @Override
    public void show(Settings settings, long monotonicNanos) {}
  }

  private Program program(Path file, String... settings) {
    return DeviceConfig.read(file, List.of(settings), new Board(folder), new Notices(text -> {}))
        .program();
  }

  @ParameterizedTest
  @CsvSource({"ws2812-strip, 1", "apa102-strip, 1", "matrix-16x16, 16", "max7219, 8"})
  @Tag("slow")
  void onEveryBuildASceneWithSolitonsIsSeldomEmpty(String build, int rows) {
    for (Scene scene : Scene.BUILT_IN) {
      Program program =
          program(
              Machine.ROOT.resolve("wiring/" + build + ".toml"),
              "scenes.playlist=" + scene.name(),
              "scenes.duration=20s");
      Watcher watcher = new Watcher(rows);
      long[] nanos = {0};
      Engine engine =
          new Engine(1, program, 1, Rig.seeded(), watcher, () -> nanos[0], new Notices(text -> {}));
      // A ring is drawn once for each showing, so it takes many showings.
      for (int second = 0; second < 2000; second++, nanos[0] += 1_000_000_000) {
        engine.tick();
      }
      double share = (double) watcher.emptyViews / watcher.steps;
      assertThat(watcher.steps).isGreaterThan(3000);
      if (scene.name().equals("vacuum")) {
        assertThat(share).isGreaterThan(0.99);
      } else {
        assertThat(share).as(scene.name()).isLessThan(0.1);
      }
    }
  }

  private static Fugacities gas(Rig rig) {
    return rig.engine.settings().physics().fugacities();
  }

  @Test
  void onlyABuiltInScenesOwnNumbersAreFitted() throws IOException {
    Files.writeString(folder.resolve("own.toml"), "[[scene]]\nname = 'own'\nbase = 'thin-gas'");
    Path file = Files.writeString(folder.resolve("exhibit.toml"), "[scenes]\nfile = 'own.toml'");
    Rig rig = new Rig(program(file, "chain.sites=16", "scenes.start=thin-gas"), Rig.seeded());
    assertThat(gas(rig)).isEqualTo(new Fugacities(0.27, 0.27));
    rig.order(Map.of("scene", "own"));
    assertThat(gas(rig)).isEqualTo(new Fugacities(0.03, 0.03));
    rig.order(Map.of("scene", "thin-gas", "xi", "0.01"));
    assertThat(gas(rig)).isEqualTo(new Fugacities(0.01, 0.03));
    rig.order(Map.of("scene", "thin-gas", "sites", "144"));
    assertThat(gas(rig)).isEqualTo(new Fugacities(0.03, 0.03));
    Program overridden = program(null, "chain.sites=16", "scenes.start=thin-gas", "chain.xi=0.02");
    assertThat(gas(new Rig(overridden, Rig.seeded()))).isEqualTo(new Fugacities(0.02, 0.03));
  }
}
