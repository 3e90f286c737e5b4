package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.host.lab.Flashes;
import rca201.testing.Machine;

/** The GIFs, decoded again. */
class AnimateTest {
  @TempDir Path folder;

  /** Each frame's pixels. Every frame must last a tenth of a second. */
  private static List<int[]> frames(Path gif) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    List<int[]> frames = new ArrayList<>();
    try (ImageInputStream in = ImageIO.createImageInputStream(gif.toFile())) {
      reader.setInput(in);
      for (int i = 0; i < reader.getNumImages(true); i++) {
        BufferedImage image = reader.read(i);
        int width = image.getWidth();
        frames.add(image.getRGB(0, 0, width, image.getHeight(), null, 0, width));
        IIOMetadataNode tree =
            (IIOMetadataNode) reader.getImageMetadata(i).getAsTree("javax_imageio_gif_image_1.0");
        assertThat(
                ((IIOMetadataNode) tree.getElementsByTagName("GraphicControlExtension").item(0))
                    .getAttribute("delayTime"))
            .isEqualTo("10");
      }
    }
    return frames;
  }

  /** The largest share of the picture that flashes over three times in any second of the loop. */
  private static double worstFlashing(List<int[]> frames) {
    return IntStream.range(0, frames.size())
        .mapToDouble(
            first ->
                Flashes.shareOverTheLimit(
                    IntStream.rangeClosed(first, first + 10)
                        .mapToObj(i -> frames.get(i % frames.size()))
                        .toList()))
        .max()
        .orElseThrow();
  }

  @Test
  void theReadmesAnimationIsTheCommandsAndLoopsWithoutAJumpOrFlashing() throws IOException {
    Path gif = folder.resolve("solitons.gif");
    assertThat(Ran.rca201("animate", "--out", gif).ok().out()).contains("back at its start.");
    List<int[]> frames = frames(gif);
    List<int[]> committed = frames(Machine.ROOT.resolve("docs/images/solitons.gif"));
    assertThat(Arrays.deepEquals(frames.toArray(), committed.toArray())).isTrue();
    int row = 6 * 80 * 6;
    for (int i = 0; i < frames.size(); i++) {
      int[] next = frames.get((i + 1) % frames.size());
      assertThat(Arrays.equals(frames.get(i), row, 26 * row, next, 0, 25 * row)).isTrue();
      assertThat(Arrays.equals(frames.get(i), next)).isFalse();
    }
    double worst = worstFlashing(frames);
    Machine.report("animation: %.1f%% of it flashes over three times a second", 100 * worst);
    assertThat(worst).isLessThan(0.05);
  }

  @Test
  void theBusiestRingStaysUnderTheFlashLimit() throws IOException {
    Path gif = folder.resolve("busy.gif");
    Ran.rca201("animate", "--state", "100".repeat(8), "--out", gif).ok();
    assertThat(worstFlashing(frames(gif))).isStrictlyBetween(0.0, 0.25);
  }

  @Test
  void badInputWritesNothing() {
    Path gif = folder.resolve("no.gif");
    assertThat(Ran.rca201("animate", "--sites", 302, "--out", gif).err()).contains("4 to 300");
    assertThat(Ran.rca201("animate", "--state", "plus@5", "--out", gif).status()).isEqualTo(2);
    assertThat(Ran.rca201("animate", "--out", folder.resolve("no.png")).err()).contains(".gif");
    assertThat(folder).isEmptyDirectory();
  }
}
