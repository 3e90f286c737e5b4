package rca201.io.file;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.io.cli.FaultException;

/** The lines of a text in UTF-8, UTF-16 or UTF-32, with or without a mark, and any line ending. */
public final class TextLines implements AutoCloseable {
  /** The most that {@link #readAll} takes, in characters. */
  public static final int LONGEST_FILE = 1 << 20;

  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char UNDECODABLE = 0xFFFD;
  private static final char DOS_END_OF_FILE = 0x1A;

  private final String name;
  private final Reader reader;
  private int number;
  private boolean afterReturn;

  public TextLines(String name, InputStream bytes) {
    this.name = name;
    try {
      BufferedInputStream in = new BufferedInputStream(bytes);
      in.mark(4);
      // Zeros after a very short file would pass for UTF-32.
      byte[] head = {' ', ' ', ' ', ' '};
      in.readNBytes(head, 0, head.length);
      Charset charset = charsetOf(head);
      in.reset();
      reader = new BufferedReader(new InputStreamReader(in, charset));
    } catch (IOException e) {
      throw FaultException.ofFile("read", name, e);
    }
  }

  public static TextLines open(Path file) {
    try {
      return new TextLines(file.toString(), Files.newInputStream(file));
    } catch (IOException e) {
      throw FaultException.ofFile("read", file, e);
    }
  }

  /** A whole file, as {@link #readAll} gives it. */
  public static String readFile(Path file) {
    try (TextLines lines = open(file)) {
      return lines.readAll();
    }
  }

  /** All these files begin with a mark or in ASCII, so the first four bytes tell. */
  private static Charset charsetOf(byte[] head) {
    int first = ByteBuffer.wrap(head).getInt();
    if (first == 0xFFFE0000 || (first != 0 && (first & 0xFFFFFF) == 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (first != 0 && first >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (first >>> 16 == 0xFEFF || head[0] == 0) {
      return UTF_16BE;
    }
    return first >>> 16 == 0xFFFE || head[1] == 0 ? UTF_16LE : UTF_8;
  }

  /** The file and number of the line last read. */
  public String place() {
    return name + ":" + number;
  }

  public String name() {
    return name;
  }

  /** The next line without its ending, or null after the last. */
  public @Nullable String next() {
    number++;
    StringBuilder line = new StringBuilder();
    for (int next = read(); next >= 0; next = read()) {
      boolean secondHalf = afterReturn && next == '\n';
      afterReturn = next == '\r';
      if (secondHalf || next == BYTE_ORDER_MARK || next == DOS_END_OF_FILE) {
        continue;
      }
      if (next == '\n' || next == '\r') {
        return line.toString();
      }
      if (next == UNDECODABLE || next == 0) {
        throw new BadInputException(
                "This is not text in UTF-8 or UTF-16. Save the file as plain text in UTF-8.")
            .at(place());
      }
      if (line.append((char) next).length() > LONGEST_FILE) {
        throw new BadInputException(
                "The line is longer than " + LONGEST_FILE + " characters. Is this the right file?")
            .at(place());
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  /** The rest of the text, each line ended by a line feed. */
  public String readAll() {
    StringBuilder text = new StringBuilder();
    for (String line = next(); line != null; line = next()) {
      if (text.append(line).append('\n').length() > LONGEST_FILE) {
        throw new BadInputException(
                "The file is longer than " + LONGEST_FILE + " characters. Is this the right file?")
            .at(name);
      }
    }
    return text.toString();
  }

  private int read() {
    try {
      return reader.read();
    } catch (IOException e) {
      throw FaultException.ofFile("read", name, e);
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw FaultException.ofFile("close", name, e);
    }
  }
}
