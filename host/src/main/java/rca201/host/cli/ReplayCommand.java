package rca201.host.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import rca201.host.log.LogReader;
import rca201.host.log.Timeline;

@Command(
    name = "replay",
    description =
        "Prints a log's configurations. A terminal gets colours. A pipe or a file gets one line of"
            + " 0 and 1 for each step.",
    footer = {
      "",
      "Examples:",
      "  rca201 replay run.db --to 40",
      "  rca201 replay run.db --from 1e6 --to 1000100 > steps.txt"
    })
final class ReplayCommand extends LogCommand {
  @Mixin private RangeOptions range;
  @Mixin private RowOptions rows;

  @Override
  public Integer call() {
    RowPrinter printer = rows.printer(out());
    LogNotes notes = new LogNotes(err());
    try (LogReader log = new LogReader(file)) {
      Timeline timeline = new Timeline(log, notes);
      for (Timeline.Span span : range.spans(timeline)) {
        long[] expected = {-1};
        Timeline.Visitor print =
            (segment, step, chain) -> {
              boolean follows = step == expected[0];
              expected[0] = step + 1;
              return printer.print(
                  chain, segment.physics().motion(), segment.segment().phaseAt(step), follows);
            };
        if (!timeline.replay(span, print)) {
          break;
        }
      }
    }
    return notes.exitStatus();
  }
}
