package rca201.host.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import rca201.core.lattice.Chain;
import rca201.core.lattice.Configuration;
import rca201.core.lattice.Lanes;
import rca201.core.link.Block;

/**
 * Replays jobs on all cores, and passes the results on in the order in which the jobs came. It
 * first collects many jobs (a "load"), so that similar ones can be replayed 64 at a time.
 */
public final class Replayer implements Planner.Sink {
  /** Receives the results, on the thread that submits the jobs. */
  public interface Receiver {
    void open(Opening opening);

    void take(Job job, Replayed replayed);
  }

  private static final ExecutorService WORKERS = Workers.oneForEachCore("replay");

  /** The steps in one load. At most two are held, and small ones are cheap to garbage-collect. */
  private static final long LOAD_STEPS =
      (1L << 20) * Math.max(2, Math.min(8, Runtime.getRuntime().availableProcessors()));

  private static final int LEAST_STEPS_A_JOB = 2048;

  /** A separately counted segment needs memory, so it counts as this many steps in LOAD_STEPS. */
  private static final int STEPS_A_SEGMENT_APART = 1 << 15;

  /** Fewer jobs than this are replayed one by one, as the parallel replay would be no faster. */
  private static final int FEWEST_LANES = 4;

  /** Either the start of a segment, or a job and (once it is replayed) its result. */
  private static final class Entry {
    final Opening opening;
    @Nullable Job job;
    @Nullable Replayed result;

    Entry(Opening opening, @Nullable Job job) {
      this.opening = opening;
      this.job = job;
    }

    Job job() {
      return requireNonNull(job);
    }
  }

  /** Groups jobs whose patterns can be counted together. {@code segment} is 0 for any segment. */
  private record Kind(PoolKey pool, int epoch, long segment, boolean frozenBlock) {}

  private final Receiver receiver;
  private final boolean segmentsApart;
  private List<Entry> gathered = new ArrayList<>();
  private long gatheredSteps;
  private List<Entry> running = List.of();
  private List<CompletableFuture<Void>> batches = List.of();

  /** Without {@code segmentsApart}, patterns are counted only per pool and for its last ring. */
  public Replayer(Receiver receiver, boolean segmentsApart) {
    this.receiver = receiver;
    this.segmentsApart = segmentsApart;
  }

  @Override
  public void open(Opening opening) {
    int steps = opening.pool().physics().sites() / 2 + (segmentsApart ? STEPS_A_SEGMENT_APART : 0);
    gather(new Entry(opening, null), steps);
  }

  @Override
  public void add(Job job) {
    gather(new Entry(job.opening(), job), Math.max(LEAST_STEPS_A_JOB, job.offset(job.to())));
  }

  private void gather(Entry entry, int steps) {
    gathered.add(entry);
    gatheredSteps += steps;
    if (gatheredSteps >= LOAD_STEPS) {
      advance();
    }
  }

  /** Replays all pending jobs, and passes their results to the receiver. */
  public void drain() {
    advance();
    advance();
  }

  /** Starts replaying the collected jobs, and then delivers the previous load's results. */
  private void advance() {
    List<Entry> finishing = running;
    List<CompletableFuture<Void>> awaited = batches;
    running = gathered;
    batches = start(gathered);
    gathered = new ArrayList<>();
    gatheredSteps = 0;
    awaited.forEach(Workers::await);
    for (Entry entry : finishing) {
      if (entry.job == null) {
        receiver.open(entry.opening);
      } else {
        receiver.take(entry.job, requireNonNull(entry.result));
      }
    }
  }

  private List<CompletableFuture<Void>> start(List<Entry> load) {
    List<CompletableFuture<Void>> started = new ArrayList<>();
    for (List<Entry> alike : byKind(load)) {
      // Sorts by length, because a parallel batch takes as long as its longest job.
      alike.sort(Comparator.comparingInt(entry -> -entry.job().offset(entry.job().to())));
      for (int first = 0; first < alike.size(); first += Lanes.WIDTH) {
        List<Entry> batch = alike.subList(first, Math.min(alike.size(), first + Lanes.WIDTH));
        started.add(CompletableFuture.runAsync(() -> replay(batch), WORKERS));
      }
    }
    return started;
  }

  private Collection<List<Entry>> byKind(List<Entry> load) {
    Map<Kind, List<Entry>> kinds = new HashMap<>();
    Map<PoolKey, Long> latest = new HashMap<>();
    for (int i = load.size() - 1; i >= 0; i--) {
      Job job = load.get(i).job;
      if (job != null) {
        PoolKey pool = job.opening().pool();
        long id = job.opening().segment().id();
        boolean apart =
            segmentsApart || (pool.isRing() && latest.computeIfAbsent(pool, key -> id) == id);
        boolean frozen = job.block().start().hasFrozenPair(job.block().motion());
        Kind kind = new Kind(pool, job.epoch(), apart ? id : 0, frozen);
        kinds.computeIfAbsent(kind, unused -> new ArrayList<>()).add(load.get(i));
      }
    }
    return kinds.values();
  }

  private static void replay(List<Entry> batch) {
    List<Job> jobs = batch.stream().map(Entry::job).toList();
    List<Replayed> results =
        jobs.size() >= FEWEST_LANES
            ? LaneReplay.of(jobs)
            : jobs.stream().map(SingleReplay::of).toList();
    List<Entry> sound = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      Entry entry = batch.get(i);
      Job job = jobs.get(i);
      entry.result = results.get(i);
      if (arrives(job, results.get(i).end())) {
        sound.add(entry);
      } else {
        // The block fails its checksum, so it counts only as a rule violation and not as data.
        entry.job = job.withNothingAveraged();
        entry.result = new Replayed(results.get(i).end(), null, null, -1);
      }
    }
    if (sound.size() < batch.size() && !sound.isEmpty()) {
      // The batch shared its pattern counts, so the sound jobs are replayed without the bad ones.
      replay(sound);
    }
  }

  /** Whether the job's block replays to its checksum. Any steps after the job are run here. */
  private static boolean arrives(Job job, Configuration reached) {
    Block block = job.block();
    if (job.to() == block.endStep()) {
      return reached.digest() == block.endDigest();
    }
    Chain chain = new Chain(reached);
    block.advance(chain, job.to(), block.endStep());
    return chain.snapshot().digest() == block.endDigest();
  }
}
