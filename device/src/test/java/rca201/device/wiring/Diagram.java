package rca201.device.wiring;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rca201.core.input.Numbers;

/** Draws a build as parts side by side, so that every wire is straight and none crosses another. */
final class Diagram {
  private static final Map<String, String> COLOURS =
      Map.of(
          "red", "#c62828", "black", "#1b1d22", "green", "#00875a", "yellow", "#c79100", "blue",
          "#0072b2", "grey", "#7a808a");
  private static final String SYMBOL = "fill=\"#fff\" stroke=\"#1b1d22\" stroke-width=\"2\"";
  private static final int MARGIN = 24;
  private static final int PART = 180;
  private static final int GAP = 170;
  private static final int ROW = 58;
  private static final int TOP = 64;

  private final StringBuilder svg = new StringBuilder();
  private final List<Wire> wires;
  private final List<String> parts;

  private Diagram(List<Wire> wires) {
    this.wires = wires;
    parts = wires.stream().flatMap(wire -> Stream.of(wire.from(), wire.to())).distinct().toList();
  }

  static String of(String title, List<Wire> wires) {
    return new Diagram(wires).draw(title);
  }

  private static void require(boolean met, Wire wire, String rule) {
    if (!met) {
      throw new IllegalArgumentException("Cannot draw " + wire + ": " + rule + ".");
    }
  }

