package rca201.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The fake spidev of src/test/c, built in a folder, and what has been sent to it. */
public final class FakeSpi {
  /** One ioctl. Its time is by the same clock as {@link System#nanoTime}. */
  public record Transfer(long monotonicNanos, int hertz, byte[] bytes) {}

  private final Path folder;
  private final Path library;

  public FakeSpi(Path folder) throws Exception {
    this.folder = folder;
    library = Machine.compile("device/src/test/c/fake-spidev.c", folder);
  }

  public Map<String, String> environment() {
    return Map.of(
        "LD_PRELOAD",
        library.toString(),
        "FAKE_SPI_LOG",
        folder.resolve("spi.log").toString(),
        "FAKE_SPI_BROKEN",
        broken().toString(),
        "RCA201_SYSROOT",
        folder.toString());
  }

  public Path broken() {
    return folder.resolve("broken");
  }

  public List<Transfer> transfers() throws IOException {
    Path log = folder.resolve("spi.log");
    ByteBuffer records =
        ByteBuffer.wrap(Files.exists(log) ? Files.readAllBytes(log) : new byte[0])
            .order(ByteOrder.nativeOrder());
    List<Transfer> transfers = new ArrayList<>();
    while (records.remaining() >= 16
        && records.getInt(records.position() + 12) <= records.remaining() - 16) {
      Transfer transfer =
          new Transfer(records.getLong(), records.getInt(), new byte[records.getInt()]);
      records.get(transfer.bytes());
      transfers.add(transfer);
    }
    return transfers;
  }
}
