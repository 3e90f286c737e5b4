package rca201.host.report;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Words;
import rca201.host.analysis.Fit;
import rca201.host.analysis.Verdict;
import rca201.host.log.internal.Provenance;
import rca201.host.replay.Workers;
import rca201.host.report.internal.PhysicsJson;
import rca201.io.cli.FaultException;

/** The verdict as 'check --json' gives it. */
public final class VerdictJson {
  private record Run(
      String verdict,
      long steps,
      long missingSteps,
      long ruleViolations,
      List<Failure> failures,
      List<Verdict.Gap> gaps,
      List<String> damaged,
      Verdict.Retired retired,
      @JsonInclude(NON_NULL) @Nullable Provenance about,
      List<Pool> pools,
      JsonSerializable segments) {}

  private record Failure(String part, long segment, long step, String what, String suspect) {
    static Failure of(Verdict.Failure it) {
      return new Failure(Words.of(it.part()), it.segment(), it.step(), it.what(), it.suspect());
    }
  }

  private record Pool(int segments, @JsonUnwrapped Comparison comparison) {}

  private record Segment(long id, String scene, @JsonUnwrapped Comparison comparison) {
    static Segment of(Verdict.SegmentResult it) {
      return new Segment(
          it.segment().id(), it.segment().segment().scene(), Comparison.of(it.comparison()));
    }
  }

  private record Comparison(
      @JsonUnwrapped PhysicsJson physics,
      long steps,
      long averagedSteps,
      long testedSteps,
      long repeatedSteps,
      List<String> entropy,
      String verdict,
      String remark,
      Map<String, Estimate> observables,
      @Nullable Fitted fit) {
    static Comparison of(Verdict.Comparison it) {
      Map<String, Estimate> observables = new LinkedHashMap<>();
      it.observables().forEach((which, value) -> observables.put(which.key(), Estimate.of(value)));
      return new Comparison(
          PhysicsJson.of(it.physics()),
          it.steps(),
          it.averagedSteps(),
          it.testedSteps(),
          it.repeatedSteps(),
          it.entropy().stream().map(Words::of).toList(),
          Words.of(it.status()),
          it.remark(),
          observables,
          it.fit() == null ? null : Fitted.of(it.fit()));
    }
  }

  private record Estimate(
      @Nullable Double measured, @Nullable Double exact, @Nullable Double sigma) {
    static Estimate of(Verdict.Estimate it) {
      return new Estimate(
          Json.finite(it.measured()), Json.finite(it.exact()), Json.finite(it.sigma()));
    }
  }

  private record Fitted(Value xi, Value omega) {
    static Fitted of(Fit it) {
      return new Fitted(new Value(it.xi(), it.xiSigma()), new Value(it.omega(), it.omegaSigma()));
    }
  }

  private record Value(double value, double sigma) {}

  /**
   * Writes the segments in batches, because a playlist makes too many to hold in memory. Another
   * thread writes each batch while the next one is being judged.
   */
  private static final class Segments implements JsonSerializable {
    private static final int BATCH = 128;
    private static final ExecutorService WRITERS = Workers.oneForEachCore("json");

    /**
     * In a longer list each segment is on one line, which is a third smaller and faster to write.
     */
    private static final int MOST_INDENTED = 5000;

    private static final ObjectWriter ONE_LINE =
        Json.MAPPER.writer().with(StreamWriteFeature.USE_FAST_DOUBLE_WRITER);

    private final Consumer<Consumer<Verdict.SegmentResult>> source;
    private final boolean indents;
    private List<Verdict.SegmentResult> batch = new ArrayList<>();
    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);

    Segments(Verdict run, Consumer<Consumer<Verdict.SegmentResult>> source) {
      this.source = source;
      indents = run.pools().stream().mapToLong(Verdict.Pool::segments).sum() <= MOST_INDENTED;
    }

    @Override
    public void serialize(JsonGenerator json, SerializerProvider provider) throws IOException {
      json.writeStartArray();
      try {
        source.accept(
            result -> {
              batch.add(result);
              if (batch.size() == BATCH) {
                Workers.await(writing);
                List<Verdict.SegmentResult> full = batch;
                batch = new ArrayList<>();
                writing = CompletableFuture.runAsync(() -> write(full, json, provider), WRITERS);
              }
            });
      } finally {
        Workers.await(writing);
      }
      write(batch, json, provider);
      json.writeEndArray();
    }

    private void write(
        List<Verdict.SegmentResult> results, JsonGenerator json, SerializerProvider provider) {
      try {
        for (Verdict.SegmentResult result : results) {
          if (indents) {
            provider.defaultSerializeValue(Segment.of(result), json);
          } else {
            json.writeRawValue("\n    " + ONE_LINE.writeValueAsString(Segment.of(result)));
          }
        }
      } catch (IOException e) {
        throw FaultException.ofFile("write", "the verdict", e);
      }
    }

    @Override
    public void serializeWithType(
        JsonGenerator json, SerializerProvider provider, TypeSerializer type) throws IOException {
      serialize(json, provider);
    }
  }

  private VerdictJson() {}

  public static void write(Verdict verdict, Stream<Verdict.SegmentResult> segments, Writer out) {
    writeEach(verdict, segments::forEachOrdered, out);
  }

  /** {@code segments} is called once, and must pass each segment to the consumer that it gets. */
  public static void writeEach(
      Verdict verdict, Consumer<Consumer<Verdict.SegmentResult>> segments, Writer out) {
    writeEach(verdict, null, segments, out);
  }

  public static void writeEach(
      Verdict verdict,
      @Nullable Provenance about,
      Consumer<Consumer<Verdict.SegmentResult>> segments,
      Writer out) {
    Run run =
        new Run(
            Words.of(verdict.status()),
            verdict.steps(),
            verdict.missingSteps(),
            verdict.ruleViolations(),
            verdict.failures().stream().map(Failure::of).toList(),
            verdict.gaps(),
            verdict.damaged(),
            verdict.retired(),
            about,
            verdict.pools().stream()
                .map(pool -> new Pool(pool.segments(), Comparison.of(pool.comparison())))
                .toList(),
            new Segments(verdict, segments));
    try {
      Json.MAPPER
          .writerWithDefaultPrettyPrinter()
          .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .without(SerializationFeature.WRAP_EXCEPTIONS)
          .with(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .writeValue(out, run);
      out.append('\n').flush();
    } catch (IOException e) {
      throw FaultException.ofFile("write", "the verdict", e);
    }
  }
}
