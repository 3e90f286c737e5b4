package rca201.host.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayInputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rca201.core.input.BadInputException;
import rca201.core.input.Words;
import rca201.core.scene.Action;
import rca201.core.scene.Change;
import rca201.host.serial.Recorder;
import rca201.host.serial.internal.StaffLink;
import rca201.io.cli.FaultException;
import rca201.io.file.TextLines;
import rca201.io.staff.internal.StaffSettings;

/**
 * The staff page, and what it may read and change. The device checks and keeps its own settings.
 */
final class StaffRoutes {
  /** Several phones share one report, which a serial line takes a quarter of a second to carry. */
  private static final long FRESH_NANOS = 1_000_000_000;

  /**
   * @param login "done", or what is needed first: "password" or "token"
   * @param settings those that staff have set, on the device and in the words
   * @param whyNoDevice why the device's settings cannot be shown; empty if they can
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  private record Page(
      String login,
      boolean hasPassword,
      StaffSummary.Now now,
      Map<String, List<String>> settings,
      StaffLink.@Nullable Report device,
      String whyNoDevice,
      ObjectNode words,
      String whyWordsNotLasting) {}

  /** The device's report, or else why there is none. */
  private record Answer(StaffLink.@Nullable Report report, String whyNone, long monotonicNanos) {}

  private final StaffLogin login;
  private final @Nullable Recorder recorder;
  private final StaffWords words;
  private final StaffSummary summary;

  /** One at a time, so that each change is compared with the latest settings. */
  private final DeviceRequests requests = new DeviceRequests("staff orders");

  private volatile @Nullable Answer latest;

  StaffRoutes(
      StaffLogin login, @Nullable Recorder recorder, StaffWords words, StaffSummary summary) {
    this.login = login;
    this.recorder = recorder;
    this.words = words;
    this.summary = summary;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/staff", context -> Routes.asset(context, "staff.html"));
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
    routes.post(
        "/api/staff/preview",
        forStaff(
            context ->
                Replies.json(
                    context,
                    device()
                        .check(
                            StaffSettings.NONE
                                .with(values(Replies.body(context).path("settings")))
                                .part(false))
                        .days())));
    routes.post("/api/staff/settings", forStaff(this::change));
    routes.get("/api/staff/file", forStaff(this::download));
    routes.post("/api/staff/file", forStaff(this::load));
  }

  private Handler forStaff(Handler handler) {
    return context -> {
      if (!login.admits(context)) {
        Replies.refuse(
            context, HttpStatus.FORBIDDEN, login.hasPassword() ? "Log in first." : Gate.NO_TOKEN);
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

  /** A failure is shared too, or each open page would wait for the device in its turn. */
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

  private Page page() {
    StaffSummary.Now now = summary.now(live());
    Answer answer = answer();
    StaffLink.Report report = answer.report();
    StaffSettings all =
        report == null ? words.settings() : words.settings().with(report.parsed().values());
    return new Page(
        "done",
        login.hasPassword(),
        now,
        all.values(),
        report,
        answer.whyNone(),
        words.configured(),
        words.whyNotLasting());
  }

  private void act(Context context) {
    JsonNode request = Replies.body(context);
    String action = request.path("action").asText();
    StaffLink device = device();
    switch (action) {
      case "light", "dark" -> device.override(action.equals("light"), request.path("for").asText());
      case "resume" -> device.resume();
      case "next" -> live().remote().orders().send(Change.of(Action.NEXT_SCENE));
      default -> throw Words.unknown("action", action, List.of("light", "dark", "resume", "next"));
    }
    Replies.done(context);
  }

  /** "settings" has the new values, null for the config's; "seen" has those that the editor saw. */
  private void change(Context context) {
    JsonNode request = Replies.body(context);
    Map<String, @Nullable List<String>> changes = values(request.path("settings"));
    boolean onDevice =
        changes.keySet().stream().anyMatch(name -> !name.startsWith(StaffSettings.WORDS + "."));
    StaffSettings ofDevice = onDevice ? device().show().parsed() : StaffSettings.NONE;
    StaffSettings before = words.settings().with(ofDevice.values());
    StaffSettings seen = before.with(values(request.path("seen")));
    if (changes.keySet().stream().anyMatch(name -> seen.differs(before, name))) {
      Replies.refuse(
          context,
          HttpStatus.CONFLICT,
          "Somebody else changed this while you were editing, so yours was not saved.");
      return;
    }
    StaffSettings after = before.with(changes);
    replace(
        after,
        () -> {
          if (onDevice) {
            device().change(ofDevice, after.part(false));
          }
        });
    Replies.done(context);
  }

  /**
   * The words are checked first and kept last, so that a refusal of either part changes nothing.
   */
  private void replace(StaffSettings all, Runnable changeDevice) {
    StaffSettings theWords = all.part(true);
    words.over(theWords);
    changeDevice.run();
    if (!theWords.values().equals(words.settings().values())) {
      words.replace(theWords);
    }
  }

  private static Map<String, @Nullable List<String>> values(JsonNode json) {
    Map<String, @Nullable List<String>> values = new HashMap<>();
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      JsonNode value = field.getValue();
      values.put(
          field.getKey(),
          value.isNull()
              ? null
              : value.isArray()
                  ? value.valueStream().map(JsonNode::asText).toList()
                  : List.of(value.asText()));
    }
    return values;
  }

  private void download(Context context) {
    String toml = words.settings().with(device().show().parsed().values()).toml();
    Replies.text(
        context.header("Content-Disposition", "attachment; filename=\"exhibit-settings.toml\""),
        "application/toml",
        "# Staff settings of an rca201 exhibit. Load this file on its staff page.\n\n" + toml);
  }

  private void load(Context context) {
    String name = Words.printable(Replies.query(context, "name", "The file"));
    try (TextLines lines = new TextLines(name, new ByteArrayInputStream(context.bodyAsBytes()))) {
      String toml = lines.readAll();
      replace(StaffSettings.parse(name, toml), () -> device().load(name, toml));
    }
    Replies.done(context);
  }
}
