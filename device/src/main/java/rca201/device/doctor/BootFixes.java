package rca201.device.doctor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rca201.core.input.Numbers;
import rca201.device.config.DeviceConfig;
import rca201.device.health.Board;
import rca201.device.output.SpiLeds;
import rca201.io.cli.FaultException;

/**
 * The doctor's fixes to the boot files, in a form that the command setup can carry out.
 *
 * @param files the new contents of system files by their paths, with a character for each byte
 * @param prompts links to delete, which start a login prompt on the link's port
 * @param advice what is left for a person to do
 */
public record BootFixes(Map<String, String> files, List<String> prompts, List<String> advice) {
  private static final String HEADING = "# For the rca201 exhibit.";

  /** Returns the board's Pi family. Throws a {@link FaultException} if it is not a known Pi. */
  public static PiModel modelOf(Board board) {
    String name = PiModel.nameOf(board);
    return PiModel.of(board)
        .orElseThrow(
            () ->
                new FaultException(
                    (name.isEmpty() ? "This is not a Raspberry Pi" : name + " is not known here")
                        + ", so nothing was changed. Run setup on a Pi Zero 2 W, 3, 4 or 5. With no"
                        + " Pi at all, try 'rca201 demo'."));
  }

  /** Whether the port is one of the names that GPIO 14 and 15 have on some model. */
  public static boolean meansTheHeader(String port) {
    return SerialCheck.isOnHeader(port);
  }

  /** Works out the fixes. Throws a {@link FaultException} if only a person can fix a problem. */
  public static BootFixes of(Board board, DeviceConfig config, boolean screen) {
    ConfigTxt configTxt = ConfigTxt.of(board);
    DisplayCheck display = new DisplayCheck(board, configTxt, config.display());
    SerialCheck serial = new SerialCheck(board, configTxt, config.port());
    Optional<Finding> unfit =
        display.unfitBus().or(new GpioCheck(board, configTxt, config)::sharedPins);
    if (unfit.isPresent()) {
      throw refusal(unfit.get().detail(), unfit.get().fix());
    }

    List<BootRequirement> needs = new ArrayList<>(display.needs());
    serial.need().ifPresent(needs::add);
    if (HoursCheck.unusedClock(board, configTxt).isPresent()) {
      needs.add(HoursCheck.CLOCK_MODULE_FIRST);
    }
    List<String> advice = new ArrayList<>();
    List<Finding> warnings = new ArrayList<>();
    display.suspectOverlays().ifPresent(warnings::add);
    if (display.transferBytes() == 0) {
      display.examine().stream().filter(found -> !found.fix().isEmpty()).forEach(warnings::add);
    }
    new RootCheck(board).examine().ifPresent(warnings::add);
    if (screen) {
      warnings.addAll(new ScreenCheck(board, configTxt).obstacles());
      needs.add(ScreenCheck.DRIVER);
      new ScreenCheck(board, configTxt)
          .missingPackages()
          .ifPresent(missing -> advice.add(missing.detail() + " Run: " + missing.fix()));
    }
    warnings.forEach(warning -> advice.add(warning.detail() + " " + warning.fix()));
    Set<String> ports = new HashSet<>(config.usesSerialPort() ? serial.names() : Set.of());
    ports.addAll(meansTheHeader(config.port()) ? SerialCheck.HEADER_NAMES : Set.of());
    Cmdline cmdline = mended(Cmdline.of(board, configTxt), display, ports);

    Map<String, String> files = new LinkedHashMap<>();
    files.put(configTxt.path(), meeting(needs, board, configTxt));
    files.put(cmdline.path(), cmdline.text());
    if (new RootCheck(board).swap().isPresent()) {
      files.put(RootCheck.SWAP_FILE, RootCheck.SWAP_IN_MEMORY);
    }
    return new BootFixes(files, serial.prompts(ports), advice);
  }

  /**
   * Returns config.txt with the required lines appended, where they override earlier ones. They go
   * under the model's filter, since a Pi 4's clock setting would overclock a Pi 3 with this card.
   */
  private static String meeting(List<BootRequirement> needs, Board board, ConfigTxt configTxt) {
    List<String> lines =
        needs.stream()
            .filter(need -> !configTxt.always(need.met()))
            .flatMap(need -> need.lines().stream())
            .toList();
    String old = configTxt.text();
    if (lines.isEmpty()) {
      return old;
    }
    String end = old.contains("\r\n") ? "\r\n" : "\n";
    List<String> block =
        new ArrayList<>(List.of(HEADING, "[all]", "[" + modelOf(board).filter() + "]"));
    block.addAll(lines);
    block.add("[all]");
    String text =
        old + (old.isEmpty() || old.endsWith("\n") ? "" : end) + String.join(end, block) + end;
    ConfigTxt mended = new ConfigTxt(board, text);
    for (BootRequirement need : needs) {
      if (!mended.always(need.met())) {
        throw refusal(
            Numbers.format(
                "Adding %s to %s would not work.%s%s",
                String.join(" and ", need.lines()),
                mended.path(),
                mended.explain(need),
                old.indexOf('\0') < 0 ? "" : " The file is UTF-16, or not text."),
            "Correct that by hand, and run setup again.");
      }
    }
    return text;
  }

  private static Cmdline mended(Cmdline old, DisplayCheck display, Set<String> ports) {
    Cmdline cmdline = old.without(Cmdline.isConsoleOn(ports));
    if (display.transferBytes()
        <= cmdline.bufferBytes().orElse((long) SpiLeds.USUAL_BUFFER_BYTES)) {
      return cmdline;
    }
    if (!old.isUsable()) {
      throw refusal(
          Numbers.format(
              "These LEDs need %s, but %s has no first line of plain text to add it to.",
              display.bufferWord(), old.path()),
          "Restore that file, and run setup again.");
    }
    return cmdline.without(word -> word.startsWith(Cmdline.BUFFER)).with(display.bufferWord());
  }

  private static FaultException refusal(String cause, String fix) {
    return new FaultException(cause + " Nothing was changed. " + fix);
  }
}
