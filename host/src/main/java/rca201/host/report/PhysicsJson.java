package rca201.host.report;

import java.util.List;
import rca201.core.exact.Physics;

/** A physics under its JSON names, to be unwrapped into the record that holds it. */
record PhysicsJson(
    int sites,
    String boundary,
    double xi,
    double omega,
    List<Double> thetaLeft,
    List<Double> thetaRight) {
  static PhysicsJson of(Physics physics) {
    return new PhysicsJson(
        physics.sites(),
        physics.motion().boundary(),
        physics.fugacities().xi(),
        physics.fugacities().omega(),
        physics.thetaLeft().values(),
        physics.thetaRight().values());
  }
}
