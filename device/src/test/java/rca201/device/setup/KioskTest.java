package rca201.device.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.testing.Machine;

/** The script that runs inside cage, with a script in Chromium's place. */
class KioskTest {
  private final AtomicInteger asked = new AtomicInteger();

  @TempDir Path folder;
  private HttpServer server;
  private int port;

  @BeforeEach
  void serveFromTheSecondRequestOn() throws IOException {
    Machine.requireLinux();
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/exhibit",
        exchange -> {
          exchange.sendResponseHeaders(asked.incrementAndGet() < 2 ? 503 : 200, -1);
          exchange.close();
        });
    server.start();
    port = server.getAddress().getPort();
  }

  @AfterEach
  void stopServing() {
    if (server != null) {
      server.stop(0);
    }
  }

  private int exitStatus(String options, String browser) throws Exception {
    Path chromium = Files.writeString(folder.resolve("chromium"), "#!/bin/bash\n" + browser);
    assertThat(chromium.toFile().setExecutable(true)).isTrue();
    ProcessBuilder builder =
        new ProcessBuilder(Machine.ROOT.resolve("dist/libexec/show-screen").toString());
    builder.environment().put("PATH", folder + ":/usr/bin:/bin");
    builder.environment().put("HOME", folder.toString());
    builder.environment().put("BASH_ENV", folder.resolve("first.sh").toString());
    builder.environment().put("OPTIONS", options);
    builder.environment().put("SCREEN_PATIENCE", "1");
    Process kiosk = builder.redirectOutput(folder.resolve("said").toFile()).start();
    try {
      assertThat(kiosk.waitFor(60, TimeUnit.SECONDS)).isTrue();
      return kiosk.exitValue();
    } finally {
      kiosk.destroy();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--touch, 127.0.0.1:8201",
    "--listen --touch, 127.0.0.1:8201",
    "--listen 8202 --touch, 127.0.0.1:8202",
    "--listen :8202, 127.0.0.1:8202",
    "--listen=0.0.0.0:8202, 127.0.0.1:8202",
    "--listen 127.0.0.2, 127.0.0.2:8201",
    "--listen [::1], [::1]:8201",
    "--listen [::1]:8202, [::1]:8202"
  })
  void itLooksWhereTheRecorderListens(String options, String address) throws Exception {
    // It ends at its first words, and so calls on none of these addresses.
    Files.writeString(folder.resolve("first.sh"), "echo() { builtin echo \"$@\"; exit; }");
    assertThat(exitStatus(options, "")).isZero();
    assertThat(folder.resolve("said")).content().startsWith("Waiting for http://" + address + "/");
  }

  @Test
  void theBrowserStartsOnlyOnceThePageIsServed() throws Exception {
    assertThat(exitStatus("--touch --listen 127.0.0.1:" + port, "echo \"$@\"")).isZero();
    assertThat(asked).hasValue(2);
    assertThat(folder.resolve("said"))
        .content()
        .contains("--kiosk")
        .endsWith(" http://127.0.0.1:" + port + "/exhibit\n");
  }

  @Test
  void aBrowserIsEndedOnceItsPageHasLetGoOfTheRecorder() throws Exception {
    String browser =
        "exec 3<>/dev/tcp/127.0.0.1/%d; sleep 6; echo crashed; exec sleep 100 3>&-".formatted(port);
    assertThat(exitStatus("--listen 127.0.0.1:" + port, browser)).isEqualTo(1);
    assertThat(folder.resolve("said")).content().containsSubsequence("crashed", "started again");
  }
}
