package rca201.device.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.device.display.Layout;
import rca201.device.health.Board;
import rca201.device.health.Notices;

class LedMapTest {
  private static final String MAP =
      "{\"width\":8,\"height\":2,\"map\":[-1,0,1,2,3,4,5,-1,-1,11,10,9,8,7,6,-1]}";
  private static final String GAPS = "[-1,1,1,1,1,1,1,-1, 1,1,1,0,0,1,1,1]";

  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();

  private List<Integer> leds(String json, String keys) throws IOException {
    Files.writeString(folder.resolve("map.json"), json);
    Path file =
        Files.writeString(folder.resolve("e.toml"), "[display]\nledmap = 'map.json'\n" + keys);
    Layout layout =
        DeviceConfig.read(file, List.of(), new Board(folder), new Notices(said::add))
            .display()
            .layout();
    return IntStream.range(0, layout.width() * layout.height())
        .mapToObj(cell -> layout.ledAt(cell % layout.width(), cell / layout.width()))
        .toList();
  }

  @Test
  void aGapsFileIsReadAlongTheWire() throws IOException {
    assertThat(leds(GAPS, "width = 8\nheight = 2"))
        .containsExactly(-1, 0, 1, 2, 3, 4, 5, -1, 13, 12, 11, -1, -1, 8, 7, 6);
    assertThat(leds(GAPS, "width = 8\nheight = 2\nserpentine = false"))
        .endsWith(6, 7, 8, -1, -1, 11, 12, 13);
    assertThatThrownBy(() -> leds(GAPS, ""))
        .hasMessageContainingAll("gaps file for 16 cells", "display.width");
    assertThatThrownBy(() -> leds("[0, 2, 1]", "")).hasMessageContaining("{\"map\": [...]}");
  }

  @Test
  void aSizeThatDisagreesIsNamed() throws IOException {
    assertThatThrownBy(() -> leds(MAP, "height = 1"))
        .hasMessageContainingAll("Its height is 2", "display.height = 1");
    assertThatThrownBy(() -> leds(MAP, "width = 144\nheight = 1"))
        .hasMessageContainingAll("display.width = 144", "display.height = 1");
    assertThat(leds(MAP, "height = 3")).hasSize(24);
    assertThat(said).singleElement().asString().contains("warning", "display.height = 3");
  }

  @Test
  void aMapThatWledWouldApplyAgainGetsAWarning() throws IOException {
    leds(MAP, "type = 'ddp'\naddress = '127.0.0.1'");
    assertThat(said).singleElement().asString().contains("e.toml:2", "twice", "Respect LED Maps");
  }
}
