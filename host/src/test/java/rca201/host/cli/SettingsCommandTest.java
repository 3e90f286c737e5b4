package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rca201.core.link.Message.Ack;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Hours;
import rca201.core.scene.Change;
import rca201.host.send.DeviceContact;
import rca201.host.serial.internal.StaffLink;
import rca201.io.serial.SerialLine;
import rca201.io.staff.internal.StaffSettings;
import rca201.testing.Cable;
import rca201.testing.Child;
import rca201.testing.Machine;

/** The staff settings from a terminal, over a serial cable. */
class SettingsCommandTest extends BothEnds {
  private static Ran on(Cable cable, String command, Object... more) {
    return Ran.rca201(
        Stream.concat(Stream.of(command, "--port", cable.hostEnd()), Arrays.stream(more))
            .toArray());
  }

  private static Hello hello(Cable cable) {
    try (DeviceContact device =
        new DeviceContact(
            cable.hostEnd(), () -> SerialLine.open(cable.hostEnd(), 115_200), 11_520)) {
      return device.awaitHello();
    }
  }

  @Test
  @SuppressWarnings("try") // The devices work by running.
  void theyAreReplacedWholeAndLastAndTheHoursCanBeOverridden() throws Exception {
    String toml = "[display]\nbrightness = 0.6\n\n[scenes]\nplaylist = [\"wind\"]\n";
    Path good =
        Files.writeString(
            folder.resolve("good.toml"),
            "\uFEFF" + toml.replace("\n", "\r\n") + "[words]\n'en.title' = 'Ours'");
    Path bad =
        Files.writeString(
            folder.resolve("bad.toml"), "[display]\nbrightness = 0.9\n[hours]\nopen = ['someday']");
    try (Cable cable = new Cable(folder, 115_200)) {
      try (Child device = device(cable)) {
        assertThat(on(cable, "settings", good).ok().err()).contains("[words] were left out");
        Ran refused = on(cable, "settings", bad);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("bad.toml:4: Opening hours: Cannot read");
      }
      try (Child device = device(cable)) {
        assertThat(on(cable, "settings").ok().out()).isEqualTo(toml);
        Machine.await("the new boot", () -> hello(cable).settings().brightness() == 0.6);
        on(cable, "send", "--dark-for", "2h").ok();
        Machine.await(
            "the dark",
            () -> hello(cable).hours().secondsLeft() > 7100 && !hello(cable).hours().open());
        on(cable, "send", "--light-for", "0").ok();
        on(cable, "settings", Files.createFile(folder.resolve("empty.toml"))).ok();
        Machine.await("the config", () -> hello(cable).settings().brightness() == 0.25);
        assertThat(hello(cable).hours()).isEqualTo(Hours.NONE);
      }
    }
  }

  /** What 1.0.0 and 1.1.0 do with an order is to read it as settings. */
  @Test
  void anOlderDeviceIsNamed() {
    StaffLink link =
        new StaffLink(
            order -> new Ack(1, false, catchThrowable(() -> Change.of(order)).getMessage()));
    assertThatThrownBy(() -> link.load(StaffSettings.NONE)).hasMessageContaining("too old");
    assertThatThrownBy(() -> link.override(true, "1h")).hasMessageContaining("too old");
  }
}
