package rca201.device.entropy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.link.Source;
import rca201.device.health.Notices;
import rca201.testing.Machine;

class SourceFaultTest {
  @Test
  void anUnexpectedFailureOfTheReaderIsReportedAndTheRunGoesOn(@TempDir Path folder)
      throws Exception {
    // Opening a file of a closed file system throws what is not an IOException.
    Path source;
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("z.zip"), Map.of("create", "true"))) {
      source = zip.getPath("noise");
    }
    Notices notices = new Notices(text -> {});
    SourceReader.Timing patient = new SourceReader.Timing(Duration.ofDays(1), Duration.ofDays(1));
    try (FileEntropy entropy = new FileEntropy(new SourceReader(source, notices, patient))) {
      Machine.await("the system generator", () -> entropy.prepareStep() == Source.SYSTEM);
      assertThat(notices.all()).singleElement().asString().contains("ClosedFileSystemException");
    }
  }
}
