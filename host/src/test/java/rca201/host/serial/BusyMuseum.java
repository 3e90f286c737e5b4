package rca201.host.serial;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import rca201.core.scene.Action;
import rca201.host.analysis.Judge;
import rca201.host.analysis.Verdict;
import rca201.host.log.LogReader;

/** The example playlist in virtual time, recorded as on a Pi, with a tap every few seconds. */
public final class BusyMuseum implements AutoCloseable {
  private final World world;
  private final Judge judge = new Judge();

  public BusyMuseum(Path folder) throws IOException {
    this(new World(folder, folder.resolve("run.db"), 22, MuseumTest.playlist()));
  }

  /** With fixed settings in place of the playlist. */
  public BusyMuseum(Path folder, Map<String, String> settings) throws IOException {
    this(new World(folder, 22, settings));
  }

  private BusyMuseum(World world) {
    this.world = world;
    world.commitEvery = Duration.ofSeconds(25);
  }

  public void runUntil(long second) {
    while (world.seconds < second) {
      world.engine.press(world.random.nextBoolean() ? Action.INJECT_LEFT : Action.INJECT_RIGHT);
      world.run(Math.min(second - world.seconds, 2L + world.random.nextInt(4)), 1);
    }
  }

  public Recorder recorder() {
    return world.recorder;
  }

  /** Of what has been committed. */
  public Verdict verdict() {
    try (LogReader log = new LogReader(world.log)) {
      return judge.read(log, (done, total) -> {}).verdict();
    }
  }

  @Override
  public void close() throws IOException {
    world.close();
  }
}
