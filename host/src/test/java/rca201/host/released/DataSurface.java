package rca201.host.released;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import rca201.core.link.Draws;
import rca201.core.link.FrameReader;
import rca201.core.link.Message;
import rca201.host.cli.Ran;
import rca201.testing.Machine;

/** The names in what the programs write: JSON, CSV, the log's tables and the link's messages. */
final class DataSurface {
  private DataSurface() {}

  /** Of runs that between them show every name. */
  static List<String> json(Path folder) throws Exception {
    List<String> lines = new ArrayList<>();
    Path broken = simulated(folder, "broken.db");
    Ran.sql(broken, "UPDATE blocks SET end_crc = 0 WHERE first_step = 0");
    Path golden =
        Files.copy(
            Machine.ROOT.resolve("host/src/test/resources/golden/version-1.db"),
            folder.resolve("golden.db"));
    for (Path log : List.of(simulated(folder, "sound.db"), broken, golden)) {
      addNames(lines, "check ", Ran.check(log));
    }
    Path filling = folder.resolve("filling.db");
    for (String xi : List.of("0.1", "0.2", "0.3")) {
      Ran.rca201(
              "simulate",
              "--xi",
              xi,
              "--state",
              "vacuum",
              "--steps",
              60_000,
              "--seed",
              1,
              "--out",
              filling)
          .ok();
    }
    for (Path log : List.of(filling, golden)) {
      addNames(lines, "measure ", Ran.rca201("measure", log, "--json").json());
    }
    for (String flags : List.of("--pattern 0?10 --state 010000001010", "--ring --state 01000000")) {
      Object[] command = ("predict --json " + flags).split(" ");
      addNames(lines, "predict " + flags + " ", Ran.rca201(command).ok().json());
    }
    return lines;
  }

  static Path simulated(Path folder, String name) {
    Path log = folder.resolve(name);
    Ran.rca201("simulate", "--sites", 16, "--steps", 60_000, "--seed", 1, "--out", log).ok();
    return log;
  }

  static void addNames(List<String> lines, String path, JsonNode json) {
    if (json.isArray()) {
      json.forEach(item -> addNames(lines, path + "[]", item));
    }
    json.properties()
        .forEach(
            field -> {
              String name =
                  path + "." + field.getKey().replaceFirst("^\\d{4}-\\d\\d-\\d\\d$", "DATE");
              lines.add(name);
              addNames(lines, name, field.getValue());
            });
  }

  static List<String> columns(Path folder) throws Exception {
    Path log = simulated(folder, "columns.db");
    List<String> lines =
        Ran.sql(
            log,
            "SELECT 'log ' || t.name || ' ' || c.cid || ' ' || c.name FROM sqlite_master t,"
                + " pragma_table_info(t.name) c");
    for (String flag : List.of("--from=0", "--configurations")) {
      String[] header = Ran.rca201("export", log, "--to", 1, flag).ok().lines().get(0).split(",");
      for (int column = 0; column < header.length; column++) {
        lines.add("export " + flag + " " + column + " " + header[column]);
      }
    }
    for (String command : List.of("check", "measure")) {
      String[] header = Ran.rca201(command, log, "--csv").ok().lines().get(0).split(",");
      for (int column = 0; column < header.length; column++) {
        lines.add(command + " --csv " + column + " " + header[column]);
      }
    }
    return lines;
  }

  /** What each golden frame is read as. FramesTest holds that it is still written so. */
  static List<String> messages() throws Exception {
    List<String> lines = new ArrayList<>(List.of("protocol " + Message.VERSION));
    try (Stream<Path> files = Files.list(Machine.ROOT.resolve("core/src/test/resources/golden"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".txt")).toList()) {
        for (String line : Files.readAllLines(file)) {
          byte[] frame = HexFormat.of().parseHex(line.split(" ")[1]);
          List<Message> heard = new ArrayList<>();
          new FrameReader().accept(frame, frame.length, heard::add);
          for (Message message : heard) {
            addFields(
                lines, file.getFileName() + " " + message.getClass().getSimpleName(), message);
          }
        }
      }
    }
    return lines;
  }

  private static void addFields(List<String> lines, String path, Object value) throws Exception {
    if (value != null && value.getClass().isRecord()) {
      for (RecordComponent field : value.getClass().getRecordComponents()) {
        addFields(lines, path + "." + field.getName(), field.getAccessor().invoke(value));
      }
    } else if (value instanceof Draws draws) {
      lines.add(path + " = " + HexFormat.of().formatHex(draws.toBytes()));
      lines.add(path + " forced = " + HexFormat.of().formatHex(draws.forcedBytes()));
    } else {
      lines.add((path + " = " + value).strip());
    }
  }
}