  private String draw(String title) {
    int rows = parts.stream().mapToInt(part -> leaving(part).size()).max().orElseThrow();
    int bottom = TOP + 44 + rows * ROW + (wires.stream().anyMatch(Wire::staysOnOnePart) ? 30 : 0);
    int width = Math.max(720, left(parts.size()) - GAP + MARGIN);
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%1$d\""
            + " height=\"%2$d\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"14\""
            + " fill=\"#1b1d22\">",
        width, bottom + 170);
    add("<title>%s</title><rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>", title);
    text(MARGIN, 40, "start", "font-size=\"22\"", title);
    if (parts.contains("74AHCT125")) {
      text(
          width - MARGIN,
          40,
          "end",
          "font-size=\"18\" font-weight=\"bold\" fill=\"" + COLOURS.get("red") + "\"",
          "Only for 5 V LEDs. 12 V destroys the 74AHCT125, and perhaps the Pi.");
    }
    for (int i = 0; i < parts.size(); i++) {
      add(
          "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"10\" fill=\"#f1f3f6\""
              + " stroke=\"#9aa1ad\"/>",
          left(i), TOP, PART, bottom - TOP);
      text(left(i) + PART / 2, TOP + 28, "middle", "font-weight=\"bold\"", parts.get(i));
    }
    for (int i = 0; i < parts.size(); i++) {
      List<Wire> leaving = leaving(parts.get(i));
      for (int row = 0; row < leaving.size(); row++) {
        require(
            leaving.get(row).to().equals(parts.get(i + 1)),
            leaving.get(row),
            "it must join parts that are neighbours");
        wire(leaving.get(row), left(i) + PART, heightOf(row));
      }
    }
    wires.stream().filter(Wire::isCapacitor).forEach(this::capacitor);
    for (Wire tie : wires.stream().filter(Wire::isTie).toList()) {
      note(tie.from(), bottom, "Join " + tie.fromLabel(), "to " + tie.toPin());
    }
    wires.stream()
        .filter(wire -> wire.inline().endsWith("fuse"))
        .filter(
            feed ->
                wires.stream()
                    .anyMatch(
                        wire ->
                            wire.to().equals(feed.from()) && wire.toPin().equals(feed.fromPin())))
        .forEach(
            feed ->
                note(feed.from(), bottom, "Left and right: the same", "pads, at the input end"));
    header(bottom + 40);
    return svg.append("</svg>\n").toString();
  }

  private void wire(Wire wire, int x, int y) {
    String colour = COLOURS.get(wire.colour());
    add("<path d=\"M%d %dh%d\" stroke=\"%s\" stroke-width=\"4\"/>", x, y, GAP, colour);
    add(
        "<circle cx=\"%d\" cy=\"%d\" r=\"5\" fill=\"%s\"/><circle cx=\"%d\" cy=\"%2$d\" r=\"5\""
            + " fill=\"%3$s\"/>",
        x, y, colour, x + GAP);
    text(x - 12, y + 5, "end", "", wire.fromLabel());
    text(x + GAP + 12, y + 5, "start", "", wire.toPin());
    String inline = wire.inline();
    if (inline.endsWith("button")) {
      add("<rect x=\"%d\" y=\"%d\" width=\"32\" height=\"8\" fill=\"#fff\"/>", x + 114, y - 4);
      add(
          "<path d=\"M%d %dh36m-18 0v-9m-7 0h14\" %s/><circle cx=\"%d\" cy=\"%d\" r=\"4\""
              + " %3$s/><circle cx=\"%d\" cy=\"%5$d\" r=\"4\" %3$s/>",
          x + 112, y - 10, SYMBOL, x + 114, y, x + 146);
      text(x + 14, y - 10, "start", "", inline.replace(" button", "").replace('_', ' '));
    } else if (!inline.isEmpty()) {
      add("<rect x=\"%d\" y=\"%d\" width=\"48\" height=\"16\" %s/>", x + 100, y - 8, SYMBOL);
      add(inline.endsWith("fuse") ? "<path d=\"M%d %dh48\" stroke=\"#1b1d22\"/>" : "", x + 100, y);
      text(x + 124, y - 15, "middle", "", inline.replace(" resistor", ""));
    }
  }

  private void note(String part, int bottom, String first, String second) {
    int middle = left(parts.indexOf(part)) + PART / 2;
    text(middle, bottom - 32, "middle", "font-size=\"13\"", first);
    text(middle, bottom - 14, "middle", "font-size=\"13\"", second);
  }

  /** Across the two wires that leave its pins, close to the part. */
  private void capacitor(Wire capacitor) {
    List<String> pins = leaving(capacitor.from()).stream().map(Wire::fromPin).toList();
    int plus = heightOf(pins.indexOf(capacitor.fromPin()));
    int ground = heightOf(pins.indexOf(capacitor.toPin()));
    require(Math.abs(plus - ground) == ROW, capacitor, "its two wires must be neighbours");
    int x = left(parts.indexOf(capacitor.from())) + PART + 34;
    int middle = (plus + ground) / 2;
    add(
        "<path d=\"M%d %dV%dm-13 0h26m-26 8h26m-13 0V%d\" %s/>",
        x, middle - ROW / 2, middle - 4, middle + ROW / 2, SYMBOL);
    add(
        "<circle cx=\"%d\" cy=\"%d\" r=\"5\"/><circle cx=\"%1$d\" cy=\"%d\" r=\"5\" fill=\"%s\"/>",
        x, ground, plus, COLOURS.get("red"));
    if (capacitor.isPolarised()) {
      text(x - 16, middle + (plus < ground ? -8 : 18), "middle", "", "+");
    }
    text(x + 20, middle + 5, "start", "", capacitor.inline().replace(" capacitor", ""));
  }

  private static int heightOf(int row) {
    return TOP + 72 + row * ROW;
  }

  /** The Pi's header, with the pins that this build uses filled in. */
  private void header(int top) {
    text(
        MARGIN,
        top,
        "start",
        "",
        "The Pi's header from above, with the SD card on the left and the board's edge at the"
            + " top:");
    add(
        "<rect x=\"%d\" y=\"%d\" width=\"652\" height=\"76\" rx=\"6\" fill=\"#f1f3f6\""
            + " stroke=\"#9aa1ad\"/>",
        MARGIN, top + 16);
    for (int pin = 1; pin <= 40; pin++) {
      String number = Integer.toString(pin);
      Optional<String> used =
          leaving(Wire.PI).stream()
              .filter(wire -> wire.fromPin().equals(number))
              .map(wire -> COLOURS.get(wire.colour()))
              .findAny();
      int x = MARGIN + 22 + (pin - 1) / 2 * 32;
      int y = top + (pin % 2 == 0 ? 38 : 70);
      add(
          "<rect x=\"%d\" y=\"%d\" width=\"26\" height=\"26\" rx=\"%d\" fill=\"%s\""
              + " stroke=\"#9aa1ad\"/>",
          x - 13, y - 13, pin == 1 ? 0 : 13, used.orElse("#fff"));
      text(
          x,
          y + 4,
          "middle",
          used.isPresent()
              ? "font-size=\"12\" font-weight=\"bold\" fill=\"#fff\""
              : "font-size=\"11\" fill=\"#6b7280\"",
          number);
    }
  }

  private List<Wire> leaving(String part) {
    return wires.stream()
        .filter(wire -> wire.from().equals(part) && !wire.staysOnOnePart())
        .toList();
  }

  private static int left(int part) {
    return MARGIN + part * (PART + GAP);
  }

  private void text(int x, int y, String anchor, String attributes, String text) {
    add(
        "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\"%s>%s</text>",
        x, y, anchor, attributes.isEmpty() ? "" : " " + attributes, text);
  }

  private void add(String format, Object... values) {
    svg.append(Numbers.format(format, values)).append(format.isEmpty() ? "" : "\n");
  }
}
