package rca201.device.config;

import java.util.List;
import java.util.function.Consumer;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;
import rca201.device.display.Layout;
import rca201.device.display.Path2d;
import rca201.device.output.Output;
import rca201.io.file.Table;

/** The keys of [display] that say which LED shows each cell. */
final class LayoutReader {
  private static final int MOST_ROWS = 512;

  private LayoutReader() {}

  static Layout read(Sections sections, Output output, Consumer<String> warnings) {
    Table table = sections.get("display");
    Layout layout =
        sections
            .path("display", "ledmap")
            .map(
                file ->
                    mapped(
                        new LedMap(file.toString(), sections.textOf(file)),
                        table,
                        output,
                        warnings))
            .orElseGet(() -> wired(table, output));
    int quarters =
        table
            .read(
                "rotation",
                text -> Words.indexIn("rotation", text, List.of("0", "90", "180", "270")))
            .orElse(0);
    for (int i = 0; i < quarters; i++) {
      layout = layout.turned();
    }
    layout = layout.startingAt(table.whole("ring_start", 0, layout.width() - 1, 0));
    layout = table.flag("reversed", false) ? layout.reversed() : layout;
    layout = layout.after(table.whole("offset", 0, Layout.MOST_LEDS - layout.leds(), 0));
    if (layout.height() > MOST_ROWS) {
      throw new BadInputException(
              "The picture would be "
                  + layout.height()
                  + " steps tall, and "
                  + MOST_ROWS
                  + " is the most. For a strip, give its length as width.")
          .at(table.placeOf("height"));
    }
    if (output == Output.SENSE_HAT && layout.leds() > 64) {
      throw new BadInputException(
              "A Sense HAT has 8 by 8 LEDs. Leave out width, height and offset.")
          .at(table.placeOf("width"));
    }
    return output.isWired() ? layout : new Layout(layout.width(), layout.height(), cell -> cell);
  }

  private static Layout mapped(LedMap map, Table table, Output output, Consumer<String> warnings) {
    if (output.isRemote()) {
      warnings.accept(
          table.placeOf("ledmap")
              + ": warning: WLED applies its own ledmap to what it receives, so this one would be"
              + " applied twice. Leave ledmap out here, or turn off \"Respect LED Maps\" in WLED's"
              + " Sync Interfaces. Turn on \"Force max brightness\" there too, and raise the"
              + " current limit in its LED Preferences.");
    }
    return map.isGaps()
        ? map.withGaps(wired(table, output))
        : map.layout(
            table.whole("width", 1, Layout.MOST_LEDS, 0),
            table.whole("height", 1, Layout.MOST_LEDS, 0),
            warnings);
  }

  private static Layout wired(Table table, Output output) {
    boolean modules = output == Output.MAX7219;
    boolean hat = output == Output.SENSE_HAT;
    int height = table.whole("height", 1, Layout.MOST_LEDS, modules || hat ? 8 : 1);
    int width =
        table.whole(
            "width",
            1,
            Layout.MOST_LEDS / height,
            Math.min(Layout.MOST_LEDS / height, modules ? 32 : hat ? 8 : 144));
    // The common FC-16 modules take their data, and number their columns, from the right.
    Path2d.Corner first = modules ? Path2d.Corner.TOP_RIGHT : Path2d.Corner.TOP_LEFT;
    boolean zigzags = !modules && !hat && !output.isRemote();
    Path2d inPanel =
        new Path2d(
            table.choice("first_led", first),
            table.choice("wiring", Path2d.Along.ROWS),
            table.flag("serpentine", zigzags));
    Path2d ofPanels =
        new Path2d(
            table.choice("first_panel", first),
            table.choice("panel_wiring", Path2d.Along.ROWS),
            table.flag("panel_serpentine", false));
    int panelWidth =
        table.whole("panel_width", modules ? 8 : 1, modules ? 8 : width, modules ? 8 : width);
    int panelHeight =
        table.whole("panel_height", modules ? 8 : 1, modules ? 8 : height, modules ? 8 : height);
    return table.blaming(
        "width", () -> Layout.tiled(width, height, panelWidth, panelHeight, inPanel, ofPanels));
  }
}
