package rca201.device.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;
import rca201.device.display.Layout;
import rca201.device.doctor.BootFixes;
import rca201.device.doctor.PiModel;
import rca201.io.file.Table;
import rca201.io.internal.DisplayKeys;

/** Edits the exhibit's config to suit a hardware build, and keeps the user's own choices. */
final class Exhibit {
  private static final String DISPLAY = "display";
  private static final String LIMIT = DisplayKeys.LIMIT;
  private static final String SOCKET = "/run/rca201-device/link";
  private static final double SHARE_OF_FUSE = 0.75;
  private static final int STRIP_LEDS_PER_FEED = 150;
  private static final int PANEL_SIDE = 16;

  /** These keys are specific to one kind of LEDs, so they are removed when the kind changes. */
  private static final List<String> OF_THE_OLD_LEDS =
      List.of(
          "first_led",
          "wiring",
          "serpentine",
          "colour_order",
          "milliamps_per_led",
          "panel_width",
          "panel_height",
          "address");

  private final ConfigText config;
  private final List<String> advice = new ArrayList<>();

  /** The config that the package installs, which is that of the WS2812 strip. */
  private final ConfigText packaged = Build.WS2812_STRIP.config();

  Exhibit(ConfigText config) {
    this.config = config;
  }

  List<String> advice() {
    return advice;
  }

  /** The default answer to setup's question about the number of LEDs. */
  String usualSize(Build build) {
    int height = side(build, "height");
    int width = side(build, "width");
    return height == 1 || (build == Build.MAX7219 && height == 8)
        ? Integer.toString(width * height)
        : width + "x" + height;
  }

  String usualController() {
    return has(Build.CONTROLLER) ? config.section(DISPLAY).text("address", "") : "";
  }

  /** The config's width or height if it has this build, and otherwise the build's own. */
  int side(Build build, String key) {
    int usual = build.config().section(DISPLAY).whole(key, 1, Layout.MOST_LEDS, 1);
    return has(build) ? config.section(DISPLAY).whole(key, 1, Layout.MOST_LEDS, usual) : usual;
  }

  void adopt(Choice choice) {
    Build build = choice.build();
    if (build == Build.BUTTONS) {
      Table wanted = build.config().section("buttons");
      wanted.keys().stream()
          .filter(key -> !config.section("buttons").has(key))
          .forEach(key -> config.set("buttons", key, wanted.text(key, "")));
    } else if (build == Build.SERIAL_CABLE) {
      config.set(DISPLAY, "type", "none");
    } else {
      adoptLeds(choice);
    }
  }

  private void adoptLeds(Choice choice) {
    Build build = choice.build();
    String controller = choice.controller();
    String before = config.text();
    if (!has(build)) {
      if (build == Build.CONTROLLER && (controller == null || choice.size() == null)) {
        throw new BadInputException(
            "Give the controller's address and its LEDs, as in --controller /dev/ttyUSB0 --size"
                + " 60.");
      }
      changeTo(build);
    } else if (build == Build.WS2812_STRIP && type().equals("sk6812")) {
      advice.add(
          "The type sk6812 is kept. For LEDs with no white, set display.type to \"ws2812\".");
    }
    Map<String, String> size = choice.sizeKeys(side(build, "width"), side(build, "height"));
    size.forEach(
        (key, value) -> {
          if (!value.equals("1") || config.section(DISPLAY).has(key)) {
            config.set(DISPLAY, key, value);
          }
        });
    if (build == Build.MATRIX) {
      if (!size.isEmpty()) {
        tile(side(build, "width"), side(build, "height"));
      }
      advice.add(
          "For several panels, give the whole size, as in --size 32x32. Panels are wired in many"
              + " ways, so check the layout with 'rca201-device test-pattern'.");
    }
    if (controller != null) {
      DisplayKeys.ofController(controller).forEach((key, value) -> config.set(DISPLAY, key, value));
      advice.add(DisplayKeys.SET_LIMIT_THERE);
    } else if (build.fuseMilliamps() > 0) {
      limitCurrent(build, build == Build.MATRIX || config.text().equals(before));
    }
  }

  /** Keeps the panel size if it divides the display, or else tries panels of 16 by 16. */
  private void tile(int width, int height) {
    Table display = config.section(DISPLAY);
    if (width % display.whole("panel_width", 1, Layout.MOST_LEDS, 1) != 0
        || height % display.whole("panel_height", 1, Layout.MOST_LEDS, 1) != 0) {
      List.of("panel_width", "panel_height").forEach(key -> config.unset(DISPLAY, key));
    }
    if (!config.section(DISPLAY).has("panel_width")
        && width % PANEL_SIDE == 0
        && height % PANEL_SIDE == 0
        && width * height > PANEL_SIDE * PANEL_SIDE) {
      List.of("panel_width", "panel_height")
          .forEach(key -> config.set(DISPLAY, key, "" + PANEL_SIDE));
      advice.add(
          "setup assumes that this size is made of panels of 16 by 16, joined row by row from the"
              + " top left.");
    }
  }

