package rca201.host.lab;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openqa.selenium.JavascriptExecutor;
import rca201.core.exact.Coin;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Motion;
import rca201.core.scene.Change;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;
import rca201.device.display.Display;
import rca201.device.display.Layout;
import rca201.device.display.Look;
import rca201.device.display.Supply;
import rca201.device.health.Notices;

/**
 * Films the frames that the device sends to its LEDs, with perspective, glow, sway and noise. A
 * browser draws and compresses them, and this class wraps the result as WebM.
 *
 * @param wall the grey behind the strip, from 0 to 255
 * @param uneven whether the frame rate varies, between 15 and 60 a second
 */
public record Camera(boolean portrait, int wall, boolean uneven) {
  public static final int LEDS = 96;
  public static final int SECONDS = 4;
  private static final int DEVICE_FRAMES_A_SECOND = 60;

  private static final String DRAW_AND_ENCODE =
      """
      const [width, height, wall, places, frames, done] = arguments;
      const canvas = new OffscreenCanvas(width, height);
      const pen = canvas.getContext('2d', {willReadFrequently: true});
      const chunks = [];
      const encoder = new VideoEncoder({error: (e) => done(`${e}`), output(chunk) {
        const bytes = new Uint8Array(chunk.byteLength);
        chunk.copyTo(bytes);
        chunks.push({millis: Math.round(chunk.timestamp / 1000), key: chunk.type === 'key',
          data: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))});
      }});
      encoder.configure({codec: 'vp8', width, height, bitrate: 1e6});
      let noise = 1;
      frames.forEach(({millis, leds}, index) => {
        pen.fillStyle = `rgb(${wall} ${wall} ${wall})`;
        pen.fillRect(0, 0, width, height);
        const [swayX, swayY] = [1.3 * Math.sin(millis / 270), 2 * Math.sin(millis / 410)];
        for (const [radius, gain, alpha] of [[8, 1, 0.12], [5, 1, 0.25], [2, 1.5, 1]]) {
          leds.forEach((linear, i) => {
            const rgb = [16, 8, 0].map((shift) => 40 + gain * 255 * ((linear >> shift & 255) / 255) ** (1 / 2.2));
            pen.fillStyle = `rgb(${rgb.join(' ')} / ${linear || alpha === 1 ? alpha : 0})`;
            pen.beginPath();
            pen.arc(places[i][0] + swayX, places[i][1] + swayY, radius, 0, 7);
            pen.fill();
          });
        }
        const image = pen.getImageData(0, 0, width, height);
        for (let at = 0; at < image.data.length; at++) {
          noise = Math.imul(noise, 1664525) + 1013904223;
          image.data[at] += at % 4 < 3 ? noise >> 28 : 0;
        }
        pen.putImageData(image, 0, 0);
        const frame = new VideoFrame(canvas, {timestamp: 1000 * millis});
        encoder.encode(frame, {keyFrame: index % 30 === 0});
        frame.close();
      });
      encoder.flush().then(() => done(chunks));
      """;

  public int width() {
    return portrait ? 200 : 520;
  }

  public int height() {
    return portrait ? 520 : 200;
  }

  /** Where a pinhole camera sees an LED, counted from 1. The far end is 40% further away. */
  public List<Double> placeOf(double led) {
    double share = (led - 1) / (LEDS - 1);
    double distance = 1 + 0.4 * share;
    double along = 260 + (-235 + 564 * share) / distance;
    double across = 100 + (20 - 60 * share) / distance;
    return portrait ? List.of(across, 520 - along) : List.of(along, across);
  }

  /**
   * What the device's own display, with its fades and guards, shows of a ring with these settings.
   */
  private static List<int[]> deviceFrames(Map<String, String> values) {
    Change change = Change.of(values);
    Settings settings = change.applyTo(Settings.DEFAULT);
    Chain chain =
        new Chain(
            change
                .start()
                .orElseThrow()
                .build(settings.physics(), null, Coin.from(new SplittableRandom(1))));
    List<int[]> frames = new ArrayList<>();
    Display display =
        new Display(
            new Layout(LEDS, 1, cell -> cell),
            new Look(Palette.DEFAULT, 2.2, 1, true, true, false),
            new Supply(5000, 55, 1),
            true,
            (pixels, at) -> frames.add(pixels.clone()),
            new Notices(text -> {}));
    display.record(chain, Motion.RING, 0, 0);
    // The first second, in which the LEDs fade in, is not filmed.
    for (int frame = -DEVICE_FRAMES_A_SECOND, step = 0;
        frame <= SECONDS * DEVICE_FRAMES_A_SECOND;
        frame++) {
      for (; step + 1 <= frame * settings.rate() / DEVICE_FRAMES_A_SECOND; step++) {
        chain.step(Motion.RING, 0);
        display.record(chain, Motion.RING, (step + 1) % 3, 0);
      }
      display.show(settings, frame * 1_000_000_000L / DEVICE_FRAMES_A_SECOND);
    }
    return frames.subList(DEVICE_FRAMES_A_SECOND, frames.size());
  }

