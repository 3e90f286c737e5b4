package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rca201.testing.Child;
import rca201.testing.Machine;

/** A command that serves pages, in a process of its own. */
final class Served implements AutoCloseable {
  final Child process;
  final String url;
  final int port;

  Served(Path folder, String listen, String... command) throws Exception {
    this(folder, Map.of(), listen, command);
  }

  Served(Path folder, Map<String, String> environment, String listen, String... command)
      throws Exception {
    // Only 'record' opens no browser by itself.
    Stream<String> quiet = command[0].equals("record") ? Stream.of() : Stream.of("--no-browser");
    process =
        new Child(
            folder,
            environment,
            Child.HOST,
            Stream.of(Arrays.stream(command), quiet, Stream.of("--listen", listen))
                .flatMap(some -> some)
                .toList());
    try {
      process.awaitErr("Dashboard: ");
    } catch (AssertionError neverServed) {
      process.close();
      throw neverServed;
    }
    Matcher address =
        Pattern.compile("Dashboard: (http://127.0.0.1:(\\d+)/\\S*)").matcher(process.err());
    assertThat(address.find()).isTrue();
    url = address.group(1);
    port = Integer.parseInt(address.group(2));
  }

  /**
   * The whole response to a request, by a bare socket, which unlike a client can send any header.
   */
  String request(String line, String body, String... headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      String host =
          Arrays.stream(headers).anyMatch(header -> header.startsWith("Host:"))
              ? ""
              : "Host: 127.0.0.1:" + port + "\r\n";
      socket
          .getOutputStream()
          .write(
              (line
                      + " HTTP/1.0\r\n"
                      + host
                      + Arrays.stream(headers).map(header -> header + "\r\n").collect(joining())
                      + "Content-Length: "
                      + body.getBytes(UTF_8).length
                      + "\r\n\r\n"
                      + body)
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  JsonNode get(String path) throws IOException {
    String response = request("GET " + path, "");
    assertThat(response).contains(" 200 ");
    return new ObjectMapper().readTree(response.substring(response.indexOf("\r\n\r\n")));
  }

  void awaitDevice() throws Exception {
    Machine.await("the device", () -> get("/api/status").has("device"));
  }

  /** By SIGTERM, so that a demo takes its device with it. */
  void stop() throws Exception {
    assertThat(process.terminate()).isZero();
  }

  @Override
  public void close() {
    process.close();
  }
}
