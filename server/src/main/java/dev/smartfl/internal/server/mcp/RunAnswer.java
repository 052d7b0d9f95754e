package dev.smartfl.internal.server.mcp;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.project.Project;
import dev.smartfl.internal.server.project.ReportFile;
import dev.smartfl.internal.server.runner.BuildRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Says how a run stands. An earlier run's report never passes for its result. */
final class RunAnswer {
  private final Project project;
  private final BuildRun run;

  private RunAnswer(Project project, BuildRun run) {
    this.project = project;
    this.run = run;
  }

  static Answer of(Project project, BuildRun run) throws SmartflException {
    return new RunAnswer(project, run).answer();
  }

  static String progress(BuildRun run) {
    return run.output().step() + " (" + run.seconds() + " s)";
  }

  private Answer answer() throws SmartflException {
    if (!run.isOver()) {
      Answer answer = withoutReport("running", "The build is still running: " + progress(run));
      answer.next =
          answer.call(Tool.STATUS) + " to wait for its result, or locate with stop to end it.";
      return answer;
    }
    Optional<ReportFile> report = run.report();
    Answer answer = report.isPresent() ? withReport(report.get()) : endedWithoutReport();
    List<String> notes = new ArrayList<>(run.output().remarks());
    if (report.filter(ReportFile::isReplaced).isPresent()) {
      notes.add(
          "Another run has since taken over the report folder, so explain and why answer for that"
              + " run. Call locate again to question this one.");
    }
    notes.addAll(Objects.requireNonNullElse(answer.notes, List.of()));
    answer.notes = notes.isEmpty() ? null : notes;
    return answer;
  }

  private Answer withReport(ReportFile report) throws SmartflException {
    Answer answer = ReportAnswer.of(project, report);
    boolean hasNoFailure = answer.status.equals("no-failures") || answer.status.equals("no-tests");
    // One module's tests can pass before another fails to compile.
    if (run.exitStatus() != 0 && hasNoFailure) {
      return failed("though smartfl saw no test fail.");
    }
    return answer;
  }

  private Answer endedWithoutReport() {
    if (run.wasStopped()) {
      Answer answer = withoutReport("stopped", "The build was stopped before it wrote a report.");
      answer.next = answer.call(Tool.LOCATE) + " to run it again.";
      return answer;
    }
    Answer answer = failed("and no new report was found.");
    if (run.exitStatus() == 0) {
      answer.next =
          "Check that smartfl's skip option is off. If the build folder is not target or build,"
              + " start the server with --report FOLDER.";
    }
    return answer;
  }

  private Answer failed(String ending) {
    Answer answer =
        withoutReport(
            Answer.BUILD_FAILED, "The build ended with status " + run.exitStatus() + ", " + ending);
    answer.output = run.output().excerpt();
    answer.next = "Mend what the output names. " + answer.call(Tool.LOCATE) + " again.";
    return answer;
  }

  private Answer withoutReport(String status, String verdict) {
    Answer answer = Answer.of(status, verdict);
    answer.folder = project.nameOf(run.folder());
    return answer;
  }
}
