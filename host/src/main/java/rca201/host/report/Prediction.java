package rca201.host.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rca201.core.exact.Physics;
import rca201.core.lattice.Configuration;

/**
 * The predicted values for one physics, as JSON and as text. Both are written from the same
 * records, whose components give the names.
 */
public final class Prediction {
  private final Physics physics;
  private final List<Record> parts;
  private final FluctuationValues fluctuations;

  public Prediction(Physics physics, List<String> patterns, @Nullable Configuration state) {
    this(
        physics, new PaperValues(physics).of(patterns, state), FluctuationValues.of(physics, null));
  }

  private Prediction(Physics physics, List<Record> parts, FluctuationValues fluctuations) {
    this.physics = physics;
    this.parts = parts;
    this.fluctuations = fluctuations;
  }

  /** Adds the generating function at these tilts of the + and the - current. */
  public Prediction withTilt(double plus, double minus) {
    return new Prediction(physics, parts, FluctuationValues.of(physics, List.of(plus, minus)));
  }

  /** Adds the table of Omega: the number of ring states for each pair of soliton counts. */
  public Prediction withStateCounts() {
    return with(new PaperValues(physics).stateCounts());
  }

  /** Adds the entropy density at each of these pairs of a + and a - soliton density. */
  public Prediction withEntropyAt(List<List<Double>> densities) {
    return with(new PaperValues(physics).entropyAt(densities));
  }

  private Prediction with(Record part) {
    List<Record> more = new ArrayList<>(parts);
    more.add(part);
    return new Prediction(physics, more, fluctuations);
  }

  public ObjectNode json() {
    ObjectNode json = Json.object();
    List<Record> all = new ArrayList<>(parts);
    all.addAll(List.of(fluctuations, fluctuations.notes()));
    all.forEach(part -> json.setAll(Json.MAPPER.<ObjectNode>valueToTree(part)));
    return json;
  }

  /** The same names and values as the JSON, in columns. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    parts.forEach(part -> lines.addAll(RecordText.lines(part)));
    lines.addAll(List.of("", "Beyond the paper: checked numerically, but not proved."));
    lines.addAll(RecordText.lines(fluctuations));
    return lines;
  }
}
