package rca201.host.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import rca201.io.cli.Cli;

/** The host tool. */
@Command(
    name = "rca201",
    mixinStandardHelpOptions = true,
    abbreviateSynopsis = true,
    sortOptions = false,
    versionProvider = Cli.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    description =
        "Logs the rule-201 cellular automaton, and holds it against its exact steady state.",
    footer = {
      "",
      "Examples:",
      "  rca201 demo",
      "  rca201 record --out run.db",
      "  rca201 check run.db",
      "",
      "Exit status: 0 done or consistent; 1 the run contradicts the theory;",
      "2 bad input; 3 a port, device or file failed."
    })
public final class HostMain {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          RecordCommand.class,
          SendCommand.class,
          CheckCommand.class,
          ReplayCommand.class,
          ViewCommand.class,
          ReportCommand.class,
          ExportCommand.class,
          BackupCommand.class,
          SimulateCommand.class,
          EvolveCommand.class,
          PredictCommand.class,
          TheoryCommand.class,
          PortsCommand.class,
          CommandLine.HelpCommand.class);

  private HostMain() {}

  /** Reading every command's flags takes a tenth of a second, so only the named one's are read. */
  public static void main(String[] args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> args.length > 0 && !args[0].equals("help"))
            .filter(command -> command.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    Cli.main(with(named.isEmpty() ? COMMANDS : named), args);
  }

  static Object command() {
    return with(COMMANDS);
  }

  private static CommandSpec with(List<Class<?>> commands) {
    CommandSpec tool = CommandSpec.forAnnotatedObject(new HostMain());
    commands.forEach(command -> tool.addSubcommand(null, new CommandLine(command)));
    return tool;
  }
}
