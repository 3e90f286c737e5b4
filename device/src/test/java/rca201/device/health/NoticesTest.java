package rca201.device.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class NoticesTest {
  @Test
  void aFaultOfTheProgramEndsTenMinutesAfterItLastHappened() {
    AtomicLong nanos = new AtomicLong(-5);
    Notices notices = new Notices(text -> {}, nanos::get);
    notices.raise(Notices.Topic.CLOCK, "The clock is not set.");
    for (int time = 0; time < 3; time++) {
      notices.outlived("The link", new IllegalStateException("broken"));
      nanos.addAndGet(Duration.ofMinutes(9).toNanos());
      assertThat(notices.all()).hasSize(2);
    }
    nanos.addAndGet(Duration.ofMinutes(2).toNanos());
    assertThat(notices.all()).containsExactly("The clock is not set.");
  }
}
