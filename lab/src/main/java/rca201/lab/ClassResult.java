package rca201.lab;

import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSExport;

/** A class's answers to one question, pooled. */
public final class ClassResult {
  private final List<Mark> marks = new ArrayList<>();
  private final List<Integer> seeds = new ArrayList<>();

  /** Returns whether the answer counts, which it does if it follows from the pupil's readings. */
  @JSExport
  public boolean add(Mark mark, int seed) {
    boolean counts = mark.method().equals("follows");
    if (counts) {
      marks.add(mark);
      seeds.add(seed);
    }
    return counts;
  }

  /** Where pupils had different exact values, each answer is divided by its own. */
  @JSExport
  public boolean isRelative() {
    return Sample.of(marks, Mark::exact).distinct() > 1;
  }

  private double scale(Mark mark) {
    return isRelative() ? mark.exact() : 1;
  }

  private Sample sample() {
    return Sample.of(marks, mark -> mark.value() / scale(mark));
  }

  @JSExport
  public double[] values() {
    return sample().values().stream().mapToDouble(value -> value).toArray();
  }

  @JSExport
  public double exact() {
    return marks.isEmpty() ? Double.NaN : marks.get(0).exact() / scale(marks.get(0));
  }

  @JSExport
  public double mean() {
    return sample().mean();
  }

  /** Pupils with one seed have the same luck, so they count as one where luck matters. */
  @JSExport
  public int independent() {
    return marks.stream().anyMatch(Mark::isRandom)
        ? (int) seeds.stream().distinct().count()
        : marks.size();
  }

  /** The standard error of the mean. With one run there is no spread, so it is that run's error. */
  @JSExport
  public double error() {
    return independent() > 1
        ? sample().spread() / Math.sqrt(independent())
        : Sample.of(marks, mark -> mark.error() / scale(mark)).mean();
  }
}
