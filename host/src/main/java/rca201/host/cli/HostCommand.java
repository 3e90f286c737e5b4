package rca201.host.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import rca201.host.analysis.Judge;
import rca201.host.analysis.Verdict;
import rca201.host.fluctuations.Survey;
import rca201.host.log.LogReader;
import rca201.host.recording.Recording;
import rca201.host.report.VerdictText;
import rca201.io.cli.Cli;

/** The base of all commands. Results go to {@link #out}; progress and errors to {@link #err}. */
abstract class HostCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  final void print(String line) {
    out().println(line);
  }

  final void print(List<String> lines) {
    lines.forEach(out()::println);
  }

  /** A run that contradicts the theory exits with that status, even if the log is damaged too. */
  static int exitStatus(Verdict verdict) {
    return verdict.status() == Verdict.Status.INCONSISTENT
        ? Cli.CONTRADICTED
        : verdict.damaged().isEmpty() ? Cli.DONE : Cli.FAULT;
  }

  /** Prints the verdict with which a recording has ended, and returns the exit status. */
  final int conclude(Recording.Ending ending, Path log) {
    int status = exitStatus(ending.verdict());
    if (!ending.behind() || status != Cli.DONE) {
      print(VerdictText.lines(ending.verdict(), false));
    }
    if (ending.behind()) {
      print(
          "The verdict was still behind the log. To judge the whole log, run: rca201 check " + log);
    }
    return status;
  }

  final Judge judge(Judge judge, LogReader log) {
    try (Progress progress = new Progress("Checking", err())) {
      return judge.read(log, progress::show);
    }
  }

  final Survey.Result measure(Survey survey, LogReader log) {
    try (Progress progress = new Progress("Measuring", err())) {
      return survey.read(log, progress::show).result();
    }
  }
}
