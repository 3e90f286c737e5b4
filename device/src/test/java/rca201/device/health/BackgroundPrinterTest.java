package rca201.device.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rca201.testing.Machine;

class BackgroundPrinterTest {
  @Test
  @Timeout(60)
  void aStalledConsoleHoldsNobodyUpAndWhatIsDroppedIsCounted() throws Exception {
    CompletableFuture<Void> entered = new CompletableFuture<>();
    CompletableFuture<Void> freed = new CompletableFuture<>();
    List<String> printed = new CopyOnWriteArrayList<>();
    try (BackgroundPrinter printer =
        new BackgroundPrinter(
            line -> {
              entered.complete(null);
              freed.join();
              printed.add(line);
            })) {
      Notices notices = new Notices(printer);
      notices.say("first");
      entered.join();
      IntStream.range(0, BackgroundPrinter.MOST_WAITING + 10)
          .forEach(i -> notices.raise(Notices.Topic.PACE, "n" + i));
      freed.complete(null);
      Machine.await("all", () -> printed.size() == BackgroundPrinter.MOST_WAITING + 2);
    }
    assertThat(printed)
        .startsWith("first", "n0", "n1")
        .endsWith("10 messages could not be printed in time.");
  }
}
