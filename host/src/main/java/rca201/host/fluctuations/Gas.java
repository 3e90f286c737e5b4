package rca201.host.fluctuations;

import rca201.core.exact.Echoes;
import rca201.core.exact.Fillings;
import rca201.core.exact.Physics;
import rca201.core.lattice.Soliton;

/** What the theory expects of a pool, by which the measurements choose their lengths and lags. */
record Gas(Physics physics, Fillings fillings, Echoes echoes) {
  /** Stands for the memory of a chain between mirrors, and is safe to multiply. */
  private static final double LONGEST_MEMORY = 1e14;

  private static final int FEWEST_ONCOMING = 100;

  Gas(Physics physics) {
    this(physics, Fillings.of(physics.fugacities()), new Echoes(physics));
  }

  /** The fillings as these solitons see them: their own is the + one. */
  Fillings seenBy(Soliton soliton) {
    return soliton == Soliton.PLUS ? fillings : fillings.swapped();
  }

  /** Steps further apart than this are nearly independent. */
  long memorySteps() {
    double steps = 1.5 * (echoes.relaxationSteps() + echoes.roundTripSteps() / 2);
    return Math.round(Math.min(LONGEST_MEMORY, Math.max(2 * Steps.CHUNK, steps)));
  }

  /** The steps in which enough solitons come the other way for a speed to have an error. */
  double stepsForCollisions(Soliton soliton) {
    return FEWEST_ONCOMING / seenBy(soliton).swapped().currentOfPlus();
  }

  /** The steps in which so many of these solitons pass a site. */
  double stepsFor(int solitons, Soliton soliton) {
    return solitons / seenBy(soliton).currentOfPlus();
  }
}
