package rca201.device.engine;

/** Takes the steps, at the rate or one by one, and turns a rewinding ring round when it is due. */
final class Stepper {
  private final Stage stage;
  private int singleSteps;

  Stepper(Stage stage) {
    this.stage = stage;
  }

  /** Takes up to the given number of steps, and returns how many. */
  int advance(int wanted, long nowMillis) {
    long turn = stage.settings().rewindAfter();
    if (turn > 0 && stage.stepsSinceTurn() >= turn) {
      stage.turnRound(nowMillis);
    }
    long allowed = turn > 0 ? turn - stage.stepsSinceTurn() : wanted;
    return stage.run().advance((int) Math.min(wanted, allowed), nowMillis);
  }

  void askForOne() {
    singleSteps++;
  }

  void takeSingleSteps(long nowMillis) {
    if (singleSteps > 0) {
      stage.run().changePace(nowMillis);
      singleSteps -= advance(singleSteps, nowMillis);
    }
  }
}
