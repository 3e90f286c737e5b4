package rca201.testing;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An archive of the libraries' classes, from which a child's Java starts in little over half the
 * time. It is made once, in the folder "target". It holds none of the project's own classes, so an
 * edit never makes it stale.
 */
final class SharedClasses {
  private static final List<String> ENTRIES =
      List.of(System.getProperty("java.class.path").split(File.pathSeparator));
  private static final String LIBRARIES = classPath(true);

  /** The tests' class path. An archive can only be used if its libraries come first. */
  static final String CLASS_PATH = LIBRARIES + File.pathSeparator + classPath(false);

  /** Short runs that load what the programs need. In a module that lacks one, it does nothing. */
  private static final List<String> REHEARSALS =
      List.of(
          Child.DEVICE
              + " run --config=empty.toml --set=display.type=none --set=link.port=none"
              + " --duration=50ms",
          Child.HOST
              + " record --wait --port=unix:absent --out=run.db --listen=127.0.0.1:0"
              + " --duration=50ms");

  private SharedClasses() {}

  private static String classPath(boolean ofLibraries) {
    return ENTRIES.stream()
        .filter(
            entry ->
                ofLibraries
                    == (entry.endsWith(".jar") && !new File(entry).getName().startsWith("rca201")))
        .collect(joining(File.pathSeparator));
  }

  /** Java's flag for the archive. If that could not be made, Java starts without it. */
  @SuppressWarnings("try") // The lock works by being held.
  static synchronized String flag() {
    int key = (LIBRARIES + System.getProperty("java.home") + Runtime.version()).hashCode();
    Path folder = Machine.ROOT.resolve("target/shared-classes/" + Integer.toHexString(key));
    Path archive = folder.resolve("classes.jsa");
    try (FileChannel turn =
            FileChannel.open(
                Files.createDirectories(folder).resolve("lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        FileLock againstOtherForks = turn.lock()) {
      if (!Files.exists(archive)) {
        make(folder, archive);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return archive.toFile().length() > 0 ? "-XX:SharedArchiveFile=" + archive : "-Xshare:auto";
  }

  private static void make(Path folder, Path archive) throws IOException {
    Files.writeString(folder.resolve("empty.toml"), "");
    Set<String> classes = new LinkedHashSet<>();
    for (String rehearsal : REHEARSALS) {
      Path loaded = Files.writeString(folder.resolve("loaded.txt"), "");
      java(folder, CLASS_PATH, "-XX:DumpLoadedClassList=loaded.txt " + rehearsal);
      Files.readAllLines(loaded).stream()
          .filter(line -> !line.contains("rca201"))
          .map(line -> line.replaceFirst(" id: \\d+$", ""))
          .forEach(classes::add);
    }
    Files.write(folder.resolve("classes.txt"), classes);
    Path draft = folder.resolve("draft.jsa");
    if (!java(
        folder,
        LIBRARIES,
        "-Xshare:dump -XX:SharedClassListFile=classes.txt -XX:SharedArchiveFile=draft.jsa")) {
      Files.deleteIfExists(draft);
      Files.createFile(draft);
    }
    Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
  }

  private static boolean java(Path folder, String classPath, String arguments) throws IOException {
    List<String> command = new ArrayList<>(Child.JAVA);
    command.addAll(List.of("-cp", classPath));
    Stream.of(arguments.split(" ")).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    return builder.start().onExit().join().exitValue() == 0;
  }
}
