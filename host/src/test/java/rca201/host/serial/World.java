package rca201.host.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Motion;
import rca201.core.link.Endpoint;
import rca201.core.link.FrameReader;
import rca201.core.link.Frames;
import rca201.core.link.Message;
import rca201.core.scene.Change;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;
import rca201.device.engine.DeviceEnd;
import rca201.device.engine.Engine;
import rca201.device.engine.Program;
import rca201.device.engine.Screen;
import rca201.device.engine.SettingsStore;
import rca201.device.entropy.Entropy;
import rca201.device.health.Notices;
import rca201.host.log.LogWriter;

/** Both ends and the wire between them, in virtual time, with the device's true history on file. */
final class World implements Screen, SettingsStore, AutoCloseable {
  private static final int BYTES_PER_SECOND = 11_520;

  /** Where a segment's configurations lie in the file of the truth, one byte of hash each. */
  record Truth(long boot, int number, long offset) {}

  final Path log;
  final Path truthFile;
  final List<Truth> truth = new ArrayList<>();
  final List<String> said = new ArrayList<>();
  final Random random;
  Engine engine;
  Recorder recorder;
  LogWriter writer;
  boolean connected = true;

  /** Which messages get through, in either direction. */
  Predicate<Message> passes = message -> true;

  /** As for 'record --commit-every'; without it the host commits at every stride. */
  Duration commitEvery = Duration.ZERO;

  double errorRate;
  long wallJumpSeconds;
  long recorded;
  long seconds;

  private final OutputStream hashes;
  private final Program program;
  private DeviceEnd device;
  private FrameReader atHost = new FrameReader();
  private final FrameReader atDevice = new FrameReader();
  private long boot;
  private int segments;
  private Chain running;

  World(Path folder, long seed, Map<String, String> settings) throws IOException {
    this(folder, folder.resolve("run.db"), seed, Program.of(Change.of(settings)));
  }

  World(Path folder, Path log, long seed, Program program) throws IOException {
    this.log = log;
    this.program = program;
    truthFile = folder.resolve("truth");
    hashes = new java.io.BufferedOutputStream(Files.newOutputStream(truthFile), 1 << 16);
    random = new Random(seed);
    rebootDevice();
    restartHost();
  }

  static byte hash(Chain chain) {
    return (byte) (chain.snapshot().hashCode() * 0x9E3779B1 >>> 24);
  }

  /** A power cut: no farewell, and nothing kept. */
  void rebootDevice() {
    boot = random.nextLong();
    segments = 0;
    Notices notices = new Notices(text -> {});
    engine =
        new Engine(
            boot,
            program,
            1,
            Entropy.open("seed:" + random.nextInt(), notices),
            this,
            this::nanos,
            notices);
    device = new DeviceEnd(engine, program, Palette.DEFAULT, this, BYTES_PER_SECOND);
  }

  /** Like kill -9: whatever was not committed is gone. */
  void restartHost() {
    if (writer != null) {
      writer.close();
    }
    writer = LogWriter.awaitingFolder(log);
    atHost = new FrameReader();
    recorder = new Recorder(writer, new Remote(BYTES_PER_SECOND), this::wallTime, said::add);
  }

  Instant wallTime() {
    return Instant.ofEpochSecond(1_800_000_000 + seconds + wallJumpSeconds);
  }

  /** Runs on until the log has all that it can get. */
  void calm() {
    run(20, 1);
    for (int hours = 0; !recorder.isComplete(); hours++) {
      assertThat(hours).as("hours to catch up").isLessThan(50);
      run(3600, 10);
    }
  }

  /** Lets time pass in strides. The host commits before it listens, so a kill loses a stride. */
  void run(long duration, int stride) {
    for (long end = seconds + duration; seconds < end; ) {
      seconds += stride;
      engine.tick();
      recorder.commitIfDue(commitEvery, nanos());
      carry(recorder, atDevice, device, stride);
      carry(device, atHost, recorder, stride);
    }
  }

  private void carry(Endpoint from, FrameReader reader, Endpoint to, int stride) {
    for (long room = (long) BYTES_PER_SECOND * stride; room > 0; ) {
      Message message = from.poll(nanos());
      if (message == null) {
        return;
      }
      byte[] frame = Frames.encode(message);
      room -= frame.length;
      int length = 0;
      for (byte value : frame) {
        boolean hit = errorRate > 0 && random.nextDouble() < errorRate;
        frame[length] = hit ? (byte) random.nextInt() : value;
        length += hit && random.nextBoolean() ? 0 : 1;
      }
      boolean arrives = connected && passes.test(message);
      reader.accept(frame, arrives ? length : 0, heard -> to.receive(heard, nanos()));
    }
  }

  long nanos() {
    return seconds * 1_000_000_000;
  }

  @Override
  public void record(Chain chain, Motion motion, int phase, int emitted) {
    if (chain != running) {
      running = chain;
      truth.add(new Truth(boot, segments++, recorded));
    }
    try {
      hashes.write(hash(chain));
      recorded++;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void show(Settings settings, long monotonicNanos) {}

  @Override
  public void save(Change settings) {}

  @Override
  public void forget() {}

  @Override
  public void close() throws IOException {
    recorder.commit(nanos());
    writer.close();
    hashes.close();
  }
}
