package rca201.core.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import rca201.core.link.Message.Health;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Hours;
import rca201.core.link.Message.Position;
import rca201.core.scene.Settings;
import rca201.core.view.Palette;

class HoursTest {
  @Test
  void theHoursOnlyAddToTheEndOfAHello() {
    Position start = new Position(0, 0);
    Health health = new Health(Source.SEED, 0, List.of("n"));
    Hello plain =
        new Hello(1, 2, start, start, Settings.DEFAULT, Palette.DEFAULT, List.of(), health);
    Hello closed =
        new Hello(
            1,
            2,
            start,
            start,
            Settings.DEFAULT,
            Palette.DEFAULT,
            List.of(),
            health,
            new Hours(false, "2027-01-05T10:00+01:00", 3600, ""));
    assertThat(MessageCodec.encode(closed)).startsWith(MessageCodec.encode(plain));
    assertThat(MessageCodec.decode(MessageCodec.encode(closed))).isEqualTo(closed);
    assertThat(MessageCodec.decode(MessageCodec.encode(plain))).isEqualTo(plain);
  }

  @Test
  void aDisplayFaultOnlyAddsToTheEndWithOrWithoutHours() {
    for (Hours hours : List.of(Hours.NONE, new Hours(false, "2027-01-05T10:00+01:00", 3600, ""))) {
      byte[] faulty = MessageCodec.encode(hello("No SPI.", hours));
      assertThat(faulty).startsWith(MessageCodec.encode(hello("", hours)));
      assertThat(MessageCodec.decode(faulty)).isEqualTo(hello("No SPI.", hours));
    }
  }

  private static Hello hello(String displayFault, Hours hours) {
    Position start = new Position(0, 0);
    Health health =
        new Health(
            Source.SEED,
            0,
            List.of("n"),
            displayFault,
            displayFault.isEmpty() ? "" : "stopped",
            displayFault.isEmpty() ? "" : "rca201-device 9.9");
    return new Hello(
        1, 2, start, start, Settings.DEFAULT, Palette.DEFAULT, List.of(), health, hours);
  }
}
