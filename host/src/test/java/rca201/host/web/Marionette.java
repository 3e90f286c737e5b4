package rca201.host.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.remote.Command;
import org.openqa.selenium.remote.CommandExecutor;
import org.openqa.selenium.remote.DriverCommand;
import org.openqa.selenium.remote.Response;
import org.openqa.selenium.remote.SessionId;

/** Passes Selenium's commands to Firefox's own port, since Debian has no geckodriver. */
final class Marionette implements CommandExecutor {
  private static final Json JSON = new Json();
  private static final Map<String, String> NAMES =
      Map.of(
          DriverCommand.NEW_SESSION, "WebDriver:NewSession",
          DriverCommand.GET, "WebDriver:Navigate",
          DriverCommand.EXECUTE_SCRIPT, "WebDriver:ExecuteScript",
          DriverCommand.EXECUTE_ASYNC_SCRIPT, "WebDriver:ExecuteAsyncScript",
          DriverCommand.ACTIONS, "WebDriver:PerformActions",
          DriverCommand.SET_TIMEOUT, "WebDriver:SetTimeouts",
          DriverCommand.SCREENSHOT, "WebDriver:TakeScreenshot",
          DriverCommand.QUIT, "WebDriver:DeleteSession");

  private final Socket socket;
  private final InputStream in;
  private int sent;

  Marionette(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(180_000);
    in = new BufferedInputStream(socket.getInputStream());
    readMessage(); // Its greeting.
  }

  @Override
  public Response execute(Command command) throws IOException {
    boolean begins = command.getName().equals(DriverCommand.NEW_SESSION);
    Object parameters = begins ? Map.of() : command.getParameters();
    byte[] body =
        JSON.toJson(List.of(0, ++sent, NAMES.get(command.getName()), parameters)).getBytes(UTF_8);
    socket.getOutputStream().write((body.length + ":").getBytes(UTF_8));
    socket.getOutputStream().write(body);
    List<Object> reply = JSON.toType(readMessage(), List.class);
    if (reply.get(2) != null) {
      throw new WebDriverException(reply.get(2).toString());
    }
    Response response = new Response(new SessionId("firefox"));
    response.setState("success");
    if (reply.get(3) instanceof Map<?, ?> result) {
      response.setValue(result.get(begins ? "capabilities" : "value"));
    }
    if (command.getName().equals(DriverCommand.QUIT)) {
      socket.close();
    }
    return response;
  }

  /** A message is its length in digits, a colon, and JSON. */
  private String readMessage() throws IOException {
    int length = 0;
    for (int digit = in.read(); digit != ':'; digit = in.read()) {
      if (digit < 0) {
        throw new IOException("Firefox has gone");
      }
      length = 10 * length + digit - '0';
    }
    return new String(in.readNBytes(length), UTF_8);
  }
}
