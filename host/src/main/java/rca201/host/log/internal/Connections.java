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
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  /** A connection, and its share of the file's descriptor. */
  record Handle(Connection connection, @Nullable LogBytes bytes) implements AutoCloseable {
    @Override
    public void close() throws SQLException {
      try (bytes) {
        connection.close();
      }
    }
  }

  private static final String MEMORY = ":memory:";
  private static final String OWN_SQLITE = "org.sqlite.lib.path";

  private interface Preparation {
    void prepare(Connection connection) throws SQLException;
  }

  private Connections() {}

  /** Throws unless the file is there. */
  public static LogBytes existing(Path file) {
    if (!Files.exists(file)) {
      throw new FaultException(
          "There is no file "
              + file
              + ". Check the name; 'rca201 record' and 'rca201 simulate' make logs.");
    }
    return LogBytes.open(file);
  }

  /** Read-only, since a connection that could write would move the -wal file into the log. */
  static Handle forReading(Path file) {
    try (LogBytes bytes = existing(file)) {
      LogBytes.Kind kind = bytes.kind();
      if (kind == LogBytes.Kind.EMPTY && Files.exists(SideFiles.checkpoint(file))) {
        throw new FaultException(
            file
                + " is empty, but its checkpoint shows that it held steps. They are lost; restore a"
                + " backup.");
      }
      if (kind != LogBytes.Kind.LOG) {
        throw kind == LogBytes.Kind.LOG_WITHOUT_HEADER ? damaged(file, "read") : notALog(file);
      }
      // "Immutable" makes SQLite neither apply nor create any side file.
      boolean plain =
          bytes.isFinished()
              && Stream.of("-wal", "-journal")
                  .noneMatch(ending -> Files.exists(FileIdentity.sideFile(file, ending)));
      boolean immutable = !plain && !WalFile.isOwnedBy(bytes);
      SQLiteConfig config = new SQLiteConfig();
      config.setReadOnly(true);
      return open(
          file,
          uri(file) + (immutable ? "?immutable=1" : ""),
          config,
          "read",
          connection -> requireLog(file, connection));
    }
  }

  static Handle forWriting(Path file) {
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
  static Handle empty(Path file) {
    return open(file, MEMORY, new SQLiteConfig(), "read", Connections::create);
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

  private static Handle open(
      Path file, String address, SQLiteConfig config, String verb, Preparation preparation) {
    loadSqlite();
    config.setBusyTimeout(PATIENCE_MILLIS);
    config.setGetGeneratedKeys(false);
    // The driver holds a lock of its own round every call.
    config.setOpenMode(SQLiteOpenMode.NOMUTEX);
    try {
      Connection connection = config.createConnection("jdbc:sqlite:" + address);
      Handle handle = new Handle(connection, null);
      try {
        handle = address.equals(MEMORY) ? handle : new Handle(connection, LogBytes.open(file));
        preparation.prepare(connection);
        return handle;
      } catch (SQLException | RuntimeException e) {
        handle.close();
        throw e;
      }
    } catch (SQLException e) {
      throw failure(file, verb, e);
    }
  }

  private static void create(Connection connection) throws SQLException {
    try (InputStream schema =
        Database.class.getResourceAsStream("/rca201/host/log/schema-" + VERSION + ".sql")) {
      execute(connection, "PRAGMA page_size = " + LogBytes.PAGE_BYTES);
      execute(
          connection,
          "BEGIN; PRAGMA application_id = "
              + LogBytes.APPLICATION_ID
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
    if (number(connection, "PRAGMA application_id") != LogBytes.APPLICATION_ID) {
      throw notALog(file);
    }
    requireKnownVersion(file, number(connection, "PRAGMA user_version"));
  }

  /** Throws unless the file is empty, or is or was a log of a version that this release knows. */
  public static void requireOurs(LogBytes bytes) {
    switch (bytes.kind()) {
      case FOREIGN -> throw notALog(bytes.file);
      case LOG -> requireKnownVersion(bytes.file, bytes.field(60));
      case EMPTY, LOG_WITHOUT_HEADER -> {}
    }
  }

  private static void requireKnownVersion(Path file, long version) {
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
            + " is not an rca201 log, and has been left as it is. Name a log that 'rca201 record'"
            + " made, or a new file to start one.");
  }

  public static RuntimeException damaged(Path file, String verb) {
    return failure(file, verb, new SQLException("", "", SQLiteErrorCode.SQLITE_CORRUPT.code));
  }

  public static boolean isDamage(RuntimeException failure) {
    return failure.getCause() instanceof SQLException cause
        && Set.of(SQLiteErrorCode.SQLITE_CORRUPT, SQLiteErrorCode.SQLITE_NOTADB)
            .contains(codeOf(cause));
  }

  public static SQLiteErrorCode codeOf(SQLException failure) {
    return SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xFF);
  }

  public static RuntimeException failure(Path file, String verb, SQLException cause) {
    SQLiteErrorCode code = codeOf(cause);

    String why =
        switch (code) {
          case SQLITE_FULL -> "the disk is full. Free some space.";
          case SQLITE_IOERR -> "the disk failed or is full. Check it, and free some space.";
          case SQLITE_CANTOPEN, SQLITE_READONLY, SQLITE_PERM ->
              "check that its folder exists, and that you may " + verb + " it.";
          case SQLITE_BUSY, SQLITE_LOCKED -> "another program has locked it. Close that program.";
          case SQLITE_CORRUPT, SQLITE_NOTADB ->
              "the file is damaged or cut short. Restore a backup, or save what is left with"
                  + " 'rca201 backup --salvage'.";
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
