package rca201.io.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rca201.testing.Machine;

class ColoursTest {
  @ParameterizedTest
  @CsvSource({
    "Windows 10,,,false,NONE",
    "Windows 10,,,true,DIRECT",
    "Windows 11,WT_SESSION,1,false,DIRECT",
    "Windows 10,ConEmuANSI,OFF,false,NONE",
    "Mac OS X,TERM_PROGRAM,Apple_Terminal,false,INDEXED",
    "Mac OS X,TERM_PROGRAM,iTerm.app,false,DIRECT",
    "Linux,,,false,DIRECT"
  })
  void eachTerminalIsSentWhatItUnderstands(
      String system, String name, String value, boolean consoleAgrees, Colours expected) {
    assertThat(
            Colours.of(name == null ? Map.of() : Map.of(name, value), system, () -> consoleAgrees))
        .isEqualTo(expected);
  }

  @Test
  void aTerminalAppThatSaysSoGetsDirectColours() {
    assertThat(
            Colours.of(
                Map.of("TERM_PROGRAM", "Apple_Terminal", "COLORTERM", "truecolor"),
                "Mac OS X",
                () -> false))
        .isEqualTo(Colours.DIRECT);
  }

  /** In xterm's table 178 is d7af00, 74 is 5fafd7 and 175 is d787af. */
  @ParameterizedTest
  @CsvSource({"000000,16", "FFFFFF,231", "E69F00,178", "56B4E9,74", "E596AC,175"})
  void theNearestOf256StandsIn(String hex, int index) {
    StringBuilder code = new StringBuilder();
    Colours.INDEXED.append(code, 48, Integer.parseInt(hex, 16));
    assertThat(code).hasToString("\033[48;5;" + index + "m");
  }

  @Test
  void aConsoleThatCannotBeAskedCountsAsRefusing() {
    Machine.requireLinux();
    assertThat(WindowsConsole.turnOnEscapes()).isFalse();
  }
}
