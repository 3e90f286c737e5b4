package rca201.device.display;

import rca201.core.input.BadInputException;
import rca201.core.input.Numbers;

/** The LEDs' current budget. An LED is assumed to draw an idle current plus more when it is lit. */
public record Supply(double maxMilliamps, double whiteMilliampsPerLed, double idleMilliampsPerLed) {
  private static final int WHITE = 3 * 255;

  /** The lowest level, out of 255, of a one-colour display. It is then on for 1/32 of the time. */
  static final int DIMMEST_ONE_COLOUR = 8;

  /** The largest sum of all LEDs' red, green and blue values that is within the current limit. */
  long channelBudget(int leds) {
    return (long) ((maxMilliamps - idleMilliampsPerLed * leds) / whiteMilliampsPerLed * WHITE);
  }

  /** Refuses a budget that the LEDs would exceed even at their dimmest. */
  public Supply requireEnoughFor(int leds, boolean oneColour) {
    double dimmest = oneColour ? whiteMilliampsPerLed * DIMMEST_ONE_COLOUR / 255 : 0;
    double least = leds * (idleMilliampsPerLed + dimmest);
    if (maxMilliamps <= least) {
      throw new BadInputException(
          Numbers.format(
              "%s LEDs draw %s mA at their dimmest, which is already all of max_milliamps = %s. Use"
                  + " a larger supply, and raise max_milliamps to match.",
              leds, Math.round(least), Numbers.plain(maxMilliamps)));
    }
    return this;
  }
}
