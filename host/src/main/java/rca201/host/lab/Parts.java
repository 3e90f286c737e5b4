package rca201.host.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import rca201.host.report.Assets;
import rca201.io.cli.FaultException;

/** The lab's bundled files. */
final class Parts {
  private Parts() {}

  /** The lab's file of that name, or else the one that it shares with the other pages. */
  static String read(String name) {
    try (InputStream in = Parts.class.getResourceAsStream("/lab/" + name)) {
      String text =
          in != null
              ? new String(in.readAllBytes(), UTF_8)
              : Assets.find(name).orElseThrow(() -> missing(name));
      // A browser does the same before it checks a script against its hash.
      return text.replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static FaultException missing(String name) {
    return new FaultException(
        "This build of rca201 lacks the lab's " + name + ". Build it with mvn package.");
  }
}
