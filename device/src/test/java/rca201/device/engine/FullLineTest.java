package rca201.device.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rca201.core.link.Frames;
import rca201.core.link.Message;
import rca201.core.link.Message.Describe;
import rca201.core.link.Message.Fetch;
import rca201.core.link.Message.Health;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Order;
import rca201.core.link.Message.Position;
import rca201.core.link.Message.SegmentReport;
import rca201.core.link.Message.Steps;

/** The device's end of a 115200-baud line that its live steps fill. */
class FullLineTest {
  private static Rig rig(int rate) {
    return new Rig(Map.of("sites", "300", "rate", Integer.toString(rate)));
  }

  /** What the line carries in that time. */
  private static List<Message> listen(Rig rig, int seconds) {
    List<Message> heard = new ArrayList<>();
    for (long until = rig.nanos + seconds * 1_000_000_000L; rig.nanos < until; ) {
      rig.engine.tick();
      Message message = rig.end.poll(rig.nanos);
      if (message == null) {
        rig.nanos += 10_000_000;
      } else {
        heard.add(message);
        rig.nanos += Frames.encode(message).length * 1_000_000_000L / 11_520;
      }
    }
    return heard;
  }

  private static List<String> lastNotices(List<Message> heard) {
    return heard.stream()
        .filter(Hello.class::isInstance)
        .map(hello -> ((Hello) hello).health().notices())
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {42_000, 60_000, 500_000})
  void aDescriptionIsAnsweredEvenBehindAFullQueueOfFetches(int rate) {
    Rig rig = rig(rate);
    listen(rig, 2);
    for (int page = 0; page < 40; page++) {
      rig.end.receive(new Fetch(7, new Position(0, page * 128L), 128), rig.nanos);
    }
    rig.end.receive(new Describe(7, 0), rig.nanos);
    assertThat(listen(rig, 1)).hasAtLeastOneElementOfType(SegmentReport.class);
  }

  @Test
  void backlogGetsTheRoomThatIsLeftAndCostsNoLiveStep() {
    Rig rig = rig(42_000);
    List<Message> heard = listen(rig, 2);
    for (int page = 0; page < 4; page++) {
      rig.end.receive(new Fetch(7, new Position(0, page * 8192L), 8192), rig.nanos);
    }
    heard.addAll(listen(rig, 20));
    long live = 0;
    int fetched = 0;
    for (Message message : heard) {
      if (message instanceof Steps steps) {
        assertThat(steps.block().firstStep()).isLessThanOrEqualTo(live);
        fetched += steps.block().firstStep() < live ? 1 : 0;
        live = Math.max(live, steps.block().endStep());
      }
    }
    assertThat(fetched).isEqualTo(4);
    assertThat(lastNotices(heard)).isEmpty();
  }

  @Test
  void theHelloSaysSoForAsLongAsTheRateOutrunsTheLine() {
    Rig rig = rig(200_000);
    assertThat(lastNotices(listen(rig, 4))).containsExactly(Health.RATE_OUTRUNS_LINE);
    rig.end.receive(new Order(1, Map.of("rate", "12")), rig.nanos);
    assertThat(lastNotices(listen(rig, 15))).isEmpty();
  }

  @Test
  void aLineThatWasClosedIsNotBlamedOnTheRate() {
    Rig rig = rig(30_000);
    listen(rig, 1);
    rig.nanos += 10_000_000_000L;
    assertThat(lastNotices(listen(rig, 3))).isEmpty();
  }
}
