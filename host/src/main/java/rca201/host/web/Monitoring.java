package rca201.host.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rca201.core.input.Words;
import rca201.core.link.Message.Health;
import rca201.core.link.Message.Hello;
import rca201.core.scene.Settings;
import rca201.host.analysis.LiveJudge;
import rca201.host.analysis.Verdict;
import rca201.host.http.internal.Replies;
import rca201.host.serial.Recorder;

/** Serves /healthz and /metrics, so that a monitoring system can tell if the exhibit stops. */
record Monitoring(Path file, LiveJudge judge, @Nullable Recorder recorder) {
  private static final double GRACE_SECONDS = 10;

  void addTo(RoutesConfig routes) {
    routes.get("/healthz", this::health);
    routes.head("/healthz", this::health);
    routes.get("/metrics", this::metrics);
  }

  private void health(Context context) {
    boolean ofDisplayToo = Words.flag("display", Replies.query(context, "display", "false"));
    Optional<String> trouble = trouble().or(() -> ofDisplayToo ? displayFault() : Optional.empty());
    context.status(trouble.isEmpty() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
    Replies.text(context, "text/plain", trouble.orElse("ok") + "\n");
  }

  /** Returns why the LEDs cannot be driven. Being dark outside opening hours is not a fault. */
  private Optional<String> displayFault() {
    return Optional.ofNullable(recorder)
        .flatMap(live -> live.remote().hello())
        .map(hello -> hello.health().displayFault())
        .filter(fault -> !fault.isEmpty());
  }

  /** Returns why steps are not being logged. It is empty if they are, or the device is paused. */
  Optional<String> trouble() {
    if (recorder == null) {
      return Optional.of(
          "This shows a log, and records nothing. Monitor the pages of 'record' instead.");
    }
    Hello hello = recorder.remote().hello().orElse(null);
    if (hello == null || !recorder.remote().isConnected()) {
      String advice = "The device is not heard. Check that it is running, and the cable. ";
      return Optional.of((advice + recorder.diskProblem()).strip());
    }
    if (hello.settings().paused()) {
      return Optional.empty();
    }
    if (!recorder.storageProblem().isEmpty()) {
      return Optional.of(recorder.storageProblem());
    }
    if (recorder.isCommitOverdue()) {
      return Optional.of("Writing the log has not finished in time. Check its disk.");
    }
    if (!isStepping(hello.settings(), recorder.recent().sinceLastStep())) {
      String notices = String.join(" ", hello.health().notices());
      return Optional.of(("The device is heard, but no steps come. " + notices).strip());
    }
    return Optional.empty();
  }

  /** Whether a step came recently. The limit is longer by two steps' time, for slow runs. */
  static boolean isStepping(Settings settings, Optional<Duration> sinceLastStep) {
    return sinceLastStep
        .filter(since -> since.toMillis() / 1e3 < GRACE_SECONDS + 2 / settings.rate())
        .isPresent();
  }

  private void metrics(Context context) throws IOException {
    Metrics metrics = new Metrics();
    metrics.flag("healthy", "Whether /healthz answers 200.", trouble().isEmpty());
    addVerdict(metrics);
    double room = (double) file.toFile().getUsableSpace();
    metrics.gauge("disk_free_bytes", "Room on the log's disk; 0 while the log is missing.", room);
    metrics.gauge("log_size_bytes", "The size of the log.", (double) file.toFile().length());
    if (recorder != null) {
      boolean connected = recorder.remote().isConnected();
      metrics.flag("link_up", "Whether the device is heard.", connected);
      boolean writable = recorder.storageProblem().isEmpty() && !recorder.isCommitOverdue();
      metrics.flag("log_writable", "Whether the log is being written without fault.", writable);
      // A silent device's last status is left out, because it may no longer be true.
      recorder.remote().hello().filter(last -> connected).ifPresent(now -> addDevice(metrics, now));
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, metrics.all());
    context.contentType(PrometheusTextFormatWriter.CONTENT_TYPE).result(text.toByteArray());
  }

  private void addVerdict(Metrics metrics) {
    boolean behind = judge.isBehind();
    Verdict verdict = judge.verdict();
    metrics.flag("verdict_behind", "Whether the verdict is still catching up on the log.", behind);
    if (!behind) {
      metrics.choice("verdict", "1 for the verdict on the log.", "verdict", verdict.status());
      metrics.counter("steps", "Steps in the log.", (double) verdict.steps());
      double missing = (double) verdict.missingSteps();
      metrics.gauge(
          "missing_steps", "Steps that the log lacks; it falls as they are fetched.", missing);
    }
  }

  private static void addDevice(Metrics metrics, Hello hello) {
    metrics.flag("device_paused", "Whether the run is paused.", hello.settings().paused());
    metrics.flag("device_lit", "0 outside the opening hours.", hello.hours().open());
    metrics.gauge(
        "device_uptime_seconds", "Time since the device started.", hello.uptimeMillis() / 1e3);
    Health health = hello.health();
    double skipped = (double) health.skippedFrames();
    metrics.choice(
        "entropy_source", "1 for where the draws come from.", "source", health.entropy());
    metrics.counter(
        "skipped_frames", "Frames that the device has skipped since it started.", skipped);
    metrics.gauge(
        "device_notices", "How many things the device says are wrong.", health.notices().size());
    metrics.texts("device_notice", "1 for each thing that it says is wrong.", health.notices());
  }
}
