package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.server.project.Report;
import dev.smartfl.internal.server.project.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.lsp4j.DiagnosticSeverity;

/**
 * Turns a report into marks. Editors sort by severity, so it follows the verdicts: a proved edit is
 * an error, a clue or suspect that is more than a guess is a warning, and the rest is information.
 */
final class Marker {
  private final Report report;
  private final Function<String, Optional<MarkedFile>> files;

  private Marker(Report report, Function<String, Optional<MarkedFile>> files) {
    this.report = report;
    this.files = files;
  }

  /** Puts the marks into the files, which are looked up by the report's paths. */
  static void mark(Report report, Function<String, Optional<MarkedFile>> files) {
    Marker marker = new Marker(report, files);
    report.shownEdits().forEach(marker::markEdit);
    report.clues.forEach(marker::markClue);
    report.shownSuspects().forEach(marker::markSuspect);
    report.suspects.forEach(marker::noteValues);
    report.fixes.forEach(fix -> files.apply(fix.path).ifPresent(file -> file.fixes.add(fix)));
  }

  private void markEdit(Report.Edit edit, String text) {
    boolean isProved = report.verdictOn(edit).filter(verdict -> verdict.proved).isPresent();
    DiagnosticSeverity severity =
        isProved ? DiagnosticSeverity.Error : DiagnosticSeverity.Information;
    Mark mark = new Mark(edit.line, edit.endLine, severity, text);
    mark.details.add("Your edit:");
    mark.diff.addAll(Wording.changedLines(edit.diff));
    put(edit, mark);
  }

  private void markClue(Report.Clue clue) {
    Optional<Report.Verdict> verdict = report.verdictOn(clue);
    String message = verdict.map(it -> it.sentences() + " ").orElse("") + clue.text;
    put(clue, new Mark(clue.line, clue.line, severity(verdict), message));
  }

  private void markSuspect(Report.Suspect suspect) {
    Mark mark =
        new Mark(suspect.line, suspect.line, severity(report.verdictOn(suspect)), message(suspect));
    suspect.explanation.reasons.stream().skip(1).forEach(reason -> mark.details.add(reason.text));
    report.failures.stream()
        .filter(failure -> failure.test.equals(suspect.explanation.test))
        .findFirst()
        .ifPresent(failure -> mark.details.add(failure.test + ": " + Wording.thrown(failure)));
    if (suspect.rank == 1) {
      mark.details.addAll(report.otherEditVerdicts());
      mark.details.addAll(report.notes());
    }
    report.fixes.stream().filter(fix -> fix.rank == suspect.rank).forEach(mark.fixes::add);
    mark.fixes.stream()
        .findFirst()
        .ifPresent(
            fix -> {
              mark.details.add(Wording.PATCH + " follows. " + fix.evidence);
              mark.diff.addAll(Wording.changedLines(fix.patch));
            });
    for (Report.Step step : suspect.explanation.chain) {
      files
          .apply(step.path)
          .ifPresent(
              file -> mark.chain.add(new Mark.Step(file.text, step.line, Wording.step(step))));
    }
    put(suspect, mark);
  }

  private String message(Report.Suspect suspect) {
    List<String> sentences = new ArrayList<>();
    report.verdictOn(suspect).ifPresent(verdict -> sentences.add(verdict.sentences()));
    if (suspect.rank == 1) {
      report.introduction().ifPresent(sentences::add);
    }
    String score = suspect.scoreText.isEmpty() ? "" : " (" + suspect.scoreText + ")";
    sentences.add("Suspect " + suspect.rank + score + ".");
    suspect.explanation.reasons.stream().limit(1).forEach(reason -> sentences.add(reason.text));
    return String.join(" ", sentences);
  }

  private static DiagnosticSeverity severity(Optional<Report.Verdict> verdict) {
    return verdict.isPresent() && !verdict.get().guess
        ? DiagnosticSeverity.Warning
        : DiagnosticSeverity.Information;
  }

  private void noteValues(Report.Suspect suspect) {
    if (!suspect.values.isEmpty()) {
      files
          .apply(suspect.path)
          .ifPresent(file -> file.valuesByLine.putIfAbsent(suspect.line, Wording.values(suspect)));
    }
  }

  private void put(Report.Place place, Mark mark) {
    files.apply(place.path).ifPresent(file -> file.marks.add(mark));
  }
}
