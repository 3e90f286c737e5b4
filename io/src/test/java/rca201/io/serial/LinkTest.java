package rca201.io.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.core.input.BadInputException;
import rca201.core.link.Endpoint;
import rca201.core.link.Frames;
import rca201.core.link.Message;
import rca201.core.link.Message.Describe;
import rca201.io.cli.FaultException;
import rca201.testing.Machine;

/** A link over a socket, whose far end the test holds. */
class LinkTest {
  @TempDir Path folder;

  private final List<Message> heard = new CopyOnWriteArrayList<>();
  private final List<Throwable> outlived = new CopyOnWriteArrayList<>();

  /** Fails on the first message, and keeps the later ones. */
  private final class Brittle implements Endpoint {
    private boolean failed;

    @Override
    public void receive(Message message, long monotonicNanos) {
      if (!failed) {
        failed = true;
        throw new StackOverflowError();
      }
      heard.add(message);
    }

    @Override
    public Message poll(long monotonicNanos) {
      return null;
    }
  }

  private Link link(boolean goesOn) {
    Link.Port port =
        new Link.Port() {
          @Override
          public Line open() {
            return SocketLine.open("unix:" + folder.resolve("s"));
          }

          @Override
          public boolean lost(String why) {
            return true;
          }

          @Override
          public boolean outlives(Throwable failure) {
            outlived.add(failure);
            return goesOn;
          }
        };
    return new Link(null, port, new Brittle(), Link.PIPE_BYTES_PER_SECOND);
  }

  private ServerSocketChannel listen() throws IOException {
    return ServerSocketChannel.open(StandardProtocolFamily.UNIX)
        .bind(UnixDomainSocketAddress.of(folder.resolve("s")));
  }

  @Test
  void anErrorOnItsThreadReachesWhoeverOwnsTheLink() throws Exception {
    try (ServerSocketChannel server = listen();
        Link link = link(false);
        Line far = new SocketLine("far", server.accept())) {
      far.write(Frames.encode(new Describe(1, 1)));
      Machine.await("the error", () -> catchThrowable(link::rethrowFailure) != null);
      assertThatThrownBy(link::rethrowFailure).isInstanceOf(StackOverflowError.class);
    }
  }

  @Test
  void aPortMayHaveTheLinkGoOnAfterAnError() throws Exception {
    try (ServerSocketChannel server = listen();
        Link link = link(true);
        Line far = new SocketLine("far", server.accept())) {
      far.write(Frames.encode(new Describe(1, 1)));
      Machine.await("the error", () -> !outlived.isEmpty());
      far.write(Frames.encode(new Describe(1, 2)));
      Machine.await("the next message", () -> !heard.isEmpty());
      link.rethrowFailure();
      assertThat(heard).containsExactly(new Describe(1, 2));
    }
  }

  @Test
  void aSocketThatIsNotThereIsNamed() {
    assertThatThrownBy(() -> SocketLine.open("unix:" + folder.resolve("none")))
        .isInstanceOf(FaultException.class)
        .hasMessageContainingAll("none", "link.socket");
    assertThatThrownBy(() -> SocketLine.open("unix:")).isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @CsvSource({"2,no serial port", "11,it is busy", "13,dialout", "25,system error 25"})
  void aSerialPortsRefusalIsExplained(int errno, String words) {
    Machine.requireLinux();
    assertThat(SerialLine.refusal("/dev/ttyS9", errno)).hasMessageContaining(words);
  }
}
