package rca201.host.log;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.io.cli.FaultException;

/** Runs SQL on a log. Not thread-safe. */
final class Database implements AutoCloseable {
  /** Reads one row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /**
   * What a reader that follows a name has open.
   *
   * @param finishedAt the file's time, if it is read as a log that cannot change; else 0
   */
  private record Followed(FileIdentity identity, long finishedAt) {
    static Followed at(Path file) {
      // An empty file is a log that its writer is just making.
      return file.toFile().length() == 0
          ? new Followed(new FileIdentity(null, FileIdentity.of(file).wal()), 0)
          : new Followed(
              FileIdentity.of(file),
              Connections.isReadAsFinished(file) ? file.toFile().lastModified() : 0);
    }

    Connection connect(Path file) {
      return identity.log() == null ? Connections.empty(file) : Connections.forReading(file);
    }
  }

  private final Path file;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private Connection connection;
  private @Nullable Followed followed;

  private Database(Path file, Connection connection) {
    this.file = file;
    this.connection = connection;
  }

  static Database forReading(Path file) {
    return new Database(file, Connections.forReading(file));
  }

  /** Reads whichever log has this name at each {@link #follow}, and an empty one while none has. */
  static Database following(Path file) {
    Followed first = Followed.at(file);
    Database database = new Database(file, first.connect(file));
    database.followed = first;
    return database;
  }

  static Database forWriting(Path file) {
    return new Database(file, Connections.forWriting(file));
  }

  /** If this reader follows a name, goes where that now leads. Returns whether to another log. */
  boolean follow() {
    Followed before = followed;
    if (before == null) {
      return false;
    }
    Followed now = Followed.at(file);
    boolean another = !now.identity().isSameLog(before.identity());
    Object oldWal = before.identity().log() == null ? null : before.identity().wal();
    // Until the writer has cleared the old log's -wal away, SQLite would apply it to the new one.
    if (now.equals(before) || (another && oldWal != null && oldWal.equals(now.identity().wal()))) {
      return false;
    }
    try {
      Connection next = now.connect(file);
      Connection old = connection;
      connection = next;
      statements.clear();
      followed = now;
      old.close();
      return another;
    } catch (SQLException e) {
      // The old file is gone, and its failure is no concern of the new one's.
      return another;
    } catch (BadInputException notALog) {
      throw new FaultException(String.valueOf(notALog.getMessage()), notALog);
    }
  }

  RuntimeException failure(String verb, SQLException cause) {
    return Connections.failure(file, verb, cause);
  }

  void execute(String sql) throws SQLException {
    Connections.execute(connection, sql);
  }

  int update(String sql, @Nullable Object... values) throws SQLException {
    try {
      return bound(sql, values).executeUpdate();
    } catch (SQLException e) {
      forget(sql);
      throw e;
    }
  }

  /** Hands rows to the reader for as long as it returns true. */
  void scan(String sql, RowReader<Boolean> reader, Object... values) throws SQLException {
    try (ResultSet rows = bound(sql, values).executeQuery()) {
      for (boolean more = true; more && rows.next(); ) {
        more = reader.read(rows);
      }
    } catch (SQLException e) {
      forget(sql);
      throw e;
    }
  }

  <T> List<T> list(String sql, RowReader<T> reader, Object... values) throws SQLException {
    List<T> all = new ArrayList<>();
    scan(sql, row -> all.add(reader.read(row)), values);
    return all;
  }

  /** The first column of the first row, or 0 if there is none. */
  long number(String sql, Object... values) throws SQLException {
    return list(sql, row -> row.getLong(1), values).stream().findFirst().orElse(0L);
  }

  private PreparedStatement bound(String sql, @Nullable Object[] values) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  /** The driver finalises a statement that has failed. */
  private void forget(String sql) {
    statements.remove(sql);
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failure("close", e);
    }
  }
}
