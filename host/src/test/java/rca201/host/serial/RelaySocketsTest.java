package rca201.host.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelaySocketsTest {
  @Test
  void onlyADeadRecordingsSocketIsClearedAway(@TempDir Path folder) throws IOException {
    Path living = Files.createFile(folder.resolve("ab-" + ProcessHandle.current().pid() + ".sock"));
    Path dead = Files.createFile(folder.resolve("ab-999999999.sock"));
    RelaySockets.clearIfAbandoned(living);
    RelaySockets.clearIfAbandoned(dead);
    assertThat(living).exists();
    assertThat(dead).doesNotExist();
  }
}
