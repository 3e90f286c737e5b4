package rca201.host.log.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import rca201.core.input.BadInputException;
import rca201.io.cli.FaultException;

/**
 * A log's file as plain bytes, for what must be known before SQLite may touch it.
 *
 * <p>Closing any descriptor of a file drops all of the process's locks on it, SQLite's included. So
 * a file is opened once, every connection counts as a user, and the last user closes it.
 */
public final class LogBytes implements AutoCloseable {
  /** Small pages keep a short log small, and waste little round 2 kB blocks. */
  static final int PAGE_BYTES = 1024;

  /** "R201" in ASCII. */
  static final int APPLICATION_ID = 0x52323031;

  static final int APPLICATION_ID_AT = 68;

  private static final String MAGIC = "SQLite format 3\0";
  private static final int HEADER_BYTES = 100;
  private static final int SECTOR_BYTES = 512;

  /** The tables' definitions lie within this many bytes of the start. */
  private static final int SCHEMA_WITHIN = 1 << 16;

  private static final Map<Object, LogBytes> OPEN = new HashMap<>();

  /** What a file is, as far as its start tells. */
  public enum Kind {
    EMPTY,
    LOG,
    LOG_WITHOUT_HEADER,
    FOREIGN
  }

  final Path file;
  private final Object key;
  private final RandomAccessFile bytes;
  private int users;

  private LogBytes(Path file, Object key) throws IOException {
    this.file = file;
    this.key = key;
    if (!Files.isReadable(file)) {
      throw Files.exists(file)
          ? new AccessDeniedException(file.toString())
          : new NoSuchFileException(file.toString());
    }
    bytes = new RandomAccessFile(file.toFile(), "r");
  }

  public static LogBytes open(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          file + " is a folder or a device, not a log. Name a file, such as run.db.");
    }
    Object key = Arrays.asList(FileIdentity.real(file), FileIdentity.keyOf(file));
    synchronized (OPEN) {
      try {
        LogBytes shared = OPEN.containsKey(key) ? OPEN.get(key) : new LogBytes(file, key);
        OPEN.put(key, shared);
        shared.users++;
        return shared;
      } catch (IOException e) {
        throw FaultException.ofFile("read", file, e);
      }
    }
  }

  /** Fewer bytes than wanted at the end of the file, and none where the disk cannot read. */
  synchronized ByteBuffer read(long offset, int count) {
    try {
      byte[] some = new byte[(int) Math.max(0, Math.min(count, bytes.length() - offset))];
      bytes.seek(offset);
      bytes.readFully(some);
      return ByteBuffer.wrap(some);
    } catch (IOException badSector) {
      return ByteBuffer.allocate(0);
    }
  }

  long length() {
    try {
      return bytes.length();
    } catch (IOException e) {
      throw FaultException.ofFile("read", file, e);
    }
  }

  /** A field of the header, or 0 if that is lost. */
  int field(int offset) {
    ByteBuffer field = read(offset, Integer.BYTES);
    return field.limit() < Integer.BYTES ? 0 : field.getInt();
  }

  int pageBytes() {
    int stated = field(16) >>> 16;
    return stated == 1
        ? 1 << 16
        : stated >= SECTOR_BYTES && Integer.bitCount(stated) == 1 ? stated : PAGE_BYTES;
  }

  /** Pages are numbered from 1. */
  ByteBuffer page(long number) {
    return read((number - 1) * pageBytes(), pageBytes());
  }

  /** Whether the header says that the log was closed, or is a backup: it then has no -wal file. */
  public boolean isFinished() {
    return (field(16) >> 8 & 0xFF) == 1;
  }

  /** How many bytes the header counts beyond the end of the file. */
  public long bytesCutOff() {
    return Math.max(0, (long) field(28) * pageBytes() - length());
  }

  public Kind kind() {
    String start = ISO_8859_1.decode(read(0, SCHEMA_WITHIN)).toString();
    if (length() == 0) {
      return Kind.EMPTY;
    }
    if (start.length() >= HEADER_BYTES && start.startsWith(MAGIC)) {
      return field(APPLICATION_ID_AT) == APPLICATION_ID ? Kind.LOG : Kind.FOREIGN;
    }
    boolean cutInHeader = !start.isEmpty() && (start.startsWith(MAGIC) || MAGIC.startsWith(start));
    boolean hasSchema = start.contains("lost_before INTEGER");
    boolean wiped = start.length() >= SECTOR_BYTES && isWiped(start.substring(0, SECTOR_BYTES));
    boolean ours =
        cutInHeader
            || (hasSchema && (wiped || WalFile.stampOf(page(2)) > 0))
            || (wiped
                && (Files.exists(SideFiles.checkpoint(file))
                    || (length() <= SCHEMA_WITHIN && isWiped(start))));
    return ours ? Kind.LOG_WITHOUT_HEADER : Kind.FOREIGN;
  }

  /** A card gives zeros or ones for what it has lost. */
  private static boolean isWiped(String bytes) {
    return bytes.chars().allMatch(value -> value == 0 || value == 0xFF);
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(key);
        try {
          bytes.close();
        } catch (IOException nothingWasWritten) {
          // The descriptor is freed all the same.
        }
      }
    }
  }
}
