package rca201.host.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import rca201.host.analysis.Verdict.Comparison;
import rca201.host.analysis.Verdict.Estimate;
import rca201.host.analysis.Verdict.Failure;
import rca201.host.analysis.Verdict.Status;
import rca201.host.analysis.internal.CoinCount;
import rca201.host.analysis.internal.Remarks;
import rca201.host.measure.RunningMeans;
import rca201.host.measure.Tally;
import rca201.host.measure.UsualLengths;
import rca201.host.replay.Job;
import rca201.host.replay.PoolKey;
import rca201.host.replay.Replayed;
import rca201.host.replay.internal.Novelty;
import rca201.host.state.StateReader;
import rca201.host.state.StateWriter;

/** Runs the two statistical tests, of the draws and of the means, on one pool's segments. */
final class PoolTrial {
  /** The two tests share a false-alarm probability of 0.001 for the whole run. */
  private static final double DRAWS_ALPHA = 8e-4;

  private static final double STEADY_STATE_ALPHA = 2e-4;

  /** A pool's verdict, and any failures of its tests of the draws and of the means. */
  record Outcome(Verdict.Pool pool, List<Failure> failures, boolean watched) {}

  final PoolKey key;
  private final int rank;
  private final Means means;
  private final DrawEvidence evidence;
  private final RunningMeans history = new RunningMeans();
  private final UsualLengths lengths = new UsualLengths();

  /** The combined sums of all the pool's segments except the latest. */
  private final Tally earlier;

  private SegmentTrial latest;
  private int segments = 1;
  private Place firstAveraged = Place.NOWHERE;

  /** The id and length of the longest segment or, in a pool of rings, of the last one. */
  private Place longest = Place.NOWHERE;

  private boolean failed;
  private @Nullable Outcome outcome;

  /** The k-th open-chain pool gets 1 / (k (k + 1)) of alpha, so the total stays below alpha. */
  PoolTrial(PoolKey key, int rank, SegmentTrial first) {
    this.key = key;
    this.rank = rank;
    double share = 1 / (rank * (rank + 1.0));
    means = new Means(key.physics(), STEADY_STATE_ALPHA * share);
    evidence = new DrawEvidence(key.physics(), DRAWS_ALPHA * share);
    earlier = new Tally(key.physics());
    latest = first;
  }

  long steps() {
    return earlier.steps() + latest.tally.steps();
  }

  SegmentTrial latest() {
    return latest;
  }

  void begin(SegmentTrial next) {
    earlier.merge(latest.tally);
    latest = next;
    segments++;
    outcome = null;
  }

  /** Ends the latest segment, given its length. {@code millis} is 0 if the time is unknown. */
  void end(long steps, long millis) {
    if (key.hasSteadyState()) {
      latest.tally.stretches().end(!lengths.recurs(steps, millis));
      outcome = null;
    }
  }

  /** Adds a replayed job to the pool, and returns any failure of the rule or of conservation. */
  Optional<Failure> take(Job job, Replayed replayed, Optional<Failure> ofRule) {
    long id = job.opening().segment().id();
    if (job.epoch() > history.all().size()) {
      history.note(total());
    }
    if (firstAveraged.equals(Place.NOWHERE) && !job.averaged().isEmpty()) {
      firstAveraged = new Place(id, job.averaged().get(0).from());
    }
    if (replayed.draws() != null && job.novelty() == Novelty.NEW) {
      evidence.add(job, replayed.draws());
    }
    Optional<Failure> failure = latest.take(job, replayed, ofRule);
    failed |= failure.isPresent();
    if (key.isRing() || latest.tally.steps() > longest.step()) {
      longest = new Place(id, latest.tally.steps());
    }
    outcome = null;
    // Starts the error-bar simulation once it is sure to be needed, to overlap with the replay.
    simulation(false);
    return failure;
  }

  /** The simulation that {@link #outcome} would have to wait for, if any. */
  Optional<CompletableFuture<SimulatedSpread>> simulation(boolean watched) {
    long averaged = earlier.averagedSteps() + latest.tally.averagedSteps();
    return key.hasSteadyState() && means.hasSigma(averaged, watched)
        ? Optional.of(means.simulation())
        : Optional.empty();
  }

  private Tally total() {
    Tally total = new Tally(key.physics());
    total.merge(earlier);
    total.merge(latest.tally);
    return total;
  }

