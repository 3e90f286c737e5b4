package rca201.device.display;

import org.jspecify.annotations.Nullable;
import rca201.device.health.Notices;

/**
 * Ensures that at most a quarter of the LEDs flash more than three times in any second.
 *
 * <p>First, a picture that would flash is blurred in time, which looks calm. Second, once a quarter
 * of the LEDs flash, any other that would flash keeps its last colour. This enforces the limit.
 */
final class FlashGuard implements Frame.Guard {
  private static final double BLUR_SECONDS = 0.6;
  private static final double NOTICE_SECONDS = 30;

  private final FlashCounter wanted;
  private final FlashCounter shown;
  private final int mayFlash;
  private final @Nullable PowerLimit power;
  private final Notices notices;
  private final float[] blurred;
  private boolean blurring;
  private boolean acting;
  private double lastActed;

  /** {@code power} rechecks the current after LEDs are held. It is null for one-colour LEDs. */
  FlashGuard(Layout layout, @Nullable PowerLimit power, Notices notices) {
    this.power = power;
    this.notices = notices;
    wanted = new FlashCounter(layout.leds());
    shown = new FlashCounter(layout.leds());
    mayFlash = layout.ledsInUse() / 4;
    blurred = new float[3 * layout.leds()];
  }

  @Override
  public void apply(Frame frame) {
    calm(frame.pixels, frame.white, frame.secondsSinceFirst, frame.secondsSinceLast);
    if (power != null) {
      power.holdIfOver(frame.pixels, shown.last());
    }
    shown.count(frame.pixels, frame.secondsSinceFirst);
  }

  private void calm(int[] pixels, double white, double now, double seconds) {
    wanted.setWhite(white);
    shown.setWhite(white);
    wanted.count(pixels, now);
    // Blurring stops at a lower count than it starts at, so that it does not flicker on and off.
    boolean wasBlurring = blurring;
    boolean hasShades = power != null;
    blurring = hasShades && wanted.flashing(now) > (wasBlurring ? mayFlash / 2 : mayFlash);
    if (blurring) {
      blur(pixels, wasBlurring, (float) -Math.expm1(-seconds / BLUR_SECONDS));
    }
    boolean held = hold(pixels, now);
    if (blurring || held) {
      lastActed = now;
      acting = true;
      notices.raise(
          Notices.Topic.FLASH_GUARD,
          "The flash guard is smoothing the picture, which would flash more than three times a"
              + " second. Lower the rate, or use the view domains.");
    } else if (acting && now - lastActed > NOTICE_SECONDS) {
      acting = false;
      notices.clear(Notices.Topic.FLASH_GUARD, "The flash guard is idle again.");
    }
  }

  private void blur(int[] pixels, boolean continuing, float share) {
    for (int led = 0; led < pixels.length; led++) {
      int mixed = 0;
      for (int channel = 0; channel < 3; channel++) {
        int shift = 8 * channel;
        float before =
            continuing ? blurred[3 * led + channel] : (float) (shown.last()[led] >> shift & 255);
        float after = before + share * ((pixels[led] >> shift & 255) - before);
        blurred[3 * led + channel] = after;
        mixed |= (int) after << shift;
      }
      pixels[led] = mixed;
    }
  }

  private boolean hold(int[] pixels, double now) {
    int room = mayFlash - shown.flashing(now);
    boolean held = false;
    for (int led = 0; led < pixels.length; led++) {
      if (shown.wouldFlash(led, pixels[led], now) && !shown.isFlashing(led, now) && --room < 0) {
        pixels[led] = shown.last()[led];
        held = true;
      }
    }
    return held;
  }
}
