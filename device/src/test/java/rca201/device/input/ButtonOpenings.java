package rca201.device.input;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import rca201.core.scene.Action;
import rca201.device.health.Notices;
import rca201.io.cli.Threads;

/**
 * Runs on the emulated Pi, where the system test keeps pressing GPIO 1 to 7. It opens the buttons
 * again and again, and exits 1 if one is ever silent.
 */
final class ButtonOpenings {
  private static final long PATIENCE_NANOS = 20_000_000_000L;
  private static final List<Action> ACTIONS =
      List.of(
          Action.INJECT_LEFT,
          Action.INJECT_RIGHT,
          Action.PAUSE,
          Action.STEP,
          Action.NEXT_SCENE,
          Action.FASTER,
          Action.SLOWER);

  private ButtonOpenings() {}

  public static void main(String[] args) {
    Map<Action, Integer> pins = new EnumMap<>(Action.class);
    ACTIONS.forEach(action -> pins.put(action, pins.size() + 1));
    int openings = Integer.parseInt(args[0]);
    int whole = 0;
    for (int opening = 1; opening <= openings; opening++) {
      Set<Action> heard = listen(pins);
      System.out.println("Opening " + opening + ": " + heard.size() + " of 7 buttons answered.");
      whole += heard.size() == pins.size() ? 1 : 0;
    }
    System.out.println(whole + " of " + openings + " openings had every button.");
    System.exit(whole == openings ? 0 : 1);
  }

  private static Set<Action> listen(Map<Action, Integer> pins) {
    Set<Action> heard = ConcurrentHashMap.newKeySet();
    Buttons buttons = Buttons.watch(pins, heard::add, new Notices(System.out::println));
    long start = System.nanoTime();
    while (heard.size() < pins.size() && System.nanoTime() - start < PATIENCE_NANOS) {
      Threads.pause(100);
    }
    buttons.close();
    return heard;
  }
}
