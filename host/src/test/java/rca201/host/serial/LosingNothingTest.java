package rca201.host.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.scene.Action;
import rca201.host.cli.Ran;
import rca201.host.log.FullDisk;
import rca201.testing.Machine;

/** The log against the device's true history, through every kind of trouble. */
class LosingNothingTest {
  private static final long HOUR = 3600;
  private static final long DAY = 24 * HOUR;

  /** More steps than the device can hold. */
  private static final long BEYOND_MEMORY = 46_000_000;

  @TempDir Path folder;

  private World world(long seed, int rate) throws IOException {
    return new World(folder, seed, Map.of("sites", "32", "rate", Integer.toString(rate)));
  }

  static void trouble(World world, boolean powerCuts) {
    Random random = world.random;
    switch (random.nextInt(powerCuts ? 8 : 6)) {
      case 0 -> {
        world.connected = false;
        world.run((long) Math.pow(HOUR, random.nextDouble(1.1)), 1 + random.nextInt(30));
        world.connected = true;
      }
      case 1 -> {
        world.errorRate = Math.pow(10, random.nextDouble(-4.5, -2));
        world.run(random.nextInt(120), 1);
        world.errorRate = 0;
      }
      case 2 -> world.restartHost();
      case 3 -> world.wallJumpSeconds += random.nextLong(-400 * DAY, 400 * DAY);
      case 4 -> world.engine.press(random.nextInt(4) == 0 ? Action.NEXT_SCENE : Action.INJECT_LEFT);
      case 5 -> {
        FullDisk.set(world.writer, true);
        world.run(random.nextInt(600), 5);
        FullDisk.set(world.writer, false);
      }
      default -> world.rebootDevice();
    }
    world.run(random.nextInt(8), 1);
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  @Tag("slow")
  void whileTheDeviceHasPowerNothingIsLost(long seed) throws Exception {
    World world = world(seed, 60);
    try (world) {
      IntStream.range(0, 80).forEach(i -> trouble(world, false));
      world.calm();
    }
    assertThat(TrueHistory.lackedBy(world)).isZero();
    assertThat(world.said)
        .anyMatch(line -> line.contains("the disk is full"))
        .anyMatch(line -> line.contains("catching up"));
  }

  @Test
  void aVeryNoisyLineStillCatchesUp() throws Exception {
    World world = world(1, 60);
    try (world) {
      world.connected = false;
      world.run(600, 10);
      world.connected = true;
      // A whole block would get through once in 30,000 tries.
      world.errorRate = 0.005;
      world.run(600, 1);
      assertThat(Ran.stepsIn(world.log)).isGreaterThan(world.recorded - 3000);
      world.errorRate = 0;
      world.calm();
    }
    assertThat(TrueHistory.lackedBy(world)).isZero();
  }

  private void soak(long duration, int rate, long meanCalm) throws Exception {
    World world = world(90, rate);
    List<Long> heap = new ArrayList<>();
    try (world) {
      world.run(10, 1);
      for (boolean overflowed = false; world.seconds < duration; ) {
        trouble(world, true);
        world.run(world.random.nextLong(2 * meanCalm) * world.random.nextInt(2), 30);
        if (!overflowed && world.seconds > duration / 10) {
          overflowed = true;
          heap.add(heapInUse());
          world.connected = false;
          world.run(BEYOND_MEMORY / rate, 30);
          heap.add(heapInUse());
          world.connected = true;
          world.calm();
        }
        heap.add(heapInUse());
      }
      world.calm();
    }
    long lost = TrueHistory.lackedBy(world);
    long growth = Collections.max(heap) - Collections.min(heap);
    Machine.report(
        "%.1f days, %,d configurations, %d boots, %,d in declared gaps; the heap varied by %.1f MB",
        (double) world.seconds / DAY,
        world.recorded,
        world.truth.stream().map(World.Truth::boot).distinct().count(),
        lost,
        growth / 1e6);
    assertThat(world.said)
        .anyMatch(line -> line.contains("no longer holds"))
        .anyMatch(line -> line.contains("has restarted"));
    assertThat(lost).isBetween(1L, world.recorded / 5);
    assertThat(growth).as("no more than a full backlog").isBetween(5_000_000L, 16_000_000L);
  }

  @Test
  @Tag("slow")
  void aShortSoak() throws Exception {
    soak(8 * HOUR, 2000, 60);
  }

  @Tag("full")
  @Test
  void ninetyDays() throws Exception {
    soak(90 * DAY, 60, 4 * HOUR);
  }
}
