package rca201.host.log.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.SQLiteOpenMode;
import org.sqlite.util.LibraryLoaderUtil;
import rca201.core.input.BadInputException;
import rca201.io.cli.FaultException;
import rca201.io.cli.NativeCode;

/**
 * Opens files, checks that they are logs of a version that this release knows, and says why not.
 */
public final class Connections {
  public static final int VERSION = 1;
  public static final int PATIENCE_MILLIS = 5000;

  /** "R201" in ASCII. */
  private static final int APPLICATION_ID = 0x52323031;

  /** Small pages keep a short log small, and waste little round 2 kB blocks. */
  private static final int PAGE_BYTES = 1024;

  private static final String OWN_SQLITE = "org.sqlite.lib.path";

  private interface Preparation {
    void prepare(Connection connection) throws SQLException;
  }

  private Connections() {}

  public static Connection forReading(Path file) {
    if (!Files.exists(file)) {
      throw new FaultException(
          "There is no file "
              + file
              + ". Check the name; 'rca201 record' and 'rca201 simulate' make logs.");
    }
    SQLiteConfig config = new SQLiteConfig();
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    // Only a connection that could write clears SQLite's two side files away when it closes.
    config.setReadOnly(!isWritable(file));
    return open(
        file,
        uri(file) + (isReadAsFinished(file) ? "?immutable=1" : ""),
        config,
        "read",
        connection -> {
          execute(connection, "PRAGMA query_only = ON");
          requireLog(file, connection);
        });
  }

  /** Whether a reader, who could not make the side files, must take it that nobody is writing. */
  public static boolean isReadAsFinished(Path file) {
    return !isWritable(file) && !Files.exists(FileIdentity.sideFile(file, "-wal"));
  }

  private static boolean isWritable(Path file) {
    return Files.isWritable(file) && Files.isWritable(FileIdentity.real(file).resolveSibling(""));
  }

  public static Connection forWriting(Path file) {
    return open(
        file,
        uri(file),
        new SQLiteConfig(),
        "write",
        connection -> {
          // Asking first rolls back a creation that a crash cut short, which leaves the file empty.
          if (number(connection, "SELECT count(*) FROM sqlite_master") == 0
              && file.toFile().length() == 0) {
            create(connection);
          }
          requireLog(file, connection);
          execute(connection, "PRAGMA journal_mode = WAL");
          execute(connection, "PRAGMA synchronous = FULL");
          execute(connection, "PRAGMA journal_size_limit = 4194304");
          // Reading makes the -wal file.
          requireLog(file, connection);
        });
  }

  /** A log with nothing in it, in place of a file that is not there. */
  public static Connection empty(Path file) {
    return open(file, ":memory:", new SQLiteConfig(), "read", Connections::create);
  }

  private static String uri(Path file) {
    return sqliteForm(file.toAbsolutePath().toUri());
  }

  /** SQLite takes a network share's server only as part of the path. */
  public static String sqliteForm(URI file) {
    return file.getRawAuthority() == null
        ? file.toString()
        : "file:////" + file.getRawAuthority() + file.getRawPath();
  }

  private static Connection open(
      Path file, String address, SQLiteConfig config, String verb, Preparation preparation) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          file + " is a folder or a device, not a log. Name a file, such as run.db.");
    }
    loadSqlite();
    config.setBusyTimeout(PATIENCE_MILLIS);
    config.setGetGeneratedKeys(false);
    // The driver holds a lock of its own round every call.
    config.setOpenMode(SQLiteOpenMode.NOMUTEX);
    try {
      Connection connection = config.createConnection("jdbc:sqlite:" + address);
      try {
        preparation.prepare(connection);
        return connection;
      } catch (SQLException | RuntimeException e) {
        connection.close();
        throw e;
      }
    } catch (SQLException e) {
      throw failure(file, verb, e);
    }
  }

  private static void create(Connection connection) throws SQLException {
    try (InputStream schema =
        Database.class.getResourceAsStream("/rca201/host/log/schema-" + VERSION + ".sql")) {
      execute(connection, "PRAGMA page_size = " + PAGE_BYTES);
      execute(
          connection,
          "BEGIN; PRAGMA application_id = "
              + APPLICATION_ID
              + "; PRAGMA user_version = "
              + VERSION
              + ";"
              + new String(requireNonNull(schema).readAllBytes(), UTF_8)
              + "COMMIT");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void requireLog(Path file, Connection connection) throws SQLException {
    if (number(connection, "PRAGMA application_id") != APPLICATION_ID) {
      throw notALog(file);
    }
    long version = number(connection, "PRAGMA user_version");
    if (version > VERSION) {
      throw new BadInputException(
          file
              + " is a log of format version "
              + version
              + ", and this rca201 knows version "
              + VERSION
              + ". Install a newer rca201.");
    }
  }

  public static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  private static long number(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      return row.next() ? row.getLong(1) : 0;
    }
  }

  private static BadInputException notALog(Path file) {
    return new BadInputException(
        file
            + " is not an rca201 log, and has been left as it is. Name a log made by 'rca201"
            + " record' or, to make one, a new file.");
  }

  public static SQLiteErrorCode codeOf(SQLException failure) {
    return SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xFF);
  }

  public static RuntimeException failure(Path file, String verb, SQLException cause) {
    SQLiteErrorCode code = codeOf(cause);
    if (code == SQLiteErrorCode.SQLITE_NOTADB) {
      return notALog(file);
    }
    String why =
        switch (code) {
          case SQLITE_FULL -> "the disk is full. Free some space.";
          case SQLITE_IOERR -> "the disk failed or is full. Check it, and free some space.";
          case SQLITE_CANTOPEN, SQLITE_READONLY, SQLITE_PERM ->
              "check that its folder exists, and that you may " + verb + " it.";
          case SQLITE_BUSY, SQLITE_LOCKED -> "another program has locked it. Close that program.";
          case SQLITE_CORRUPT ->
              "the file is damaged or cut short. Restore a copy, or salvage it with sqlite3's"
                  + " .recover.";
          default -> FaultException.reason(cause) + ".";
        };
    return new FaultException("Cannot " + verb + " " + file + ": " + why, cause);
  }

  public static void loadSqlite() {
    NativeCode.load("SQLite", Connections::unpackSqlite);
  }

  /** The driver would then compare its copy byte by byte, which takes a tenth of a second. */
  private static void unpackSqlite() throws Exception {
    String name = LibraryLoaderUtil.getNativeLibName();
    String resource = LibraryLoaderUtil.getNativeLibResourcePath() + "/" + name;
    try (InputStream code = SQLiteJDBCLoader.class.getResourceAsStream(resource)) {
      if (code == null || File.separatorChar != '/' || System.getProperty(OWN_SQLITE) != null) {
        SQLiteJDBCLoader.initialize();
        return;
      }
      String folder = System.getProperty("org.sqlite.tmpdir");
      Files.copy(code, Path.of(folder, name));
      System.setProperty(OWN_SQLITE, folder);
      try {
        SQLiteJDBCLoader.initialize();
      } finally {
        // The folder is about to go, and anyone could then make one of that name.
        System.clearProperty(OWN_SQLITE);
      }
    }
  }
}
