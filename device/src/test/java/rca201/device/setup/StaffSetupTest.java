package rca201.device.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rca201.device.doctor.FakePi;
import rca201.io.staff.internal.Password;

class StaffSetupTest {
  private static final String PASSWORD = "etc/rca201/staff-password";

  @Test
  void itStoresOnlyAHashServesWithoutAKioskAndCanBeUndone(@TempDir Path root) throws IOException {
    Technician technician = Technician.at(root, "Raspberry Pi 4 Model B Rev 1.4");
    Map<String, String> before = technician.files();
    String said =
        technician.run(
            0, "short\ngrüne Wände\ngrüne Wand\ngrüne Wände\ngrüne Wände\ny\n", "--staff --stick");
    String stored = technician.pi().read(PASSWORD).strip();
    assertThat(said)
        .contains("8 to 200 characters", "differ", ":8201/staff")
        .doesNotContain(stored);
    assertThat(Password.matches("gru\u0308ne Wände ", stored)).isTrue();
    assertThat(Password.matches("grüne wände", stored)).isFalse();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(root.resolve(PASSWORD))))
        .isEqualTo("rw-r-----");
    assertThat(technician.files().values())
        .noneMatch(text -> text.contains("Wände"))
        .containsOnlyOnce(stored + "\n");
    assertThat(technician.files().keySet())
        .anyMatch(name -> name.endsWith(".wants/rca201-record.service"))
        .noneMatch(name -> name.endsWith("rca201-screen.service"));
    assertThat(technician.pi().read("etc/default/rca201-record"))
        .contains("STAFF_OPTIONS=--staff-password /" + PASSWORD);
    assertThat(technician.pi().read(FakePi.EXHIBIT))
        .contains("staff_settings = \"/media/rca201/staff-settings.toml\"");

    technician.run(0, "grüne Wände\n", "--staff --yes");
    assertThat(technician.pi().read(PASSWORD).strip()).as("with a new salt").isNotEqualTo(stored);
    technician.run(2, "short\n", "--staff --yes");
    technician.setup("--undo");
    assertThat(technician.files()).isEqualTo(before);
  }
}
