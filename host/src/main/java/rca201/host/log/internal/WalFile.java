package rca201.host.log.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * The commits in a -wal file, and whether they are those of the log beside it. SQLite applies any
 * such file without asking, which ruins a restored backup.
 *
 * <p>Each commit raises a stamp: the row number of the one row in the table {@code log}, on page 2.
 * A log's own -wal file therefore goes on from the stamp in the main file, or includes it. Files of
 * earlier releases and of other programs have no stamps, and are judged by their sizes.
 */
public final class WalFile {
  /** A log's first stamp is a random multiple of this; before that its row number is 1. */
  private static final long FIRST_STAMPS = 1L << 30;

  /** To be run in each transaction that changes the log. */
  public static final String STAMP =
      "UPDATE log SET rowid = iif(rowid = 1, (1 + abs(random() % 1000000000)) * "
          + FIRST_STAMPS
          + ", rowid + 1)";

  private static final int HEADER_BYTES = 32;
  private static final int FRAME_HEADER_BYTES = 24;

  private final Path file;

  /** Where each page's latest committed contents begin. */
  private final Map<Long, Long> offsets = new HashMap<>();

  private byte[] header = new byte[0];
  private int pageBytes;

  /** The size of the log after the last commit. */
  private long pages;

  private long firstStamp;
  private long lastStamp;
  private boolean ofAnotherProgram;

  /** A file that is absent or cannot be read holds no commit. */
  WalFile(Path file) {
    this.file = file;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      header = in.readNBytes(HEADER_BYTES);
      pageBytes = header.length < HEADER_BYTES ? 0 : ByteBuffer.wrap(header).getInt(8);
      if (Integer.bitCount(pageBytes) == 1 && pageBytes >= 512 && pageBytes <= 1 << 16) {
        readFrames(in);
      }
    } catch (IOException unreadable) {
      // What was read so far stands.
    }
  }

  /** As SQLite does, it stops at the first frame whose salts or running checksum are wrong. */
  private void readFrames(InputStream in) throws IOException {
    ByteOrder order = (header[3] & 1) == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    long sum = checksum(0, ByteBuffer.wrap(header, 0, 24).order(order));
    Map<Long, Long> uncommitted = new HashMap<>();
    long stamp = 0;
    byte[] frame = new byte[FRAME_HEADER_BYTES + pageBytes];
    for (long at = HEADER_BYTES;
        in.readNBytes(frame, 0, frame.length) == frame.length;
        at += frame.length) {
      ByteBuffer fields = ByteBuffer.wrap(frame);
      ByteBuffer page = fields.slice(FRAME_HEADER_BYTES, pageBytes);
      sum = checksum(checksum(sum, fields.slice(0, 8).order(order)), page.duplicate().order(order));
      if (!Arrays.equals(frame, 8, 16, header, 16, 24) || sum != fields.getLong(16)) {
        return;
      }
      long number = fields.getInt(0);
      uncommitted.put(number, at + FRAME_HEADER_BYTES);
      ofAnotherProgram |=
          number == 1 && page.getInt(LogBytes.APPLICATION_ID_AT) != LogBytes.APPLICATION_ID;
      stamp = number == 2 ? stampOf(page) : stamp;
      if (fields.getInt(4) != 0) {
        pages = fields.getInt(4);
        offsets.putAll(uncommitted);
        uncommitted.clear();
        firstStamp = firstStamp == 0 ? stamp : firstStamp;
        lastStamp = stamp;
      }
    }
  }

  private static long checksum(long before, ByteBuffer words) {
    int first = (int) (before >> 32);
    int second = (int) before;
    while (words.hasRemaining()) {
      first += words.getInt() + second;
      second += words.getInt() + first;
    }
    return (long) first << 32 | Integer.toUnsignedLong(second);
  }

  /** The stamp on a log's second page, or 0 if that is damaged. */
  static long stampOf(ByteBuffer page) {
    List<PageRows.Row> rows = PageRows.on(page, page.limit(), overflow -> ByteBuffer.allocate(0));
    return rows.size() == 1 && rows.get(0).values().size() == 1 ? rows.get(0).id() : 0;
  }

  /** Whether the log has a -wal file that is its own. It may be being written meanwhile. */
  public static boolean isOwnedBy(LogBytes log) {
    Path file = FileIdentity.sideFile(log.file, "-wal");
    if (!Files.exists(file) || log.length() == 0 || log.isFinished()) {
      return false;
    }
    long stamp = stampOf(log.page(2));
    long length = log.length();
    WalFile wal = new WalFile(file);
    // Files that change while they are compared have a live writer, which has checked them.
    return wal.continues(log, stamp, length / log.pageBytes())
        || stamp != stampOf(log.page(2))
        || length != log.length()
        || !Arrays.equals(wal.header, new WalFile(file).header);
  }

  private boolean continues(LogBytes log, long stamp, long logPages) {
    if (pages == 0) {
      return true;
    }
    if (ofAnotherProgram || pageBytes != log.pageBytes()) {
      return false;
    }
    if (stamp > 0 && lastStamp > 1) {
      long before = firstStamp % FIRST_STAMPS == 0 ? 1 : firstStamp - 1;
      return stamp == before || (stamp >= firstStamp && stamp <= lastStamp);
    }
    // A log never shrinks, and each page that it has gained is in its -wal file.
    return pages >= logPages
        && (log.bytesCutOff() > 0
            || LongStream.rangeClosed(logPages + 1, pages).allMatch(offsets::containsKey));
  }

  long pages() {
    return pages;
  }

  /** The page's latest contents, if they are in this file. */
  Optional<ByteBuffer> page(long number) {
    Long offset = offsets.get(number);
    if (offset == null) {
      return Optional.empty();
    }
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer page = ByteBuffer.allocate(pageBytes);
      channel.read(page, offset);
      return Optional.of(page.flip());
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}