  /** A WebM file. The browser must show a page from disk, since only a secure page may encode. */
  public byte[] film(JavascriptExecutor browser, Map<String, String> settings) {
    List<int[]> shown = deviceFrames(settings);
    List<Map<String, Object>> frames = new ArrayList<>();
    Random random = new Random(1);
    for (int at = 0;
        at < shown.size();
        at += !uneven ? 2 : at < shown.size() / 2 ? 1 + random.nextInt(2) : 4) {
      frames.add(
          Map.of(
              "millis",
              1000 * at / DEVICE_FRAMES_A_SECOND,
              "leds",
              Arrays.stream(shown.get(at)).boxed().toList()));
    }
    List<List<Double>> places = IntStream.rangeClosed(1, LEDS).mapToObj(this::placeOf).toList();
    return webm(
        (List<?>)
            browser.executeAsyncScript(DRAW_AND_ENCODE, width(), height(), wall, places, frames));
  }

  /** The numbers are Matroska's element IDs. Each key frame begins a cluster, and has a cue. */
  private byte[] webm(List<?> chunks) {
    byte[] info =
        element(
            0x1549A966,
            number(0x2AD7B1, 1_000_000),
            element(0x4489, ByteBuffer.allocate(8).putDouble(1000.0 * SECONDS).array()));
    byte[] size = element(0xE0, number(0xB0, width()), number(0xBA, height()));
    byte[] track =
        element(
            0x1654AE6B,
            element(
                0xAE,
                number(0xD7, 1),
                number(0x73C5, 1),
                number(0x83, 1),
                element(0x86, "V_VP8".getBytes(US_ASCII)),
                size));
    List<List<byte[]>> clusters = new ArrayList<>();
    List<Long> starts = new ArrayList<>();
    for (Object one : chunks) {
      Map<?, ?> chunk = (Map<?, ?>) one;
      long millis = (Long) chunk.get("millis");
      boolean key = (Boolean) chunk.get("key");
      if (key) {
        starts.add(millis);
        clusters.add(new ArrayList<>(List.of(number(0xE7, millis))));
      }
      byte[] head =
          ByteBuffer.allocate(4)
              .put((byte) 0x81)
              .putShort((short) (millis - starts.get(starts.size() - 1)))
              .put((byte) (key ? 0x80 : 0))
              .array();
      clusters
          .get(clusters.size() - 1)
          .add(element(0xA3, head, Base64.getDecoder().decode((String) chunk.get("data"))));
    }
    List<byte[]> bodies =
        clusters.stream().map(parts -> element(0x1F43B675, parts.toArray(byte[][]::new))).toList();
    byte[][] cues = new byte[starts.size()][];
    long at =
        info.length
            + track.length
            + element(0x1C53BB6B).length
            + (long) cues.length * cue(0, 0).length;
    for (int i = 0; i < cues.length; at += bodies.get(i++).length) {
      cues[i] = cue(starts.get(i), at);
    }
    byte[] segment =
        element(
            0x18538067,
            info,
            track,
            element(0x1C53BB6B, cues),
            joined(bodies.toArray(byte[][]::new)));
    return joined(
        element(
            0x1A45DFA3,
            element(0x4282, "webm".getBytes(US_ASCII)),
            number(0x4287, 2),
            number(0x4285, 2)),
        segment);
  }

  private static byte[] cue(long millis, long position) {
    return element(
        0xBB, number(0xB3, millis), element(0xB7, number(0xF7, 1), number(0xF1, position)));
  }

  private static byte[] number(int id, long value) {
    return element(id, ByteBuffer.allocate(4).putInt((int) value).array());
  }

  private static byte[] element(int id, byte[]... parts) {
    byte[] body = joined(parts);
    byte[] head = ByteBuffer.allocate(8).putInt(id).putInt(1 << 28 | body.length).array();
    return joined(Arrays.copyOfRange(head, Integer.numberOfLeadingZeros(id) / 8, 8), body);
  }

  private static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
