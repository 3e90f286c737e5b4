package rca201.host.cli;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rca201.core.exact.Coin;
import rca201.core.exact.Physics;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Settings;
import rca201.io.cli.Cli;

@Command(
    name = "evolve",
    description =
        "Prints a ring's configurations, beginning with the start. A terminal gets colours. A pipe"
            + " or a file gets one line of 0 and 1 for each step.",
    footer = {
      "",
      "Examples:",
      "  rca201 evolve --state 010000001010 --steps 18",
      "  rca201 evolve --state 010000001010 --steps 3 --half-steps",
      "  rca201 evolve --sites 60 --state \"plus@10 minus@50\" --steps 40 --view solitons",
      "  rca201 evolve --sideways 000010101000,010100000001 --steps 2"
    })
final class EvolveCommand extends HostCommand {
  @Option(
      names = "--state",
      paramLabel = "STATE",
      description =
          "A 0 or 1 for each site. With --sites it can also be vacuum, or solitons by position.")
  private @Nullable String state;

  @Option(
      names = "--sideways",
      paramLabel = "ODD,EVEN",
      description =
          "In place of --state: the histories of an odd site and of the site to its right, one 0 or"
              + " 1 a step. Prints those two and K more, one site a line, with ? where they are not"
              + " determined.")
  private @Nullable String sideways;

  @Option(
      names = "--sites",
      paramLabel = "N",
      description = "The ring's length, if the state does not give it (default: 144).")
  private @Nullable String sites;

  @Option(
      names = "--steps",
      required = true,
      paramLabel = "K",
      description = "How many steps; with --sideways, how many sites.")
  private String steps;

  @Option(names = "--reverse", description = "Runs time backwards.")
  private boolean reverse;

  @Option(names = "--flip", paramLabel = "SITE", description = "Flips this site before the start.")
  private @Nullable String flip;

  @Mixin private RowOptions rows;
  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    if (sideways != null) {
      return goSideways(sideways);
    }
    if (state == null) {
      throw new BadInputException("There is nothing to evolve. Give --state, or --sideways.");
    }
    Change change =
        Change.NONE
            .with(Key.BOUNDARY, "ring")
            .with(Key.STATE, state)
            .withIfGiven(Key.SITES, sites)
            .sizedByState();
    Physics physics = change.applyTo(Settings.DEFAULT).physics();
    long total = Numbers.whole("--steps", steps, 0, 1_000_000_000_000L);
    long flipped = flip == null ? 0 : Numbers.whole("--flip", flip, 1, physics.sites());
    Configuration start =
        change.start().orElseThrow().build(physics, null, Coin.from(new SplittableRandom()));
    Chain chain =
        new Chain(
            Configuration.of(physics.sites(), site -> (start.get(site) == 1) != (site == flipped)));
    Motion motion = reverse ? Motion.RING_BACKWARDS : Motion.RING;
    RowPrinter printer = rows.printer(out());
    for (long step = 0;
        step <= total
            && printer.print(chain, motion, Math.floorMod(reverse ? -step : step, 3), step > 0);
        step++) {
      chain.step(motion, 0);
    }
    return Cli.DONE;
  }

  private int goSideways(String histories) {
    for (String flag :
        List.of("--state", "--sites", "--reverse", "--flip", "--view", "--half-steps")) {
      if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new BadInputException(flag + " does not apply to --sideways. Leave it out.");
      }
    }
    SidewaysPrinter.print(
        histories, Numbers.whole("--steps", steps, 0, Configuration.MAX_SITES), out(), err());
    return Cli.DONE;
  }
}
