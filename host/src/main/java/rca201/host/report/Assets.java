package rca201.host.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The bundled pages, scripts and styles, including the lab's. */
public final class Assets {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private Assets() {}

  public static Optional<String> find(String name) {
    if (!name.matches("[\\w-]+(\\.iife)?(\\.min)?\\.(html|js|css|svg|toml)")) {
      return Optional.empty();
    }
    String shared = (name.startsWith("uPlot") ? UPLOT : "/web/") + name;
    try (InputStream in =
        Assets.class.getResourceAsStream(
            Assets.class.getResource(shared) == null ? "/lab/" + name : shared)) {
      // A browser changes line ends likewise before it checks a script against its hash.
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
