package rca201.device.output;

import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;

/**
 * The values of display.type. A new chip is a class that implements {@link SpiChip}, and a line
 * here.
 */
public enum Output {
  WS2812("GRB", Ws2812::new),
  SK6812("GRBW", Ws2812::new),
  APA102("BGR", Apa102::new),
  MAX7219("RGB", Max7219::new),
  SENSE_HAT(SenseHat::open),
  DDP(Ddp::open),
  TERMINAL(TerminalLeds::open),
  NONE(hookup -> pixels -> {}),
  SACN(Sacn::new);

  private interface Opener {
    Leds open(Hookup hookup) throws IOException;
  }

  private final String usualOrder;

  @SuppressWarnings("ImmutableEnumChecker") // These functions hold no state.
  private final Opener opener;

  @SuppressWarnings("ImmutableEnumChecker")
  private final @Nullable Function<Hookup, SpiChip> chip;

  Output(String usualOrder, Function<Hookup, SpiChip> chip) {
    this.usualOrder = usualOrder;
    this.chip = chip;
    opener = hookup -> new SpiLeds(hookup, chip.apply(hookup));
  }

  Output(Opener opener) {
    this.opener = opener;
    usualOrder = "RGB";
    chip = null;
  }

  /** Whether there are real LEDs, which have a wiring and draw current. */
  public boolean isWired() {
    return this != TERMINAL && this != NONE;
  }

  /** Whether its frames go to a controller on the network. */
  public boolean isRemote() {
    return this == DDP || this == SACN;
  }

  /** Whether each LED is only on or off, and all share one brightness. */
  public boolean isOneColour() {
    return this == MAX7219;
  }

  /** Whether the lengths of its pulses carry the data, so that the SPI clock must not vary. */
  public boolean needsSteadyClock() {
    return this == WS2812 || this == SK6812;
  }

  public ColourOrder usualOrder() {
    return new ColourOrder(usualOrder);
  }

  /** The length of its SPI transfers, or 0 if it does not use SPI. */
  public int spiTransferBytes(Hookup hookup) {
    return chip == null ? 0 : chip.apply(hookup).transferBytes();
  }

  /** Throws a {@link BadInputException} for what no retry can mend. */
  public Leds open(Hookup hookup) throws IOException {
    return opener.open(hookup);
  }
}