  /** Sets link.port to this model's header port, unless the user chose another port or none. */
  void useHeaderOf(PiModel model) {
    if (config.get("link", "port").map(BootFixes::meansTheHeader).orElse(true)) {
      config.set("link", "port", model.headerPort());
    }
  }

  /** Adds a link socket to the config if it has none, and returns the socket's path. */
  String serveSocket() {
    String path = config.get("link", "socket").filter(old -> old.startsWith("/")).orElse(SOCKET);
    config.set("link", "socket", path);
    return path;
  }

  private String type() {
    return config.section(DISPLAY).text("type", "ws2812").toLowerCase(Locale.ROOT);
  }

  /** Whether the config has this build's LEDs already, whatever their number and layout. */
  private boolean has(Build build) {
    Table display = config.section(DISPLAY);
    boolean hasRows = display.whole("height", 1, Layout.MOST_LEDS, 1) > 1;
    return switch (build) {
      case WS2812_STRIP -> type().matches("ws2812|sk6812") && !hasRows;
      case MATRIX -> type().matches("ws2812|sk6812") && (hasRows || display.has("ledmap"));
      case CONTROLLER -> type().matches("ddp|sacn|adalight");
      default -> build.config().get(DISPLAY, "type").equals(Optional.of(type()));
    };
  }

  private void changeTo(Build build) {
    ConfigText wanted = build.config();
    OF_THE_OLD_LEDS.stream()
        .filter(key -> !wanted.section(DISPLAY).has(key))
        .forEach(key -> config.unset(DISPLAY, key));
    if (config.section(DISPLAY).has("height")) {
      config.set(DISPLAY, "height", wanted.section(DISPLAY).text("height", "1"));
    }
    if (config.section(DISPLAY).text(LIMIT, "").equalsIgnoreCase(DisplayKeys.BY_CONTROLLER)) {
      config.set(DISPLAY, LIMIT, wanted.section(DISPLAY).text(LIMIT, ""));
    }
    for (Table section : List.of(wanted.section("chain"), wanted.section(DISPLAY))) {
      for (String key : section.keys()) {
        Optional<String> present = config.get(section.title(), key);
        boolean isShape = key.matches("type|width|height") || OF_THE_OLD_LEDS.contains(key);
        boolean isUntouched = present.equals(packaged.get(section.title(), key));
        // A missing key of [chain] is not added, as it could clash with fillings or ends.
        if (isShape || isUntouched || (present.isEmpty() && key.equals(LIMIT))) {
          config.set(section.title(), key, section.text(key, ""));
        }
      }
    }
  }

  /**
   * Lowers the current limit to suit the fuses. {@code hasAllFeeds} is true for panels, which have
   * their own power leads, and for an unchanged strip. A new strip may be fed from one end only.
   */
  private void limitCurrent(Build build, boolean hasAllFeeds) {
    int leds = side(build, "width") * side(build, "height");
    int perFeed =
        build == Build.MATRIX || build == Build.MAX7219
            ? PANEL_SIDE * PANEL_SIDE
            : STRIP_LEDS_PER_FEED;
    int feeds = (leds + perFeed - 1) / perFeed;
    String ofOneFeed = build.config().section(DISPLAY).text(LIMIT, "");
    String fuse = Numbers.plain(build.fuseMilliamps() / 1000.0) + " A fuse";
    double most = SHARE_OF_FUSE * build.fuseMilliamps() * (hasAllFeeds ? feeds : 1);
    double packagedLimit = packaged.section(DISPLAY).real(LIMIT, 1, 1e6, 0);
    if (config.section(DISPLAY).real(LIMIT, 1, 1e6, packagedLimit) > most) {
      config.set(DISPLAY, LIMIT, ofOneFeed);
      advice.add(LIMIT + " is lowered, to suit this build's " + fuse + ".");
    }
    if (feeds > 1) {
      advice.add(
          Numbers.format(
              "These LEDs need more feeds: %d in all, one for every %d LEDs, each with its own %s."
                  + " With those, and supplies of %d A in all, you may raise %s to %d. See"
                  + " /usr/lib/rca201/wiring/README.md.",
              feeds,
              perFeed,
              fuse,
              feeds * (build.fuseMilliamps() + 1000) / 1000,
              LIMIT,
              feeds * Integer.parseInt(ofOneFeed)));
    }
  }
}
