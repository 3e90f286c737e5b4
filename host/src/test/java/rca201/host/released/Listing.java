package rca201.host.released;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;

/** One file of what a release promises, made from whichever build is on the class path. */
public enum Listing {
  JAVA,
  COMMANDS,
  KEYS,
  JSON,
  COLUMNS,
  ROUTES,
  MESSAGES;

  /** Writes every listing into a new folder. The second argument is a folder for scratch files. */
  public static void main(String[] args) throws Exception {
    Path release = Files.createDirectory(Path.of(args[0]));
    for (Listing listing : values()) {
      Files.writeString(
          listing.fileIn(release), String.join("\n", listing.today(Path.of(args[1]))) + "\n");
    }
  }

  Path fileIn(Path release) {
    return release.resolve(name().toLowerCase(Locale.ROOT) + ".txt");
  }

  SortedSet<String> today(Path scratch) throws Exception {
    List<String> lines =
        switch (this) {
          case JAVA -> JavaSurface.lines();
          case COMMANDS -> WordSurface.commands();
          case KEYS -> WordSurface.keys(scratch);
          case JSON -> DataSurface.json(scratch);
          case COLUMNS -> DataSurface.columns(scratch);
          case ROUTES -> RouteSurface.lines(scratch);
          case MESSAGES -> DataSurface.messages();
        };
    return new TreeSet<>(lines);
  }
}
