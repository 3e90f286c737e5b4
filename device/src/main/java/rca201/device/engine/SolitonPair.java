package rca201.device.engine;

import java.util.Optional;
import java.util.stream.IntStream;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Charges;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Motion;
import rca201.core.lattice.Side;

/**
 * An injection on a ring, which has no ends and takes solitons only in pairs. Flipping one site
 * inside a vacuum makes a plus and a minus soliton, and leaves all others where they are.
 */
final class SolitonPair {
  /** Each try costs a pass over the ring, and the loop must not miss a frame. */
  private static final int MOST_TRIES = 64;

  private SolitonPair() {}

  /** The ring with a new pair near the middle of one half; empty if there is no room there. */
  static Optional<Configuration> addTo(Configuration ring, Side half) {
    int sites = ring.sites();
    int middle = (half == Side.LEFT ? sites : 3 * sites) / 4;
    Charges before = charges(ring);
    Charges wanted = new Charges(before.plus() + 1, before.minus() + 1);
    return IntStream.range(0, Math.min(sites, MOST_TRIES))
        .map(i -> Math.floorMod(middle + (i % 2 == 0 ? i / 2 : -(i + 1) / 2), sites) + 1)
        // With both neighbours empty, a flip neither makes nor breaks a frozen pair.
        .filter(site -> ring.get(site % sites + 1) + ring.get(site == 1 ? sites : site - 1) == 0)
        .mapToObj(flip -> Configuration.of(sites, site -> (ring.get(site) == 1) != (site == flip)))
        .filter(changed -> charges(changed).equals(wanted))
        .findFirst();
  }

  private static Charges charges(Configuration ring) {
    return Charges.of(new Chain(ring), Motion.RING);
  }
}
