package rca201.host.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import rca201.testing.Child;
import rca201.testing.Machine;

/** A real device and its recorder, in a folder of their own. The LEDs' frames come here by DDP. */
final class RunningExhibit implements AutoCloseable {
  static final String PASSWORD = "two words";
  static final String JSON = "Content-Type: application/json";
  private static final int DDP_HEADER = 10;

  final Path folder;
  final Served pages;
  private final DatagramSocket leds = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private Child device;

  /** {@code config} continues the section [display]. */
  RunningExhibit(Path folder, String config, Map<String, String> environment) throws Exception {
    this.folder = Files.createDirectories(folder);
    Files.writeString(folder.resolve("password"), quickPassword());
    String record = "record --wait --port unix:link --out run.db --touch --staff-password password";
    pages = new Served(folder, environment, "127.0.0.1:0", record.split(" "));
    start(config);
  }

  /** The stored form with a new salt and a single round, so that a login takes no time. */
  private static String quickPassword() throws GeneralSecurityException {
    byte[] salt = new byte[16];
    new SecureRandom().nextBytes(salt);
    byte[] hash =
        SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
            .generateSecret(new PBEKeySpec(PASSWORD.toCharArray(), salt, 1, 256))
            .getEncoded();
    return "pbkdf2-sha256 1 "
        + HexFormat.of().formatHex(salt)
        + " "
        + HexFormat.of().formatHex(hash);
  }

  /** Starts the device again, as the wall switch does. */
  void start(String config) throws Exception {
    if (device != null) {
      device.close();
      Machine.await("the device to be missed", () -> !staff().has("device"));
    }
    Files.writeString(
        folder.resolve("exhibit.toml"),
        """
        [link]
        port = "none"
        socket = "link"
        [display]
        type = "ddp"
        address = "127.0.0.1:%d"
        width = 144
        fps = 20
        %s
        """
            .formatted(leds.getLocalPort(), config));
    String run = "run --config exhibit.toml --last-good good --set entropy.source=system";
    device = new Child(folder, Map.of(), Child.DEVICE, List.of(run.split(" ")));
    Machine.await("the device", () -> staff().has("device"));
  }

  /** The whole response to a request with the token. */
  String request(String line, String body) throws IOException {
    return pages.request(
        line, body, JSON, "Authorization: Bearer " + pages.url.replaceAll(".*=", ""));
  }

  /** The body of a request that must succeed. Single quotes in JSON stand for double ones. */
  String ask(String line, String body) throws IOException {
    String response = request(line, body.startsWith("{") ? body.replace('\'', '"') : body);
    assertThat(response).contains(" 200 ");
    return response.substring(response.indexOf("\r\n\r\n") + 4);
  }

  JsonNode staff() throws IOException {
    return new ObjectMapper().readTree(ask("GET /api/staff", ""));
  }

  /** The colours of up to 15 frames from now on. It is empty if no frames come. */
  List<byte[]> frames() throws IOException {
    receive(1, Integer.MAX_VALUE);
    return receive(1000, 15);
  }

  private List<byte[]> receive(int patienceMillis, int most) throws IOException {
    List<byte[]> frames = new ArrayList<>();
    leds.setSoTimeout(patienceMillis);
    try {
      while (frames.size() < most) {
        DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
        leds.receive(packet);
        frames.add(Arrays.copyOfRange(packet.getData(), DDP_HEADER, packet.getLength()));
      }
    } catch (SocketTimeoutException noMore) {
      // The caller judges how many have come.
    }
    return frames;
  }

  @Override
  public void close() {
    device.close();
    pages.close();
    leds.close();
  }
}
