package rca201.host.replay;

import rca201.core.exact.Physics;
import rca201.host.state.StateReader;
import rca201.host.state.StateWriter;

/** What segments must share to be pooled. Rings need only their length and direction. */
public record PoolKey(Physics physics, boolean frozen) {
  public boolean isRing() {
    return physics.motion().isRing();
  }

  public boolean hasSteadyState() {
    return !frozen && !isRing();
  }

  public void save(StateWriter out) {
    out.physics(physics).flag(frozen);
  }

  public static PoolKey restore(StateReader in) {
    return new PoolKey(in.physics(), in.flag());
  }
}
