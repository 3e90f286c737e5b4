package rca201.host.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.javalin.Javalin;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.link.Message;
import rca201.core.link.Message.Ack;
import rca201.core.link.Message.Health;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Order;
import rca201.core.link.Message.Position;
import rca201.core.link.Source;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;
import rca201.host.analysis.LiveJudge;
import rca201.host.cli.Ran;
import rca201.host.log.LogWriter;
import rca201.host.report.Assets;
import rca201.host.serial.Recorder;
import rca201.host.serial.Remote;
import rca201.testing.Machine;

/** More viewers than the server has threads, each of which makes it wait. */
class SlowViewersTest {
  private static final int PHONES = 55;
  private static final String JSON = "Content-Type: application/json\r\n";

  @TempDir Path folder;
  private final List<AutoCloseable> open = new ArrayList<>();
  private int port;

  private Path log() {
    return folder.resolve("run.db");
  }

  private <T extends AutoCloseable> T closedAfterwards(T thing) {
    open.add(0, thing);
    return thing;
  }

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable thing : open) {
      thing.close();
    }
  }

  private void serve(@Nullable Recorder recorder) {
    LiveJudge judge = closedAfterwards(new LiveJudge(log()));
    Dashboard pages =
        new Dashboard(Address.parse("127.0.0.1:0"), log(), judge, recorder, VisitorText.read(null));
    port = URI.create(closedAfterwards(pages).url()).getPort();
  }

  private String request(String line, String headers) {
    return line + " HTTP/1.1\r\nHost: 127.0.0.1:" + port + "\r\n" + headers + "\r\n";
  }

  private Socket phone(String sends) throws IOException {
    Socket socket = closedAfterwards(new Socket());
    socket.setReceiveBufferSize(32 << 10);
    socket.setSoTimeout(60_000);
    socket.connect(new InetSocketAddress("127.0.0.1", port));
    socket.getOutputStream().write(sends.getBytes(ISO_8859_1));
    return socket;
  }

  private static String head(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = in.read();
      assertThat(next).as("after %s", head).isNotNegative();
      head.append((char) next);
    }
    return head.toString();
  }

  /** Reads one reply, which must be whole, and returns its head. */
  private static String reply(Socket phone) throws IOException {
    String head = head(phone.getInputStream());
    phone
        .getInputStream()
        .skipNBytes(Long.parseLong(head.replaceFirst("(?s).*Content-Length: (\\d+).*", "$1")));
    return head;
  }

  private void assertTheKioskIsAnswered() throws IOException {
    assertThat(reply(phone(request("GET /api/status", "")))).contains(" 200 ");
  }

  /** If they held the threads, the kiosk would get one only after they had been dropped. */
  @Test
  void phonesThatStopReadingOrSendingHoldUpNobodyAndCanGoOn() throws Exception {
    Machine.require(Assets.find("engine.js").isPresent(), "the lab's engine, from mvn package");
    serve(null);
    // Together these are more than the kernel buffers for one connection on the loopback interface.
    int pages = 7;
    List<Socket> readers = new ArrayList<>();
    List<Socket> senders = new ArrayList<>();
    for (int i = 0; i < PHONES; i++) {
      readers.add(phone(request("GET /lab", "").repeat(pages)));
      senders.add(phone(request("POST /api/staff/settings", JSON + "Content-Length: 2\r\n") + "{"));
    }
    Machine.await(
        "every page to begin", () -> readers.stream().allMatch(SlowViewersTest::hasBytes));
    assertTheKioskIsAnswered();
    for (Socket sender : senders) {
      sender.getOutputStream().write('}');
      assertThat(reply(sender)).contains(" 200 ");
    }
    for (Socket reader : readers) {
      for (int page = 0; page < pages; page++) {
        assertThat(reply(reader)).contains(" 200 ");
      }
    }
  }

  private static boolean hasBytes(Socket socket) {
    try {
      return socket.getInputStream().available() > 0;
    } catch (IOException closed) {
      return false;
    }
  }

  @Test
  void aDeviceThatDoesNotAnswerHoldsUpOnlyThoseWhoAskIt() throws Exception {
    Remote remote = new Remote(11_520);
    serve(new Recorder(closedAfterwards(new LogWriter(log())), remote, Instant::now, text -> {}));
    Position start = new Position(0, 0);
    Health health = new Health(Source.SEED, 0, List.of());
    Hello hello =
        new Hello(1, 0, start, start, Settings.DEFAULT, Palette.DEFAULT, List.of(), health);
    List<Socket> waiting = new ArrayList<>();
    // This is more than either queue holds.
    for (int i = 0; i < 70; i++) {
      remote.receive(hello, System.nanoTime());
      waiting.add(phone(request("GET /api/staff", "")));
      waiting.add(phone(request("POST /api/send", JSON + "Content-Length: 8\r\n") + "{\"xi\":1}"));
    }
    Machine.await("an order", () -> remote.poll(System.nanoTime()) != null);
    Machine.await("a refusal", () -> waiting.stream().anyMatch(SlowViewersTest::hasBytes));
    assertTheKioskIsAnswered();
    assertThat(Thread.getAllStackTraces().entrySet())
        .filteredOn(thread -> Arrays.toString(thread.getValue()).contains("Orders.answerTo"))
        .extracting(thread -> thread.getKey().getName())
        .isSubsetOf("page orders", "staff orders");

    Machine.await(
        "an answer for everyone",
        () -> {
          for (int i = 0; i < 20; i++) {
            Message next = remote.poll(System.nanoTime());
            if (next instanceof Order order) {
              remote.receive(new Ack(order.id(), false, "Not today."), System.nanoTime());
            }
            Thread.sleep(2);
          }
          return waiting.stream().allMatch(SlowViewersTest::hasBytes);
        });
    Set<String> statuses = new HashSet<>();
    for (Socket phone : waiting) {
      statuses.add(reply(phone).split(" ")[1]);
    }
    assertThat(statuses).contains("503").isSubsetOf("200", "400", "503");
  }

  @Test
  void whenTooMuchIsWaitingTheOldestReaderIsDropped() throws Exception {
    byte[] large = new byte[7 << 20];
    Javalin server =
        Javalin.create(
                config -> {
                  new ReplySender().addTo(config.routes);
                  config.routes.get("/", context -> context.result(large));
                })
            .start("127.0.0.1", 0);
    closedAfterwards(server::stop);
    port = server.port();
    List<Socket> readers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Socket reader = phone(request("GET /", ""));
      Machine.await("the reply to begin", () -> hasBytes(reader));
      readers.add(reader);
    }
    assertThat(List.of(reply(readers.get(1)), reply(readers.get(2))))
        .allMatch(head -> head.contains(" 200 "));
    assertThatIOException()
        .isThrownBy(() -> reply(readers.get(0)))
        .isNotInstanceOf(SocketTimeoutException.class);
  }

  @Test
  void aDownloadThatIsAbandonedMakesRoomForTheNext() throws Exception {
    Ran.rca201("simulate", "--steps", 10, "--seed", 1, "--out", log()).ok();
    Ran.sql(log(), "CREATE TABLE ballast AS SELECT zeroblob(8000000)");
    serve(null);
    String download = request("POST /api/backup", "Content-Length: 0\r\n");
    try (Socket stalled = phone(download)) {
      assertThat(head(stalled.getInputStream())).contains(" 200 ");
      assertThat(reply(phone(download))).contains(" 409 ");
    }
    Machine.await("the next download", () -> reply(phone(download)).contains(" 200 "));
    assertThat(folder.toFile().list()).noneMatch(name -> name.contains("download"));
  }

  @Test
  void aLongReplyIsZippedForThoseWhoTakeThatAndALongRequestIsRefused() throws Exception {
    serve(null);
    InputStream in =
        phone(request("GET /assets/api.js", "Accept-Encoding: gzip\r\nConnection: close\r\n"))
            .getInputStream();
    assertThat(head(in)).contains("Content-Encoding: gzip");
    assertThat(new GZIPInputStream(in)).hasContent(Assets.find("api.js").orElseThrow());
    String tooLong =
        request("POST /api/staff/file", "Content-Length: 80000\r\n") + " ".repeat(80_000);
    assertThat(reply(phone(tooLong))).contains(" 413 ");
  }
}
