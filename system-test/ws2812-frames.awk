# Decodes the WS2812 frames in QEMU's trace of the writes to the Pi's SPI registers, and prints a
# line for each: how many LEDs it has, and how many of them are lit. A bit is a pulse of 1000 or 1100.
function value() {
  match($0, /value 0x[0-9a-f]+/)
  return substr($0, RSTART + 8, RLENGTH - 8)
}

# The clock's divider is written before each transfer.
/addr 0x3f204008 / { sending = 1; bits = lit = shines = malformed = 0 }

/addr 0x3f204004 / && sending && (pulses = value()) != "0" {
  if (pulses !~ /^[8c][8c]$/) malformed = 1
  if (pulses ~ /c/) shines = 1
  bits += 2
  if (bits % 24 == 0) { lit += shines; shines = 0 }
}

# Bit 7 of the control register falls at its end.
/addr 0x3f204000 / && sending && bits && value() !~ /[89a-f].$/ {
  print malformed ? "malformed" : bits / 24, lit
  sending = 0
}
