package rca201.device.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.input.Words;
import rca201.core.link.Message;
import rca201.core.link.Message.Ack;
import rca201.core.link.Message.Order;
import rca201.core.scene.Action;
import rca201.core.scene.Overlay;
import rca201.core.scene.Settings;
import rca201.core.view.View;
import rca201.device.config.DeviceConfig;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.testing.PlainRule;

/** Nothing that a scene, a visitor or a host does may freeze the show or keep it from starting. */
class PlaylistTest {
  private static final String STILL =
      """
      [[scene]]
      name = "a"
      xi = 0.2
      duration = "10s"
      [[scene]]
      name = "still"
      xi = 0.3
      paused = true
      duration = "10s"
      """;

  private static final String TWO_SIZES =
      """
      [[scene]]
      name = "small"
      sites = 60
      xi = 0.2
      [[scene]]
      name = "big"
      sites = 144
      state = "plus@100"
      """;

  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();
  private DeviceConfig config;

  private Rig boot(String scenes, String... assignments) throws IOException {
    Files.writeString(folder.resolve("scenes.toml"), scenes);
    Path file = Files.writeString(folder.resolve("exhibit.toml"), "[scenes]\nfile = 'scenes.toml'");
    config =
        DeviceConfig.read(file, List.of(assignments), new Board(folder), new Notices(said::add));
    return new Rig(config.program(), Rig.seeded());
  }

  private void save(Rig rig) {
    assertThat(rig.order(Map.of("action", "save")).applied()).isTrue();
    config.saved().save(rig.saved.get(rig.saved.size() - 1));
  }

  /** The scene in the middle of each of the next ten-second stretches, with ! if it is paused. */
  private static String watch(Rig rig, int stretches) {
    List<String> seen = new ArrayList<>();
    for (int i = 0; i < stretches; i++) {
      rig.run(5);
      seen.add(rig.engine.settings().name() + (rig.engine.settings().paused() ? "!" : ""));
      rig.run(5);
    }
    return String.join(" ", seen);
  }

  @Test
  void aPausedSceneEndsOnTimeAndTakesItsPauseWithIt() throws IOException {
    assertThat(watch(boot(STILL), 4)).isEqualTo("a still! a still!");
    assertThat(watch(boot(STILL, "scenes.playlist=still,a"), 3)).isEqualTo("still! a still!");
  }

  @Test
  void aPressDuringAPausedSceneDoesNotBringThePauseBack() throws IOException {
    Rig rig = boot(STILL, "buttons.resume_after=12s");
    rig.run(10.5);
    rig.engine.press(Action.INJECT_LEFT);
    assertThat(watch(rig, 4)).isEqualTo("still! a still! a");
  }

  @Test
  void aVisitorsPauseEndsWhateverTheHostSendsMeanwhile() throws IOException {
    Rig rig = boot(STILL, "buttons.resume_after=18s");
    rig.engine.press(Action.PAUSE);
    rig.run(0.1);
    rig.order(Map.of("rate", "5"));
    assertThat(watch(rig, 4)).isEqualTo("a! a! still! a");
    assertThat(rig.engine.settings().rate()).isEqualTo(5);
  }

  @Test
  void theHostsPauseHoldsThePlaylistUntilItResumes() throws IOException {
    Rig rig = boot(STILL);
    rig.order(Map.of("paused", "true"));
    assertThat(watch(rig, 2)).isEqualTo("a! a!");
    rig.order(Map.of("paused", "false"));
    assertThat(watch(rig, 2)).isEqualTo("still! a");
  }

  @Test
  void savedSettingsTakeThePlaceOfTheOpeningScene() throws IOException {
    Rig rig = boot(TWO_SIZES);
    rig.order(Map.of("scene", "big"));
    save(rig);
    assertThat(boot(TWO_SIZES).engine.settings()).isEqualTo(rig.engine.settings());
    assertThat(boot(STILL, "scenes.start=still").engine.settings().paused()).isFalse();
  }

  @Test
  void savedSettingsThatNoLongerFitArePassedOver() throws IOException {
    Rig rig = boot(STILL);
    rig.order(Map.of("sites", "200", "state", "plus@180"));
    save(rig);
    assertThat(boot(STILL, "chain.sites=20").engine.settings().name()).isEqualTo("a");
    assertThat(said).singleElement().asString().contains("Passing over the saved settings");
  }

