package rca201.io.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.testing.Machine;

/** The scripts in bin/, with a stand-in for Java that prints what it was asked to do. */
class LaunchersTest {
  private static final Path BIN = Machine.ROOT.resolve("bin");

  @TempDir Path folder;

  private String run(String... command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() + " " + output;
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({
    "rca201,1.8.0_402-b06,false",
    "rca201-device,9+181,false",
    "rca201,11.0.22+7,false",
    "rca201,16.0.2,false",
    "rca201,17+35,true",
    "rca201-device,21.0.2+13,true",
    "rca201,25-ea,true"
  })
  void tooOldAJavaIsNamedAndANewerOneEndsWithoutMemory(
      String program, String version, boolean starts) throws Exception {
    Machine.requireLinux();
    write("bin/launch.sh", Files.readString(BIN.resolve("launch.sh")));
    Path launcher = write("bin/" + program, Files.readString(BIN.resolve(program)));
    Path java =
        write(
            "jdk/bin/java",
            "#!/bin/sh\nif [ $1 = -fullversion ]; then echo 'openjdk full version \"%s\"' >&2; else echo \"$@\"; fi"
                .formatted(version));
    assertThat(java.toFile().setExecutable(true)).isTrue();
    assertThat(run("sh", launcher.toString()))
        .startsWith(starts ? "0 " : "3 rca201 needs Java 17")
        .contains(starts ? "-XX:+ExitOnOutOfMemoryError" : version);
  }

  @Test
  void onWindowsACheckoutIsBuiltAgainWhenASourceHasChanged() throws Exception {
    assertThat(Files.readString(BIN.resolve("launch.cmd")))
        .contains("UpToDate.java", "target\\built");
    write("pom.xml", "");
    for (String module : List.of("core", "io", "device", "lab", "host")) {
      write(module + "/pom.xml", "");
      write(module + "/src/main/A.java", "");
    }
    String[] ask = {
      Path.of(System.getProperty("java.home"), "bin", "java").toString(),
      "-XX:TieredStopAtLevel=1",
      BIN.resolve("UpToDate.java").toString(),
      folder.toString(),
      write("host/target/rca201.jar", "").toString()
    };
    long built = write("host/target/built", "").toFile().lastModified();
    assertThat(run(ask)).isEqualTo("0 ");
    Files.setLastModifiedTime(
        folder.resolve("io/src/main/A.java"), FileTime.fromMillis(built + 5000));
    assertThat(run(ask)).isEqualTo("1 ");
  }
}
