package rca201.device.wiring;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;

/** A row of wiring/connections.csv. */
record Wire(
    String build,
    String from,
    String fromPin,
    String to,
    String toPin,
    String colour,
    String inline) {
  static final String PI = "Raspberry Pi";

  /** The 40-pin header from pin 1 on: a GPIO number, or what else the pin is. */
  private static final List<String> HEADER =
      List.of(
          ("3V3 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3V3 24 10 GND 9 25 11 8 GND 7 0 1 5"
                  + " GND 6 12 13 GND 19 16 26 20 GND 21")
              .split(" "));

  private static final Map<String, String> FUNCTIONS =
      Map.of("10", " MOSI", "11", " SCLK", "8", " CE0", "14", " TXD", "15", " RXD");

  static List<Wire> all() throws IOException {
    return Files.readAllLines(Pages.FOLDER.resolve("connections.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells -> new Wire(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5], cells[6]))
        .toList();
  }

  boolean staysOnOnePart() {
    return from.equals(to);
  }

  /** It lies across two pins of one part. */
  boolean isCapacitor() {
    return inline.endsWith(" capacitor");
  }

  /** It joins pins of one part by plain wire. */
  boolean isTie() {
    return staysOnOnePart() && !isCapacitor();
  }

  /** Electrolytic, with its + leg on the first pin. */
  boolean isPolarised() {
    return isCapacitor() && inline.contains("µF");
  }

  /** For a wire from the Pi: its GPIO number, or GND. */
  String signal() {
    return HEADER.get(Integer.parseInt(fromPin) - 1);
  }

  String fromLabel() {
    if (!from.equals(PI)) {
      return isTie() ? fromPin.replace(" ", ", ") : fromPin;
    }
    return fromPin
        + " ("
        + (signal().equals("GND")
            ? "GND"
            : "GPIO " + signal() + FUNCTIONS.getOrDefault(signal(), ""))
        + ")";
  }
}
