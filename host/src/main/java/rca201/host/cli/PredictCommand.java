package rca201.host.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rca201.core.exact.Physics;
import rca201.core.lattice.Configuration;
import rca201.core.scene.Key;
import rca201.core.scene.Start;
import rca201.host.report.Prediction;
import rca201.io.cli.Cli;

@Command(
    name = "predict",
    description =
        "Prints the exact values: of the steady state, or with --ring of the Gibbs state. With"
            + " --state it adds that state's probability.",
    footer = {
      "",
      "Examples:",
      "  rca201 predict --xi 0.7 --omega 0.3",
      "  rca201 predict --pattern \"0?10\" --json",
      "  rca201 predict --ring --state 010000001010"
    })
final class PredictCommand extends HostCommand {
  @Mixin private PhysicsOptions options;

  @Option(
      names = "--pattern",
      paramLabel = "0?10",
      description =
          "The probability of these sites from site 1 on; ? is either value. May be repeated.")
  private List<String> patterns = new ArrayList<>();

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Override
  public Integer call() {
    Physics physics = options.physics();
    int longest = patterns.stream().mapToInt(String::length).max().orElse(0);
    boolean sized =
        options.change().sizedByState().get(Key.SITES).isPresent() || physics.motion().isRing();
    if (!sized && longest > physics.sites()) {
      // An open chain's probabilities are the same at every length.
      physics = physics.withSites(Math.min(Configuration.MAX_SITES, longest + longest % 2));
    }
    Start start = options.start();
    Prediction prediction =
        new Prediction(
            physics,
            patterns,
            start instanceof Start.Steady
                ? null
                : start.build(physics, null, probability -> false));
    print(json ? List.of(prediction.json().toPrettyString()) : prediction.lines());
    return Cli.DONE;
  }
}
