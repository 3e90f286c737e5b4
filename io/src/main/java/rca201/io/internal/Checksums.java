package rca201.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;

/** Checksums that are stored in files, and so must never change. */
public final class Checksums {
  private Checksums() {}

  public static long crc32(String text) {
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(UTF_8));
    return checksum.getValue();
  }
}
