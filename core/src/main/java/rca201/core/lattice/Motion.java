package rca201.core.lattice;

/** What lies beyond the ends of a chain, and which way time runs. */
public enum Motion {
  /** Reservoirs supply a virtual site at either end. */
  OPEN,
  RING,
  /** A ring whose half-steps are taken in the opposite order, which undoes them. */
  RING_BACKWARDS;

  public boolean isRing() {
    return this != OPEN;
  }

  /** Its value of the key {@code boundary}, in settings and in JSON. */
  public String boundary() {
    return isRing() ? "ring" : "stochastic";
  }
}
