package rca201.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class HelpTest {
  @Test
  void noExampleHasQuotesThatCmdWouldKeep() {
    List<String> examples =
        new CommandLine(HostMain.command())
            .getSubcommands().values().stream()
                .flatMap(command -> Stream.of(command.getCommandSpec().usageMessage().footer()))
                .filter(line -> line.strip().startsWith("rca201 "))
                .toList();
    assertThat(examples).hasSizeGreaterThan(20).noneMatch(line -> line.contains("'"));
  }

  @Test
  void portsSaysWhatProbingDoes() {
    assertThat(Ran.rca201("ports", "--help").out().replaceAll("\\s+", " "))
        .contains("sets its baud rate", "resets an Arduino");
  }
}
