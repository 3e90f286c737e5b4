package rca201.device.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Numbers;
import rca201.device.display.Layout;
import rca201.device.doctor.BootFixes;
import rca201.device.doctor.PiModel;
import rca201.io.file.Table;

/** Brings the exhibit's config in line with a build, and leaves what is the user's choice. */
final class Exhibit {
  private static final String DISPLAY = "display";
  private static final String LIMIT = "max_milliamps";
  private static final String SOCKET = "/run/rca201-device/link";
  private static final double SHARE_OF_FUSE = 0.75;
  private static final int LEDS_A_FEED = 150;

  /** They describe one kind of LEDs, and would garble another. */
  private static final List<String> OF_THE_OLD_LEDS =
      List.of("first_led", "wiring", "serpentine", "colour_order", "milliamps_per_led");

  private final ConfigText config;
  private final List<String> advice = new ArrayList<>();

  /** A new package's config is that of the strip. */
  private final ConfigText packaged = Build.WS2812_STRIP.config();

  Exhibit(ConfigText config) {
    this.config = config;
  }

  List<String> advice() {
    return advice;
  }

  /** The LEDs that the build will have if nothing else is said. */
  int usualLeds(Build build) {
    int width = build.config().section(DISPLAY).whole("width", 1, Layout.MOST_LEDS, 0);
    return build.rows()
        * (has(build) ? config.section(DISPLAY).whole("width", 1, Layout.MOST_LEDS, width) : width);
  }

  void adopt(Build build, @Nullable String leds) {
    int width = leds == null ? 0 : build.widthFor(leds);
    if (build == Build.BUTTONS) {
      Table wanted = build.config().section("buttons");
      wanted.keys().stream()
          .filter(key -> !config.section("buttons").has(key))
          .forEach(key -> config.set("buttons", key, wanted.text(key, "")));
    } else if (build == Build.SERIAL_CABLE) {
      config.set(DISPLAY, "type", "none");
    } else {
      if (!has(build)) {
        changeTo(build);
      }
      if (leds != null) {
        config.set(DISPLAY, "width", Integer.toString(width));
      }
      limitCurrent(build);
    }
  }

  /** Another port, or none, is the user's choice. */
  void useHeaderOf(PiModel model) {
    if (config.get("link", "port").map(BootFixes::meansTheHeader).orElse(true)) {
      config.set("link", "port", model.headerPort());
    }
  }

  /** Has the link served on a socket too, and gives its path. */
  String serveSocket() {
    String path = config.get("link", "socket").filter(old -> old.startsWith("/")).orElse(SOCKET);
    config.set("link", "socket", path);
    return path;
  }

  private boolean has(Build build) {
    String type = config.get(DISPLAY, "type").orElse("ws2812").toLowerCase(Locale.ROOT);
    int rows =
        config
            .section(DISPLAY)
            .whole("height", 1, Layout.MOST_LEDS, type.equals("max7219") ? 8 : 1);
    return build.config().get(DISPLAY, "type").equals(Optional.of(type.replace("sk6812", "ws2812")))
        && rows == build.rows();
  }

  private void changeTo(Build build) {
    ConfigText wanted = build.config();
    OF_THE_OLD_LEDS.stream()
        .filter(key -> !wanted.section(DISPLAY).has(key))
        .forEach(key -> config.unset(DISPLAY, key));
    if (config.section(DISPLAY).has("height")) {
      config.set(DISPLAY, "height", Integer.toString(build.rows()));
    }
    for (Table section : List.of(wanted.section("chain"), wanted.section(DISPLAY))) {
      for (String key : section.keys()) {
        Optional<String> present = config.get(section.title(), key);
        boolean isShape = key.matches("type|width|height") || OF_THE_OLD_LEDS.contains(key);
        boolean isUntouched = present.equals(packaged.get(section.title(), key));
        // A missing key of [chain] may be given in another way, which would then clash.
        if (isShape || isUntouched || (present.isEmpty() && key.equals(LIMIT))) {
          config.set(section.title(), key, section.text(key, ""));
        }
      }
    }
  }

  private void limitCurrent(Build build) {
    double usual = packaged.section(DISPLAY).real(LIMIT, 1, 1e6, 0);
    double present = config.section(DISPLAY).real(LIMIT, 1, 1e6, usual);
    String fuse = Numbers.plain(build.fuseMilliamps() / 1000.0) + " A fuse";
    if (present > SHARE_OF_FUSE * build.fuseMilliamps()) {
      config.set(DISPLAY, LIMIT, build.config().get(DISPLAY, LIMIT).orElseThrow());
      advice.add(LIMIT + " is lowered, to suit this build's " + fuse + ".");
    }
    if (build.rows() == 1 && usualLeds(build) > LEDS_A_FEED) {
      advice.add(
          "A strip of over 150 LEDs needs more feeds, each with its own "
              + fuse
              + ". Only with those may you raise "
              + LIMIT
              + "; see /usr/lib/rca201/wiring/README.md.");
    }
  }
}
