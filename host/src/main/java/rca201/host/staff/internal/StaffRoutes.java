package rca201.host.staff.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;
import rca201.core.link.Message.Hello;
import rca201.core.scene.Action;
import rca201.core.scene.Change;
import rca201.host.http.internal.AccessControl;
import rca201.host.http.internal.Replies;
import rca201.host.http.internal.RequestQueue;
import rca201.host.serial.Recorder;
import rca201.host.serial.internal.StaffLink;
import rca201.host.staff.internal.StaffSummary.Now;
import rca201.io.cli.FaultException;
import rca201.io.file.TextLines;
import rca201.io.staff.internal.StaffKey;
import rca201.io.staff.internal.StaffReport;
import rca201.io.staff.internal.StaffSettings;

/** The HTTP routes of the staff page. The device itself checks and stores its settings. */
public final class StaffRoutes {
  /** How long a device's report is cached. Fetching one over a serial line takes 0.25 s. */
  private static final long FRESH_NANOS = 1_000_000_000;

  private static final List<Field> FIELDS =
      Arrays.stream(StaffKey.values())
          .map(key -> new Field(key.path(), key.label(), key.control()))
          .toList();

  /** A row of {@link StaffKey}, from which the page makes its form. */
  private record Field(String name, String label, StaffKey.Control control) {}

  /**
   * @param login "done", or what is needed first: "password" or "token"
   * @param settings those that staff have set, on the device and in the words
   * @param whyNoDevice why the device's settings cannot be shown; empty if they can
   * @param inForce the values that the device is applying
   * @param installedWords the configured words, by their names as settings
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  private record Page(
      String login,
      boolean hasPassword,
      Now now,
      Map<String, List<String>> settings,
      @Nullable StaffReport device,
      String whyNoDevice,
      ObjectNode words,
      String whyWordsNotLasting,
      List<Field> fields,
      Map<String, List<String>> inForce,
      StaffSummary.@Nullable Clock clock,
      StaffHours.@Nullable Shown hours,
      Map<String, List<String>> installedWords,
      ObjectNode standardWords) {}

  /** The device's staff report, or the reason why there is none, and when it was fetched. */
  private record Answer(@Nullable StaffReport report, String whyNone, long monotonicNanos) {}

  private final StaffLogin login;
  private final @Nullable Recorder recorder;
  private final StaffWords words;
  private final Supplier<Optional<String>> trouble;
  private final List<String> wordsNotices;
  private final StaffChanges changes;

  /** Requests run one at a time, so that each change is compared with the latest settings. */
  private final RequestQueue requests = new RequestQueue("staff orders");

  private volatile @Nullable Answer latest;

  /** {@code trouble} says why no steps are being logged, if none are. */
  public StaffRoutes(
      StaffLogin login,
      @Nullable Recorder recorder,
      StaffWords words,
      Supplier<Optional<String>> trouble,
      List<String> wordsNotices) {
    this.login = login;
    this.recorder = recorder;
    this.words = words;
    this.trouble = trouble;
    this.wordsNotices = wordsNotices;
    changes = new StaffChanges(this::device, words);
  }

  public void addTo(RoutesConfig routes) {
    routes.get(
        "/api/staff",
        context -> {
          if (login.admits(context)) {
            requests.enqueue(context, inTurn -> Replies.json(inTurn, page()));
          } else {
            Replies.json(context, Map.of("login", login.hasPassword() ? "password" : "token"));
          }
        });
    routes.post("/api/staff/now", forStaff(this::act));
    routes.post("/api/staff/preview", forStaff(this::preview));
    routes.post("/api/staff/hours", forStaff(this::writeHours));
    routes.post("/api/staff/settings", forStaff(this::change));
    routes.get("/api/staff/file", forStaff(this::download));
    routes.post("/api/staff/file", forStaff(this::load));
  }

  private Handler forStaff(Handler handler) {
    return context -> {
      if (!login.admits(context)) {
        String why = login.hasPassword() ? "Log in first." : AccessControl.NO_TOKEN;
        Replies.refuse(context, HttpStatus.FORBIDDEN, why);
        return;
      }
      requests.enqueue(
          context,
          inTurn -> {
            latest = null;
            handler.handle(inTurn);
          });
    };
  }

  private Recorder live() {
    if (recorder == null) {
      throw new FaultException(
          "This page shows a recorded log, so there is no exhibit to control.");
    }
    return recorder;
  }

  private StaffLink device() {
    if (!live().remote().isConnected()) {
      throw new FaultException(
          "The program that runs the lights is not answering, so nothing can be changed just now.");
    }
    return live().remote().orders().staff();
  }

  /** Returns the cached report. A failure is cached too, so that pages do not each time out. */
  private Answer answer() {
    Answer answer = latest;
    if (answer == null || System.nanoTime() - answer.monotonicNanos() > FRESH_NANOS) {
      try {
        answer = new Answer(device().show(), "", System.nanoTime());
      } catch (BadInputException | FaultException e) {
        answer = new Answer(null, String.valueOf(e.getMessage()), System.nanoTime());
      }
      latest = answer;
    }
    return answer;
  }

