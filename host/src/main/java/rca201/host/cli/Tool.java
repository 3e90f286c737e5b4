package rca201.host.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import rca201.io.cli.Cli;

/** The host tool without its commands: the name and the options that each of them inherits. */
@Command(
    name = "rca201",
    mixinStandardHelpOptions = true,
    abbreviateSynopsis = true,
    sortOptions = false,
    versionProvider = Cli.Version.class,
    scope = CommandLine.ScopeType.INHERIT)
class Tool {}
