package rca201.device.config;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.core.input.Words;
import rca201.device.display.Layout;
import rca201.io.cli.FaultException;

/**
 * Reads WLED's ledmap.json, which gives each cell's LED row by row (negative for a gap), or its
 * 2d-gaps.json, a bare list with 1 for an LED, 0 for an unused LED and -1 for no LED.
 */
final class LedMap {
  private final String name;
  private final List<Integer> map = new ArrayList<>();
  private int width;
  private int height;
  private final boolean isGaps;

  LedMap(String name, String text) {
    this.name = name;
    JsonFactory lenient =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS,
                JsonReadFeature.ALLOW_SINGLE_QUOTES,
                JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();
    try (JsonParser json = lenient.createParser(text)) {
      JsonToken first = json.nextToken();
      isGaps = first == JsonToken.START_ARRAY;
      if (isGaps) {
        readEntries(json);
      }
      while (first == JsonToken.START_OBJECT && json.nextToken() == JsonToken.FIELD_NAME) {
        readField(json);
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      String why = e.getOriginalMessage().replaceFirst("(?s)( \\(start marker|: enable `).*", "");
      throw new BadInputException("This is not valid JSON: " + Words.printable(why) + ".")
          .at(name + line);
    } catch (IOException e) {
      throw FaultException.ofFile("read", name, e);
    }
    if (isGaps && map.stream().anyMatch(entry -> entry > 1)) {
      throw new BadInputException(
              "A bare list is WLED's gaps file, which holds only -1, 0 and 1. If these are the"
                  + " LEDs' numbers, write {\"map\": [...]} round them.")
          .at(name);
    }
    if (isGaps ? !map.contains(1) : map.stream().allMatch(led -> led == Layout.GAP)) {
      throw new BadInputException(
              "The file maps no LED. A ledmap looks like {\"map\": [0, 1, 3, 2]}.")
          .at(name);
    }
  }

  private void readField(JsonParser json) throws IOException {
    String field = json.currentName();
    JsonToken value = json.nextToken();
    if (field.equals("map") && value == JsonToken.START_ARRAY) {
      readEntries(json);
    } else if (field.equals("width")) {
      width = whole(json, field, 0, Layout.MOST_LEDS);
    } else if (field.equals("height")) {
      height = whole(json, field, 0, Layout.MOST_LEDS);
    } else {
      json.skipChildren();
    }
  }

  private void readEntries(JsonParser json) throws IOException {
    while (json.nextToken() != JsonToken.END_ARRAY) {
      int led = whole(json, "An LED's index", -Layout.MOST_LEDS, Layout.MOST_LEDS - 1);
      map.add(Math.max(Layout.GAP, led));
    }
  }

  private int whole(JsonParser json, String what, int min, int max) throws IOException {
    try {
      return (int) Numbers.whole(what, String.valueOf(json.getText()), min, max);
    } catch (BadInputException e) {
      throw e.at(name + ":" + json.currentTokenLocation().getLineNr());
    }
  }

  boolean isGaps() {
    return isGaps;
  }

  /** Applies a gaps file to a grid. A cell with no LED gets no number; an unused LED keeps one. */
  Layout withGaps(Layout grid) {
    int columns = grid.width();
    if (map.size() != columns * grid.height()) {
      throw new BadInputException(
              Numbers.format(
                  "This is WLED's gaps file for %s cells, but the display is %s by %s. Set"
                      + " display.width, height and the wiring as in WLED's 2D Configuration.",
                  map.size(), columns, grid.height()))
          .at(name);
    }
    IntUnaryOperator alongWire = cell -> grid.ledAt(cell % columns, cell / columns);
    IntStream withLed = IntStream.range(0, map.size()).filter(cell -> map.get(cell) >= 0);
    int[] present = withLed.map(alongWire).sorted().toArray();
    IntUnaryOperator led = cell -> Arrays.binarySearch(present, alongWire.applyAsInt(cell));
    return new Layout(
        columns, grid.height(), cell -> map.get(cell) == 1 ? led.applyAsInt(cell) : Layout.GAP);
  }

  /** Builds the layout. A width or height of 0 is taken from the file, or from the map's length. */
  Layout layout(int configuredWidth, int configuredHeight, Consumer<String> warnings) {
    int givenHeight = configuredHeight > 0 ? configuredHeight : height;
    int givenWidth = configuredWidth > 0 ? configuredWidth : width;
    int columns = givenWidth > 0 ? givenWidth : ceilDiv(map.size(), Math.max(1, givenHeight));
    int rows = givenHeight > 0 ? givenHeight : ceilDiv(map.size(), columns);
    String widths = disagreement("width", width, columns);
    String heights = disagreement("height", height, rows);
    if (!widths.isEmpty() || (!heights.isEmpty() && map.size() > (long) columns * rows)) {
      throw new BadInputException((widths + " " + heights).strip()).at(name);
    }
    if (!heights.isEmpty()) {
      warnings.accept(name + ": warning: " + heights);
    }
    if ((long) columns * rows > Layout.MOST_LEDS || map.size() > columns * rows) {
      throw new BadInputException(
              Numbers.format(
                  "Its %s entries do not suit a display of %s by %s, or that is over %s cells."
                      + " Correct width and height.",
                  map.size(), columns, rows, Layout.MOST_LEDS))
          .at(name);
    }
    Set<Integer> taken = new HashSet<>();
    Set<Integer> repeated = new TreeSet<>();
    int[] leds = new int[columns * rows];
    for (int cell = 0; cell < leds.length; cell++) {
      leds[cell] = cell < map.size() ? map.get(cell) : cell;
      if (leds[cell] != Layout.GAP && !taken.add(leds[cell])) {
        repeated.add(leds[cell]);
        leds[cell] = Layout.GAP;
      }
    }
    if (!repeated.isEmpty()) {
      String listed = repeated.stream().limit(20).map(String::valueOf).collect(joining(", "));
      warnings.accept(
          name
              + ": warning: LED "
              + listed
              + (repeated.size() > 20 ? " and more" : "")
              + " is repeated. Each shows its first cell only; check the map for a mistake.");
    }
    return new Layout(columns, rows, cell -> leds[cell]);
  }

  private static String disagreement(String key, int own, int used) {
    return own == 0 || own == used
        ? ""
        : Numbers.format(
            "Its %1$s is %2$d, but the config has display.%1$s = %3$d. Make them agree, or leave"
                + " display.%1$s out.",
            key, own, used);
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
