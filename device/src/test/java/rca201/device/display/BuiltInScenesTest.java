package rca201.device.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.scene.Scene;
import rca201.device.config.DeviceConfig;
import rca201.device.engine.Engine;
import rca201.device.entropy.Entropy;
import rca201.device.health.Board;
import rca201.device.health.Notices;

class BuiltInScenesTest {
  @ParameterizedTest
  @CsvSource({"ws2812,144,1", "ws2812,32,8", "max7219,32,8"})
  void eachSceneMovesAndNeedsNoCalming(String type, int width, int height, @TempDir Path folder) {
    for (Scene scene : Scene.BUILT_IN) {
      Notices notices = new Notices(text -> {});
      DeviceConfig config =
          DeviceConfig.read(
              null,
              List.of(
                  "display.type=" + type,
                  "display.width=" + width,
                  "display.height=" + height,
                  "display.injection_flash=false",
                  "scenes.start=" + scene.name()),
              new Board(folder),
              notices);
      long[] nanos = {0};
      Set<Integer> pictures = new HashSet<>();
      Display.Sink afterTheRowsHaveFilled =
          (pixels, time) -> {
            if (time > 5_000_000_000L) {
              pictures.add(Arrays.hashCode(pixels));
            }
          };
      Engine engine =
          new Engine(
              1,
              config.program(),
              60,
              Entropy.open("seed:5", notices),
              config.display().display(afterTheRowsHaveFilled, notices),
              () -> nanos[0],
              notices);
      while (nanos[0] < 20_000_000_000L) {
        nanos[0] = engine.tick();
      }
      assertThat(pictures).as(scene.name()).hasSizeGreaterThan(2);
      // One colour has only full swings, so there any crowd of solitons gives the guard some work.
      if (!type.equals("max7219")) {
        assertThat(notices.all()).as(scene.name()).isEmpty();
      }
    }
  }
}
