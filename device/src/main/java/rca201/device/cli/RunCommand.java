package rca201.device.cli;

import java.security.SecureRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import rca201.core.scene.Settings;
import rca201.device.config.DeviceConfig;
import rca201.device.config.DisplayConfig;
import rca201.device.engine.Engine;
import rca201.device.engine.Screen;
import rca201.device.entropy.Entropy;
import rca201.device.health.BackgroundPrinter;
import rca201.device.health.Notices;
import rca201.device.health.Watchdog;
import rca201.device.hours.Curtain;
import rca201.device.input.Buttons;
import rca201.device.link.Links;
import rca201.device.output.Output;
import rca201.device.output.RetryingLeds;
import rca201.io.cli.Cli;
import rca201.io.cli.Stop;

@Command(
    name = "run",
    description = "Runs the exhibit until Ctrl-C or SIGTERM, which turn the LEDs off.",
    footer = {
      "",
      "Examples:",
      "  rca201-device run --config exhibit.toml",
      "  rca201-device run --set display.width=60 --set chain.xi=0.3",
      "  rca201-device run --set display.type=terminal --set link.port=none"
    })
final class RunCommand implements Callable<Integer> {
  /** The share of the time that the wire may be busy, leaving the rest for steps. */
  private static final double MOST_WIRE_SHARE = 0.9;

  @Mixin private ConfigOptions options;

  @Override
  public Integer call() {
    try (BackgroundPrinter printer = BackgroundPrinter.toStandardError()) {
      Notices notices = new Notices(printer);
      Stop stop = options.stop();
      run(options.read(notices), notices, stop);
    }
    return Cli.DONE;
  }

  @SuppressWarnings("try") // The buttons work by being open.
  private static void run(DeviceConfig config, Notices notices, Stop stop) {
    DisplayConfig display = config.display();
    try (Links links = new Links(config, notices, stop);
        Entropy entropy = Entropy.open(config.entropySource(), notices);
        Curtain curtain = Curtain.of(config.hours(), display.hookup().board(), notices);
        RetryingLeds leds = display.open(notices)) {
      Screen screen =
          display.output() == Output.NONE ? Screen.NONE : display.display(leds::show, notices);
      Engine engine =
          new Engine(
              new SecureRandom().nextLong(),
              config.program(),
              fps(display, leds, notices),
              entropy,
              curtain.before(screen),
              System::nanoTime,
              notices);
      stop.restartClock();
      links.serve(engine, curtain::hours);
      try (Buttons buttons = Buttons.watch(config.buttons(), engine::press, notices)) {
        if (!config.port().equals(DeviceConfig.STDIO)) {
          Settings settings = engine.settings();
          notices.say(
              "Running " + settings.physics().describe() + ", rate " + settings.rateText() + ".");
        }
        loop(engine, stop);
      }
    }
  }

  private static void loop(Engine engine, Stop stop) {
    String socket = System.getenv("NOTIFY_SOCKET");
    Watchdog watchdog = socket == null ? null : new Watchdog(socket);
    while (!stop.isDue()) {
      long next = engine.tick();
      if (watchdog != null) {
        watchdog.feed(next);
      }
      LockSupport.parkNanos(next - System.nanoTime());
    }
    engine.end();
  }

  private static double fps(DisplayConfig display, RetryingLeds leds, Notices notices) {
    double most = Math.max(1, Math.floor(MOST_WIRE_SHARE * 1e9 / Math.max(1, leds.frameNanos())));
    if (most < display.fps()) {
      notices.say(
          display.layout().leds()
              + " LEDs take "
              + Math.round(leds.frameNanos() / 1e6)
              + " ms a frame, so they are shown at "
              + (int) most
              + " frames a second.");
    }
    return Math.min(most, display.fps());
  }
}