  private StaffSummary.HostProblems hostProblems() {
    Optional<String> why = trouble.get();
    List<String> notices = new ArrayList<>(wordsNotices);
    notices.addAll(List.of(why.orElse(""), live().logNotice(), words.problem()));
    notices.removeIf(String::isEmpty);
    return new StaffSummary.HostProblems(
        !live().diskProblem().isEmpty(), why.isPresent(), !words.problem().isEmpty(), notices);
  }

  /** Returns the exhibit's summary for staff, or empty while the device is not connected. */
  private Optional<StaffSummary> summary(@Nullable StaffReport report) {
    Optional<Hello> hello = live().remote().hello().filter(last -> live().remote().isConnected());
    return hello.map(heard -> new StaffSummary(heard, report, hostProblems()));
  }

  private Page page() {
    Answer answer = answer();
    StaffReport report = answer.report();
    StaffSettings own =
        report == null ? words.settings() : words.settings().with(report.stored().values());
    Optional<StaffSummary> summary = summary(report);
    return new Page(
        "done",
        login.hasPassword(),
        summary.map(StaffSummary::now).orElseGet(() -> Now.withoutDevice(hostProblems().notices())),
        own.values(),
        report,
        answer.whyNone(),
        words.configured,
        words.whyNotLasting(),
        FIELDS,
        report == null ? Map.of() : report.inForce(),
        summary.map(StaffSummary::clockInWords).orElse(null),
        report == null ? null : StaffHours.shown(report),
        StaffWords.byName(words.configured),
        words.standard);
  }

  private void act(Context context) {
    JsonNode request = Replies.body(context);
    String action = request.path("action").asText();
    StaffLink device = device();
    switch (action) {
      case "light", "dark" -> device.override(action.equals("light"), overrideTime(request));
      case "resume" -> device.resume();
      case "normal" -> device.returnToNormal();
      case "keep" -> changes.keepWhatWorks();
      case "next" -> live().remote().orders().send(Change.of(Action.NEXT_SCENE));
      default ->
          throw Words.unknown(
              "action", action, List.of("light", "dark", "resume", "normal", "keep", "next"));
    }
    Replies.done(context);
  }

  /** Returns an override's duration, from the request's "for", or its "until" in exhibit time. */
  private String overrideTime(JsonNode request) {
    if (!request.has("until")) {
      return request.path("for").asText();
    }
    ZonedDateTime now =
        summary(device().show())
            .orElseThrow(
                () -> new FaultException("The exhibit did not report its time. Try again."))
            .clock();
    try {
      ZonedDateTime today = now.with(LocalTime.parse(request.path("until").asText()));
      ZonedDateTime next = today.isAfter(now) ? today : today.plusDays(1);
      return Duration.between(now, next).toMillis() + "ms";
    } catch (DateTimeParseException e) {
      throw new BadInputException("Choose a time of day, such as 23:00.");
    }
  }

  private void preview(Context context) {
    StaffSettings settings =
        StaffSettings.NONE.with(values(Replies.body(context).path("settings")));
    Replies.json(context, device().check(settings.part(false)).days());
  }

  private void writeHours(Context context) {
    Replies.json(context, StaffHours.written(Replies.body(context), device().show()));
  }

  /** In the request, "settings" has the new values (null resets), and "seen" the old values. */
  private void change(Context context) {
    JsonNode request = Replies.body(context);
    if (changes.change(values(request.path("settings")), values(request.path("seen")))) {
      Replies.done(context);
    } else {
      String why = "Somebody else changed this in the meantime, so your change was not saved.";
      Replies.refuse(context, HttpStatus.CONFLICT, why);
    }
  }

  private static Map<String, @Nullable List<String>> values(JsonNode json) {
    Map<String, @Nullable List<String>> values = new HashMap<>();
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      JsonNode value = field.getValue();
      Stream<JsonNode> items = value.isArray() ? value.valueStream() : Stream.of(value);
      values.put(field.getKey(), value.isNull() ? null : items.map(JsonNode::asText).toList());
    }
    return values;
  }

  private void download(Context context) {
    StaffSettings settings = flag(context, "whole") ? changes.whole() : changes.own();
    String heading = "# Staff settings of an rca201 exhibit. Load this file on its staff page.\n\n";
    context.header("Content-Disposition", "attachment; filename=\"exhibit-settings.toml\"");
    Replies.text(context, "application/toml", heading + settings.toml());
  }

  private void load(Context context) {
    String name = Words.printable(Replies.query(context, "name", "The file"));
    StaffSettings file;
    try (TextLines lines = new TextLines(name, new ByteArrayInputStream(context.bodyAsBytes()))) {
      file = StaffSettings.parse(name, lines.readAll());
    }
    if (file.values().isEmpty()) {
      throw new BadInputException(
          name + " has no settings in it, so nothing was changed. Choose exhibit-settings.toml.");
    }
    if (flag(context, "preview")) {
      Replies.json(context, changes.plan(file));
    } else {
      changes.load(file);
      Replies.done(context);
    }
  }

  private static boolean flag(Context context, String name) {
    return Words.flag(name, Replies.query(context, name, "false"));
  }
}
