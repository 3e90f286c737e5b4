package rca201.host.analysis;

import java.util.Map;
import java.util.Optional;
import rca201.core.exact.Observable;
import rca201.core.exact.RingCounts;
import rca201.core.input.Numbers;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Charges;
import rca201.core.link.Segment;
import rca201.host.analysis.Verdict.Estimate;
import rca201.host.analysis.Verdict.Failure;
import rca201.host.measure.Tally;
import rca201.host.replay.Job;
import rca201.host.replay.Replayed;
import rca201.host.state.StateReader;
import rca201.host.state.StateWriter;

/** Checks a ring, which never relaxes: its soliton counts, the mod-3 rule and occupation m_Q. */
final class RingFacts {
  private final int sites;
  private final Charges charges;

  /** The ring's period in steps (0 until known), and the occupied sites summed over a period. */
  private long period;

  private long occupiedAlongOrbit;

  /** The number of steps that have been replayed from the ring's start without a gap. */
  private long unbroken;

  RingFacts(Segment ring) {
    sites = ring.physics().sites();
    charges = Charges.of(new Chain(ring.start()), ring.physics().motion());
  }

  RingFacts(StateReader in) {
    sites = in.count();
    charges = new Charges(in.count(), in.count());
    period = in.number();
    occupiedAlongOrbit = in.number();
    unbroken = in.number();
  }

  void save(StateWriter out) {
    out.number(sites).number(charges.plus()).number(charges.minus());
    out.number(period).number(occupiedAlongOrbit).number(unbroken);
  }

  Optional<Failure> take(Job job, Replayed replayed) {
    if (!Charges.of(new Chain(replayed.end()), job.block().motion()).equals(charges)) {
      return fail(job, job.block().firstStep(), "The ring's numbers of solitons changed.");
    }
    if (!RingCounts.isPossible(sites, charges)) {
      return fail(job, 0, "The ring's numbers of solitons break the mod-3 rule.");
    }
    unbroken = job.from() == unbroken ? job.to() : unbroken;
    if (period == 0 && unbroken == job.to() && replayed.returnedAt() > 0) {
      closeOrbit(job.opening().segment().segment(), replayed.returnedAt());
      if (!RingCounts.matchesOrbitOccupation(sites, charges, occupiedAlongOrbit, period)) {
        return fail(job, period, "The occupation over a whole orbit is not m_Q.");
      }
    }
    return Optional.empty();
  }

  /** Steps this ring through one period again, as the parallel replay adds up many rings. */
  private void closeOrbit(Segment ring, long steps) {
    period = steps;
    Chain chain = new Chain(ring.start());
    for (long step = 0; step < period; step++) {
      occupiedAlongOrbit += chain.occupied();
      chain.step(ring.physics().motion(), 0);
    }
  }

  private static Optional<Failure> fail(Job job, long step, String what) {
    long segment = job.opening().segment().id();
    String suspect = "a damaged block, or a fault in the device's memory";
    return Optional.of(new Failure(Verdict.Part.CONSERVATION, segment, step, what, suspect));
  }

  String remark() {
    String orbit =
        period > 0
            ? Numbers.format(
                "Over its orbit of %s steps the occupation is exactly m_Q.",
                Numbers.grouped(period))
            : "Its orbit has not closed, so the occupation only approaches m_Q.";
    return Numbers.format(
        "The ring keeps its %s plus and %s minus solitons, as the mod-3 rule allows. %s",
        charges.plus(), charges.minus(), orbit);
  }

  Map<Observable, Estimate> estimates(Tally tally) {
    Map<Observable, Double> exact =
        Map.of(
            Observable.OCCUPATION, RingCounts.orbitOccupation(sites, charges),
            Observable.DENSITY_PLUS, (double) charges.plus() / sites,
            Observable.DENSITY_MINUS, (double) charges.minus() / sites);
    return Means.each(
        observable ->
            new Estimate(
                observable == Observable.OCCUPATION && period > 0
                    ? occupiedAlongOrbit / ((double) period * sites)
                    : tally.mean(observable),
                exact.getOrDefault(observable, Double.NaN),
                Double.NaN));
  }
}