  /** If {@code watched}, the pool gets error bars even while it is too short to be judged. */
  Outcome outcome(boolean watched) {
    if (outcome == null || outcome.watched() != watched) {
      Tally total = total();
      List<Failure> failures = failures(total);
      Verdict.Pool pool =
          new Verdict.Pool(
              compare(total, latest, failed || !failures.isEmpty(), watched),
              segments,
              total.windows(),
              moments(watched),
              longest.segment(),
              CoinCount.of(key.physics(), total.draws()));
      outcome = new Outcome(pool, failures, watched);
    }
    return outcome;
  }

  private List<Verdict.Moment> moments(boolean watched) {
    boolean simulated = simulation(watched).isPresent();
    return history.all().stream()
        .filter(then -> key.hasSteadyState())
        .map(
            then ->
                new Verdict.Moment(
                    then.steps(), means.estimates(then.steps(), then::mean, then::sum, simulated)))
        .toList();
  }

  private List<Failure> failures(Tally total) {
    List<Failure> failures = new ArrayList<>();
    evidence.failure().ifPresent(failures::add);
    String suspect =
        failures.isEmpty()
            ? "an entropy source that repeats itself, or a start that was not the steady state it"
                + " claimed to be"
            : "the same cause as for the draws";
    Optional<String> stray = key.hasSteadyState() ? means.worstStray(total) : Optional.empty();
    if (stray.isPresent()) {
      long segment = firstAveraged.segment();
      long step = firstAveraged.step();
      failures.add(new Failure(Verdict.Part.STEADY_STATE, segment, step, stray.get(), suspect));
    }
    return failures;
  }

  /** Compares a tally of this pool with the theory. For a ring, only {@code segment} is shown. */
  Comparison compare(Tally of, SegmentTrial segment, boolean inconsistent, boolean watched) {
    RingFacts ring = segment.ring;
    Optional<String> tooShort =
        key.hasSteadyState()
            ? means.whyTooShort(of, watched).or(() -> means.whyUntested(of))
            : Optional.of("No step has been taken.").filter(why -> of.steps() == 0);
    Status status =
        inconsistent
            ? Status.INCONSISTENT
            : key.frozen()
                ? Status.NO_PREDICTION
                : tooShort.isPresent() ? Status.TOO_SHORT : Status.CONSISTENT;
    String remark =
        switch (status) {
          case INCONSISTENT ->
              "A test has failed. The list of failures says which, and what to suspect.";
          case NO_PREDICTION ->
              "A frozen pair (11) reflects solitons, and the theory has no steady state for that.";
          case TOO_SHORT -> tooShort.orElseThrow();
          case CONSISTENT ->
              ring != null
                  ? ring.remark()
                  : "The draws are fair, and every mean agrees with the exact steady state.";
        };
    if (key.isRing() && of.steps() > segment.tally.steps()) {
      remark = "The figures here are those of the last segment alone. " + remark;
    }
    Tally shown = key.isRing() ? segment.tally : of;
    return new Comparison(
        key.physics(),
        status,
        of.repeatedSteps() == 0
            ? remark
            : remark + " " + Remarks.onRepeatedSteps(of.repeatedSteps()),
        of.steps(),
        of.averagedSteps(),
        of.entropy(),
        key.frozen()
            ? Means.each(observable -> new Estimate(shown.mean(observable), Double.NaN, Double.NaN))
            : ring != null ? ring.estimates(shown) : means.estimates(of, watched),
        key.isRing() ? null : Fit.of(key.physics(), of.draws()).orElse(null),
        key.hasSteadyState() ? of.testedSteps() : 0,
        of.repeatedSteps());
  }

  void save(StateWriter out) {
    key.save(out);
    latest.save(out.number(rank));
    means.save(out);
    evidence.save(out);
    history.save(out);
    lengths.save(out);
    earlier.save(out);
    firstAveraged.save(out);
    longest.save(out);
    out.number(segments).flag(failed);
  }

  static PoolTrial restore(StateReader in) {
    PoolKey key = PoolKey.restore(in);
    PoolTrial pool = new PoolTrial(key, in.count(), new SegmentTrial(in, key.physics()));
    pool.means.restore(in);
    pool.evidence.restore(in);
    pool.history.restore(in);
    pool.lengths.restore(in);
    pool.earlier.restore(in);
    pool.firstAveraged = Place.restore(in);
    pool.longest = Place.restore(in);
    pool.segments = in.count();
    pool.failed = in.flag();
    return pool;
  }
}
