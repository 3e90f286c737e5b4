package rca201.io.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.io.serial.SerialLine;
import rca201.testing.Child;
import rca201.testing.Machine;

class NativeCodeTest {
  @TempDir Path folder;

  /** Prints the file that the serial library was loaded from. */
  static final class Loading {
    private Loading() {}

    public static void main(String[] args) throws IOException {
      try {
        SerialLine.open("/dev/null", SerialLine.DEFAULT_BAUD).close();
      } catch (FaultException e) {
        System.err.println(e.getMessage());
      }
      Files.readAllLines(Path.of("/proc/self/maps")).stream()
          .filter(line -> line.contains("libjSerialComm"))
          .limit(1)
          .forEach(System.out::println);
    }
  }

  private Child loadingWith(Path temporary, Path home) throws IOException {
    Machine.requireLinux();
    return new Child(
        folder,
        Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary + " -Duser.home=" + home),
        Loading.class.getName(),
        List.of());
  }

  @Test
  void theSerialLibraryComesFromAFolderOfItsOwnAndLeavesNothing() throws Exception {
    Path shared = Files.createDirectory(folder.resolve("shared"));
    try (Child child = loadingWith(shared, shared)) {
      assertThat(child.exitStatus()).isZero();
      assertThat(child.out()).contains(shared + "/rca201-");
      assertThat(shared).isEmptyDirectory();
    }
  }

  @Test
  void withNoUsableFolderTheCauseIsNamed() throws Exception {
    Path missing = folder.resolve("missing");
    try (Child child = loadingWith(missing, missing)) {
      assertThat(child.exitStatus()).isZero();
      assertThat(child.err()).contains("no usable temporary folder", missing + " (no such folder)");
    }
  }

  @Test
  void theNextPlaceStandsInAndOnlyItsOwnerMayEnter() throws IOException {
    Machine.requireLinux();
    Path file = Files.createFile(folder.resolve("file"));
    String before = System.getProperty("java.io.tmpdir");
    List<String> seen = new ArrayList<>();
    NativeCode.loadIn(
        List.of(file, folder.resolve("cache")),
        "a library",
        () -> {
          Path used = Path.of(System.getProperty("java.io.tmpdir"));
          seen.add(
              used.getParent()
                  + " "
                  + PosixFilePermissions.toString(Files.getPosixFilePermissions(used)));
        });
    assertThat(seen).containsExactly(folder.resolve("cache") + " rwx------");
    assertThat(System.getProperty("java.io.tmpdir")).isEqualTo(before);
  }
}
