package rca201.host.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.view.Palette;
import rca201.core.view.RowPainter;
import rca201.core.view.View;
import rca201.host.log.Timeline;

/** A stretch of a run as a picture: space across, time downwards, and grey for missing steps. */
public final class SpaceTimePng {
  private static final long MOST_PIXELS = 100_000_000;
  private static final int MISSING = 0x808080;

  private SpaceTimePng() {}

  /** Of spans that are read as they are wanted; no more are kept than a picture could take. */
  public static byte[] of(
      Timeline timeline,
      Iterable<Timeline.Span> spans,
      View view,
      int scale,
      LongConsumer progress) {
    List<Timeline.Span> kept = new ArrayList<>();
    int sites = 1;
    long steps = 0;
    for (Timeline.Span span : spans) {
      sites = Math.max(sites, span.segment().physics().sites());
      steps += span.to() - span.from() + 1;
      if (steps <= MOST_PIXELS / sites) {
        kept.add(span);
      }
    }
    zoom(sites, steps, scale);
    return of(timeline, kept, view, scale, progress);
  }

  /** The pixels a site; throws if the picture would be too large. */
  private static int zoom(int sites, long steps, int scale) {
    int zoom = scale > 0 ? scale : (int) Math.max(1, Math.min(1000 / sites, 8000 / steps));
    if (steps > MOST_PIXELS / sites / zoom / zoom) {
      throw new BadInputException(
          Numbers.grouped(steps)
              + " steps are too many for one picture, which takes "
              + Numbers.grouped(MOST_PIXELS / sites / zoom / zoom)
              + " of this chain. Choose a stretch with --from and --to.");
    }
    return zoom;
  }

  /** {@code scale} is the pixels a site and a step; 0 picks one that makes a handy size. */
  public static byte[] of(
      Timeline timeline, List<Timeline.Span> spans, View view, int scale, LongConsumer progress) {
    int sites =
        spans.stream().mapToInt(span -> span.segment().physics().sites()).max().orElseThrow();
    long steps = spans.stream().mapToLong(span -> span.to() - span.from() + 1).sum();
    int zoom = zoom(sites, steps, scale);
    // Colour 0, which the picture starts with, is that of missing steps.
    int[] colours =
        IntStream.concat(
                IntStream.of(MISSING),
                Palette.DEFAULT.colours().stream().mapToInt(colour -> colour))
            .toArray();
    BufferedImage image =
        new BufferedImage(
            sites * zoom,
            (int) steps * zoom,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE));
    long above = 0;
    for (Timeline.Span span : spans) {
      long top = above - span.from();
      RowPainter painter = new RowPainter(span.segment().physics().sites());
      byte[] line = new byte[painter.sites() * zoom];
      timeline.replay(
          span,
          (segment, step, chain) -> {
            byte[] inks =
                painter.paint(
                    view, chain, segment.physics().motion(), segment.segment().phaseAt(step));
            for (int x = 0; x < line.length; x++) {
              line[x] = (byte) (inks[x / zoom] + 1);
            }
            for (int y = 0; y < zoom; y++) {
              image
                  .getRaster()
                  .setDataElements(0, (int) (top + step) * zoom + y, line.length, 1, line);
            }
            progress.accept(top + step);
            return true;
          });
      above += span.to() - span.from() + 1;
    }
    return encode(image);
  }

  private static byte[] encode(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.setUseCache(false);
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
