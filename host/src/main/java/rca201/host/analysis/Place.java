package rca201.host.analysis;

import rca201.host.state.StateReader;
import rca201.host.state.StateWriter;

/** A step of a segment, which is named by its id in the log. */
record Place(long segment, long step) {
  static final Place NOWHERE = new Place(0, 0);

  void save(StateWriter out) {
    out.number(segment).number(step);
  }

  static Place restore(StateReader in) {
    return new Place(in.number(), in.number());
  }
}
