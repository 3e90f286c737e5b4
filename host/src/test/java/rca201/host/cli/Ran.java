package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rca201.core.input.BadInputException;
import rca201.host.log.internal.Database;
import rca201.io.cli.Cli;
import rca201.io.cli.FaultException;

/** What a command did, run within the test's own process. */
public record Ran(int status, String out, String err) {
  public static Ran rca201(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Cli.run(
            HostMain.command(),
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    assertThat(err.toString()).doesNotContain("\tat ");
    return new Ran(status, out.toString(), err.toString());
  }

  /** The same, having checked that it succeeded. */
  public Ran ok() {
    assertThat(status).as(err + out).isZero();
    return this;
  }

  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<String> lines() {
    return out.lines().toList();
  }

  public static JsonNode check(Path log) {
    return rca201("check", log, "--json").json();
  }

  /** The steps that a log has, or 0 while it is not yet there. */
  public static long stepsIn(Path log) {
    try (Database database = Database.forReading(log)) {
      return database.number("SELECT sum(steps) FROM blocks");
    } catch (SQLException | FaultException | BadInputException notYet) {
      return 0;
    }
  }

  /** Runs SQL as any other program would, and gives the first column of each row. */
  public static List<String> sql(Path log, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + log);
        Statement statement = connection.createStatement()) {
      List<String> column = new ArrayList<>();
      for (ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
          rows != null && rows.next(); ) {
        column.add(rows.getString(1));
      }
      return column;
    }
  }
}
