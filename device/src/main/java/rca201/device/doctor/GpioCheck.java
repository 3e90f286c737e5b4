package rca201.device.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import rca201.core.input.Numbers;
import rca201.device.config.DeviceConfig;
import rca201.device.health.Board;
import rca201.device.input.Buttons;

/** Checks that Pi4J supports this board and that no pin is used twice. It reports only problems. */
record GpioCheck(Board board, ConfigTxt configTxt, DeviceConfig config) {
  private static final int UART_TRANSMIT_PIN = 14;

  List<Finding> examine() {
    List<Finding> findings = new ArrayList<>();
    if (PiModel.nameOf(board).contains("Raspberry Pi")) {
      unknownBoard().ifPresent(findings::add);
      wordSize(System.getProperty("sun.arch.data.model", ""), System.getProperty("os.arch", ""))
          .ifPresent(findings::add);
    }
    sharedPins().ifPresent(findings::add);
    return findings;
  }

  private Optional<Finding> unknownBoard() {
    Optional<String> revision = PiModel.cpuInfo(board, "Revision");
    if (Buttons.workOn(revision.orElse(""), PiModel.nameOf(board))) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            "Pi4J",
            revision.isEmpty() || config.buttons().isEmpty()
                ? Finding.Grade.WARN
                : Finding.Grade.FAIL,
            "Pi4J does not know this board (revision "
                + revision.orElse("unreadable")
                + "), so it will open no buttons. The LEDs do not depend on that.",
            "For buttons, use a Pi Zero 2 W, or a Pi 3, 4 or 5 Model B; else leave out"
                + " [buttons]."));
  }

  static Optional<Finding> wordSize(String javaBits, String architecture) {
    return javaBits.equals("32") || architecture.equals("arm")
        ? Optional.of(
            Finding.warn(
                "system",
                "The system is 32-bit. Pi4J's debouncing overflows there, so buttons are"
                    + " unreliable.",
                "Write the card again with Raspberry Pi OS Lite (64-bit)."))
        : Optional.empty();
  }

  List<Integer> ledPins() {
    DisplayCheck display = new DisplayCheck(board, configTxt, config.display());
    return display.transferBytes() == 0 ? List.of() : display.bus().pins(configTxt.usual());
  }

  /** Returns a failure if a button or the serial port uses a pin of the LEDs' SPI bus. */
  Optional<Finding> sharedPins() {
    List<Integer> taken = ledPins();
    List<String> clashes = new ArrayList<>();
    config
        .buttons()
        .forEach(
            (action, pin) -> {
              if (taken.contains(pin)) {
                clashes.add(
                    "buttons." + action.name().toLowerCase(Locale.ROOT) + " is on GPIO " + pin);
              }
            });
    if (SerialCheck.isOnHeader(config.port()) && taken.contains(UART_TRANSMIT_PIN)) {
      clashes.add("the serial port is on GPIO 14 and 15");
    }
    return clashes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.fail(
                "pins",
                Numbers.format(
                    "SPI%s takes the GPIOs %s, but %s.",
                    config.display().hookup().spiBus(), taken, String.join(", and ", clashes)),
                "Move that to a free pin, or the LEDs to another bus."));
  }
}
