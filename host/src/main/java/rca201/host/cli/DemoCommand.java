package rca201.host.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rca201.core.scene.Change;
import rca201.core.scene.Key;
import rca201.core.scene.Scene;
import rca201.core.scene.Settings;
import rca201.host.recording.DemoDevice;
import rca201.host.recording.Recording;
import rca201.io.cli.FaultException;
import rca201.io.cli.Stop;

@Command(
    name = "demo",
    description =
        "Runs the whole experiment on this computer, with no hardware: device, link, log, verdict"
            + " and dashboard.",
    footer = {
      "",
      "Examples:",
      "  rca201 demo",
      "  rca201 demo --scene collision",
      "  rca201 demo --xi 0.7 --omega 0.3 --rate 2000 --duration 20s --out run.db"
    })
final class DemoCommand extends HostCommand {
  @Mixin private PhysicsOptions physics;
  @Mixin private PageOptions pages;

  @Option(names = "--rate", paramLabel = "N", description = "Steps a second, or max (default: 30).")
  private String rate = "30";

  @Option(names = "--scene", paramLabel = "NAME", description = SendCommand.SCENES)
  private @Nullable String scene;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stops after this long, such as 10s (default: at Ctrl-C).")
  private @Nullable String duration;

  @Option(
      names = "--out",
      paramLabel = "RUN",
      description = "Keeps the log in this file (default: the log is deleted at the end).")
  private @Nullable Path out;

  @Option(names = "--no-browser", description = "Does not open the dashboard in a browser.")
  private boolean noBrowser;

  @Override
  public Integer call() {
    Change change =
        physics.change().sizedByState().with(Key.RATE, rate).withIfGiven(Key.SCENE, scene);
    // The device tries its config with and without the scene, and so must this.
    change.applyAtStart(Settings.DEFAULT);
    if (scene != null) {
      Scene.named(scene, Scene.BUILT_IN).change().then(change).applyAtStart(Settings.DEFAULT);
    }
    PageOptions.Pages served = pages.checked(err(), !noBrowser);
    Stop stop = new Stop(duration).onSignals();
    Path log = out != null ? out : temporaryLog();
    try (DemoDevice device = new DemoDevice(change)) {
      Recording.Ending ending =
          new Recording(log, device, stop, err()).keeping(out != null).run(served::serve);
      device.requireCleanEnd();
      return conclude(ending, log);
    } finally {
      if (out == null) {
        deleteFolderOf(log);
      }
    }
  }

  /** In a folder of its own, so that whatever is kept beside a log goes with it. */
  private static Path temporaryLog() {
    try {
      return Files.createTempDirectory("rca201-demo-").resolve("demo.db");
    } catch (IOException e) {
      throw new FaultException(
          "Cannot make the demo's log in the temporary folder "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + FaultException.reason(e)
              + ". Name a file for it with --out.",
          e);
    }
  }

  private static void deleteFolderOf(Path log) {
    File folder = log.resolveSibling("").toFile();
    Arrays.stream(requireNonNullElse(folder.listFiles(), new File[0])).forEach(File::delete);
    folder.delete();
  }
}
