package rca201.host.analysis;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Numbers;
import rca201.core.lattice.Configuration;
import rca201.core.link.Block;
import rca201.host.analysis.Verdict.Failure;
import rca201.host.log.StoredSegment;
import rca201.host.replay.Job;
import rca201.host.state.StateReader;
import rca201.host.state.StateWriter;

/** Checks that each block of a segment replays to its checksum, and joins on to the next. */
final class RuleCheck {
  private long reached;

  /** The configuration at step {@code reached}, or null if it is not known. */
  private @Nullable Configuration present;

  private boolean joins = true;

  RuleCheck(StoredSegment segment) {
    reached = segment.firstStep();
    present = reached == 0 ? segment.segment().start() : null;
  }

  RuleCheck(StateReader in) {
    reached = in.number();
    present = in.ifPresent(() -> Configuration.fromBytes(in.count(), in.bytes()));
  }

  void save(StateWriter out) {
    out.number(reached).ifPresent(present, at -> out.number(at.sites()).bytes(at.toBytes()));
  }

  long reached() {
    return reached;
  }

  /** A block that is replayed in several jobs is judged with the last of them. */
  Optional<Failure> take(Job job, Configuration end) {
    Block block = job.block();
    if (job.from() == block.firstStep()) {
      joins = present == null || job.from() > reached || block.start().equals(present);
    }
    reached = job.to();
    if (job.to() < block.endStep()) {
      return Optional.empty();
    }
    boolean arrives = end.digest() == block.endDigest();
    boolean joined = joins;
    joins = true;
    // After a broken block the replayed end means nothing, and the fault has been counted.
    present = arrives ? end : null;
    if (joined && arrives) {
      return Optional.empty();
    }
    String what =
        joined
            ? "Replaying the block of "
                + Numbers.counted(block.steps(), "step")
                + " does not give the configuration that the device reached, so it is left out of"
                + " the other tests."
            : "The block does not begin where the one before it ends.";
    String suspect =
        "the storage first: a damaged card or disk, or an edited log. If the log is sound, suspect"
            + " the device's memory";
    long segment = job.opening().segment().id();
    return Optional.of(new Failure(Verdict.Part.RULE, segment, block.firstStep(), what, suspect));
  }
}
