package rca201.device.setup;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rca201.core.input.BadInputException;
import rca201.device.doctor.BootFixes;
import rca201.device.doctor.PiModel;
import rca201.device.health.Board;
import rca201.io.cli.Cli;
import rca201.io.staff.internal.Password;

/**
 * The command {@code setup}: asks which build this is, and prepares the Pi and the config for it.
 */
@Command(
    name = "setup",
    description =
        "Sets this Pi up for a build: its config, config.txt and cmdline.txt. It shows the changes"
            + " first, and keeps your own lines and a backup.",
    footer = {
      "",
      "Examples:",
      "  sudo rca201-device setup",
      "  sudo rca201-device setup --build ws2812-strip --leds 60 --yes",
      "  sudo rca201-device setup --build matrix-16x16 --screen --stick",
      "  sudo rca201-device setup --build controller --controller /dev/ttyUSB0 --size 64x8",
      "  sudo rca201-device setup --staff",
      "  sudo rca201-device setup --undo"
    })
public final class SetupCommand implements Callable<Integer> {
  @Option(
      names = "--build",
      paramLabel = "NAME",
      description =
          "controller, ws2812-strip, sk6812-strip, matrix-16x16, apa102-strip, max7219, sense-hat,"
              + " serial-cable (no LEDs), or buttons (added to the present build). Asked for if"
              + " left out, except with --screen --yes or --staff.")
  private @Nullable String buildName;

  @Option(
      names = {"--size", "--leds"},
      paramLabel = "SIZE",
      description =
          "The number of LEDs, or a matrix's width and height, such as 32x8 (default: as in the"
              + " config, or in the build).")
  private @Nullable String size;

  @Option(
      names = "--controller",
      paramLabel = "ADDRESS",
      description = "With --build controller: its serial port, or HOST[:PORT] on the network.")
  private @Nullable String controller;

  @Option(
      names = "--screen",
      description = "Also records on this Pi, and shows the visitor screen on its HDMI.")
  private boolean screen;

  @Option(
      names = "--staff",
      description =
          "Asks for a password, and serves the pages on the network, with the staff page at /staff."
              + " Run it again to change the password.")
  private boolean staff;

  @Option(
      names = "--stick",
      description =
          "With --screen or --staff: keeps the log and the staff settings on a USB stick that is"
              + " named RCA201.")
  private boolean stick;

  @Option(
      names = "--rotate",
      paramLabel = "DEGREES",
      description =
          "With --screen: turns the picture clockwise by 0, 90, 180 or 270 degrees. The touch input"
              + " turns with it.")
  private @Nullable String rotate;

  @Option(names = "--undo", description = "Undoes everything that setup has changed.")
  private boolean undo;

  @Option(
      names = "--yes",
      description = "Asks no questions. With --staff, it reads the password from standard input.")
  private boolean yes;

  @Spec private CommandSpec spec;

  private final SystemFiles system;
  private final InputStream keyboard;

  SetupCommand() {
    this(Board.local(), System.in);
  }

  SetupCommand(Board board, InputStream keyboard) {
    system = new SystemFiles(board);
    this.keyboard = keyboard;
  }

  @Override
  public Integer call() {
    Build build = buildName == null ? null : Build.named(buildName);
    ScreenRotation rotation = rotate == null ? null : ScreenRotation.parse(rotate);
    checkOptions();
    PiModel model = BootFixes.modelOf(system.board());
    system.requireWritable();
    Questions questions = new Questions(keyboard, out());
    Backups backups = new Backups(system);
    if (undo) {
      undo(backups, questions);
      return Cli.DONE;
    }

    Setup setup = new Setup(system, model);
    boolean asks = !yes && !(staff && !screen && !describesLeds());
    if (asks && build == null) {
      build = questions.build(screen && !describesLeds());
    }
    Choice choice = build == null ? null : new Choice(build, size, controller);
    if (asks && choice != null) {
      choice = questions.complete(choice, setup.exhibit());
    }
    String password = staff ? Password.stored(questions.password(!yes)) : null;
    Setup.Plan plan =
        setup.plan(choice, records() ? new ScreenSetup(screen, stick, rotation, password) : null);
    if (plan.changes().isEmpty()) {
      out().println("This Pi already has these settings. Nothing was changed.");
      plan.advice().forEach(out()::println);
    } else if (carryOut(plan, questions, backups::prepare)) {
      out().println("Done. Each old file is kept, with " + Backups.SUFFIX + " after its name.");
      out().println("Now run: sudo reboot");
    }
    return Cli.DONE;
  }

  private void undo(Backups backups, Questions questions) {
    List<FileChange> changes =
        backups.undoing().stream().filter(change -> !change.isMade(system)).toList();
    String advice =
        "A max_milliamps that you wrote is kept or restored. Check that it suits your fuses.";
    if (changes.isEmpty()) {
      out().println("There is nothing to undo.");
    } else if (carryOut(new Setup.Plan(changes, List.of(advice)), questions, unused -> {})) {
      backups.forget();
      out().println("Undone. Now run: sudo reboot");
    }
  }

  private boolean records() {
    return screen || staff;
  }

  private boolean describesLeds() {
    return buildName != null || size != null || controller != null;
  }

  private void checkOptions() {
    if (undo && (describesLeds() || records() || stick || rotate != null)) {
      throw new BadInputException("--undo undoes the whole setup. Give it alone, or with --yes.");
    }
    if (stick && !records()) {
      throw new BadInputException(
          "--stick is for the log that --screen or --staff turns on. Give both.");
    }
    if (rotate != null && !screen) {
      throw new BadInputException(
          "--rotate turns the screen that --screen turns on. Give both. To turn the LEDs' picture,"
              + " set display.rotation.");
    }
    if (yes && buildName == null && !undo && (!records() || describesLeds())) {
      throw new BadInputException("With --yes, name the build, as in --build ws2812-strip.");
    }
  }

  private boolean carryOut(Setup.Plan plan, Questions questions, Consumer<FileChange> prepare) {
    out().println("These are the changes:");
    out().println();
    plan.changes().forEach(change -> change.describe(system).forEach(out()::println));
    out().println();
    plan.advice().forEach(out()::println);
    if (!yes && !questions.agrees()) {
      out().println("Nothing was changed.");
      return false;
    }
    for (FileChange change : plan.changes()) {
      prepare.accept(change);
      change.make(system);
    }
    return true;
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