  @Test
  void anySceneOfAFileCanOpenTheShow() throws IOException {
    String leaning = "[[scene]]\nsites = 200\n[[scene]]\nname = 'far'\nstate = 'plus@180'";
    assertThat(boot(leaning, "scenes.start=far").engine.settings().physics().sites())
        .isEqualTo(200);
    Rig keeping = boot("state = 'keep plus@30%'", "chain.sites=40");
    assertThat(PlainRule.solitons(keeping.shown, false)).isEqualTo(List.of(1, 0));
  }

  @Test
  void whateverIsSavedIsWhatTheNextBootShows() throws IOException {
    List<String> orders =
        List.of(
            "scene=small",
            "scene=big",
            "scene=rewind",
            "scene=vacuum",
            "scene=mirror",
            "sites=8",
            "sites=144",
            "sites=4",
            "boundary=ring",
            "boundary=stochastic",
            "reverse=true",
            "state=keep",
            "state=keep mirror@12.5%",
            "state=01000000",
            "state=plus@50",
            "xi=1e4",
            "theta_left=0.01,0,0",
            "rate=0.01",
            "view=vacuum",
            "brightness=0",
            "caption=\"\\é",
            "action=next-scene",
            "action=faster",
            "action=step");
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      Rig rig = boot(TWO_SIZES);
      for (int i = 0; i < 4; i++) {
        String[] order = orders.get(random.nextInt(orders.size())).split("=");
        rig.order(Map.of(order[0], order[1]));
      }
      save(rig);
      assertThat(boot(TWO_SIZES).engine.settings())
          .isEqualTo(Overlay.NONE.withPaused(false).over(rig.engine.settings()));
    }
  }

  @Test
  void aSceneLeavesItsRateAndViewBehindUnlessItRestoresThem() throws IOException {
    String scenes = "[[scene]]\nname = 'a'\nrate = 3\nview = 'solitons'\n%s\n[[scene]]\nname = 'b'";
    for (boolean restores : List.of(false, true)) {
      Rig rig = boot(scenes.formatted(restores ? "restore = true" : ""));
      assertThat(rig.engine.settings())
          .extracting(Settings::rate, Settings::view)
          .containsExactly(3.0, View.SOLITONS);
      rig.order(Map.of("action", "next-scene"));
      assertThat(rig.engine.settings())
          .extracting(Settings::name, Settings::rate, Settings::view)
          .containsExactly("b", restores ? 12.0 : 3.0, restores ? View.DOMAINS : View.SOLITONS);
    }
  }

  private static String look(Rig rig) {
    return Words.of(rig.engine.settings().view()) + " " + rig.engine.settings().rateText();
  }

  @Test
  void aBuiltInSceneBringsItsViewAndRateAndTakesThemAway() throws IOException {
    Rig rig = boot(STILL, "scenes.playlist=vacuum,wind,collision,a", "scenes.duration=10s");
    List<String> looks = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      looks.add(look(rig));
      rig.run(10.1);
    }
    assertThat(looks).containsExactly("occupation 2", "domains 12", "solitons 8", "domains 12");
    save(rig);
    rig = boot(STILL);
    assertThat(look(rig)).isEqualTo("occupation 2");
    rig.order(Map.of("rate", "5"));
    rig.order(Map.of("state", "keep plus@30% minus@70%"));
    assertThat(look(rig)).isEqualTo("domains 5");
  }

  @Test
  void whatUsersHaveChosenHoldsAgainstABuiltInScenesLook() throws IOException {
    assertThat(look(boot("base = 'vacuum'"))).isEqualTo("domains 12");
    assertThat(look(boot(STILL, "scenes.start=vacuum", "chain.rate=20", "display.view=vacuum")))
        .isEqualTo("vacuum 20");
    for (String rate : List.of("1", "1000")) {
      Rig rig = new Rig(Map.of("rate", rate));
      rig.order(Map.of("scene", "dense-gas"));
      assertThat(look(rig)).isEqualTo("domains " + rate);
    }
  }

  @Test
  void anOrderThatComesByTwoLinesActsOnceAndIsAnsweredOnEach() {
    Rig rig = new Rig(Map.of("paused", "true"));
    DeviceEnd other = rig.end.another(11_520, () -> Message.Hours.NONE);
    rig.order(Map.of("action", "step"));
    other.receive(new Order(1, Map.of("action", "step")), rig.nanos);
    rig.run(0.1);
    assertThat(rig.head().step()).isEqualTo(1);
    assertThat(Stream.generate(() -> other.poll(rig.nanos)).takeWhile(Objects::nonNull))
        .containsOnlyOnce(new Ack(1, true, ""));
  }
}
