import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * For launch.cmd, since cmd.exe cannot compare the ages of files. Given a checkout and a jar, exits
 * with 0 if the jar is there and no source has changed since the last build, as in launch.sh.
 */
final class UpToDate {
  private UpToDate() {}

  public static void main(String[] args) throws IOException {
    Path root = Path.of(args[0]);
    // A file that is missing has the time 0.
    long built = root.resolve("host/target/built").toFile().lastModified();
    boolean fresh = Files.exists(Path.of(args[1])) && newest(root.resolve("pom.xml")) <= built;
    for (String module : List.of("core", "io", "device", "lab", "host")) {
      fresh &= newest(root.resolve(module + "/pom.xml")) <= built;
      fresh &= newest(root.resolve(module + "/src/main")) <= built;
    }
    System.exit(fresh ? 0 : 1);
  }

  private static long newest(Path top) throws IOException {
    try (Stream<Path> files = Files.walk(top)) {
      return files.mapToLong(file -> file.toFile().lastModified()).max().orElse(0);
    }
  }
}
