package rca201.host.measure;

import rca201.host.replay.Job;
import rca201.host.replay.Replayed;
import rca201.host.state.StateReader;
import rca201.host.state.StateWriter;

/**
 * A sum over replayed steps. Each segment feeds one of its own, which is then merged into its
 * pool's, so a measurement never has to know what lies before or after.
 */
public interface Measurement<M> {
  /** Takes the next steps of one segment. They need not follow on from the last. */
  void add(Job job, Replayed replayed);

  /** Adds the sums of another segment or pool of the same physics, which it leaves as they are. */
  void merge(M other);

  void save(StateWriter out);

  /** Takes up, while still empty, what one of the same physics has saved. */
  void restore(StateReader in);
}
