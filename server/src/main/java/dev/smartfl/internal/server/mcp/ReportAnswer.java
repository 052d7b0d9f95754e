package dev.smartfl.internal.server.mcp;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.project.Project;
import dev.smartfl.internal.server.project.Report;
import dev.smartfl.internal.server.project.ReportFile;
import dev.smartfl.internal.server.project.SourceFile;
import dev.smartfl.internal.server.project.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses what an assistant should hear of a report. */
final class ReportAnswer {
  private static final int FEW = 3;
  private static final int SEVERAL = 8;

  private final Project project;
  private final ReportFile file;
  private final Report report;
  private final Set<String> notes = new LinkedHashSet<>();

  private ReportAnswer(Project project, ReportFile file) throws SmartflException {
    this.project = project;
    this.file = file;
    this.report = file.read();
  }

  static Answer of(Project project, ReportFile file) throws SmartflException {
    return new ReportAnswer(project, file).answer();
  }

  private Answer answer() {
    Answer answer = Answer.of(report.status, verdict());
    answer.folder = project.nameOf(file.buildFolder());
    answer.report = project.nameOf(file.folder());
    answer.edits = first(SEVERAL, report.editsToShow(), this::edit);
    answer.failures = first(FEW, report.failures, ReportAnswer::failure);
    answer.clues = first(FEW, report.clues, this::clue);
    if (report.failures.size() > FEW) {
      notes.add(report.failures.size() + " tests failed in all.");
    }
    notes.addAll(report.remarks);
    if (!report.suspects.isEmpty()) {
      answer.guess = Wording.doubt(report).isPresent();
      answer.suspects = first(SEVERAL, report.leadingSuspects(), this::suspect);
      answer.chain = first(Integer.MAX_VALUE, report.suspects.get(0).explanation.chain, this::step);
      answer.fix = report.fixes.stream().findFirst().map(this::fix).orElse(null);
      answer.next =
          answer.call(Tool.EXPLAIN) + " for a line's evidence, or why for where a value came from.";
    }
    report.sourceNotes.stream().limit(FEW).forEach(notes::add);
    report.gapMessages().limit(FEW).forEach(notes::add);
    if (report.gaps.size() > FEW) {
      notes.add("The report lists " + report.gaps.size() + " gaps in all.");
    }
    answer.notes = notes.isEmpty() ? null : List.copyOf(notes);
    return answer;
  }

  /** What the edits show comes first. One whose undoing mends a test is the whole answer. */
  private String verdict() {
    List<String> sentences = new ArrayList<>();
    report.editVerdicts.forEach(verdict -> sentences.add(verdict.text));
    if (report.suspects.isEmpty()) {
      sentences.add(report.message);
    } else if (!report.blamesEdit()) {
      Wording.doubt(report).ifPresent(sentences::add);
      report.clues.stream()
          .filter(clue -> clue.afterSuspects == 0)
          .findFirst()
          .ifPresent(clue -> sentences.add("Look first at " + AnswerText.place(entry(clue)) + "."));
      Report.Suspect first = report.suspects.get(0);
      sentences.add(
          String.format(
              "The most suspect line is %s (%s).",
              AnswerText.place(entry(first)), Wording.score(report, first)));
    } else if (sentences.isEmpty()) {
      sentences.add(Wording.EDIT_MENDS);
    }
    return String.join(" ", sentences).strip();
  }

  private Answer.Entry suspect(Report.Suspect suspect) {
    Answer.Entry entry = entry(suspect);
    entry.rank = suspect.rank;
    entry.method = suspect.method;
    entry.score = Math.round(suspect.score * 1000) / 1000.0;
    if (!suspect.masked) {
      entry.code =
          file.source(report, suspect.path).flatMap(at -> code(at, suspect.line)).orElse(null);
    }
    entry.values = suspect.values.isEmpty() ? null : Wording.values(suspect);
    entry.reasons = first(suspect.rank == 1 ? FEW : 1, suspect.explanation.reasons, it -> it.text);
    return entry;
  }

  private Optional<String> code(Path source, int line) {
    if (file.isOlderThan(source)) {
      notes.add(project.nameOf(source) + " was saved after this run. Call locate again.");
      return Optional.empty();
    }
    List<String> lines = SourceFile.lines(SourceFile.read(source, report.encoding()));
    return line < 1 || line > lines.size()
        ? Optional.empty()
        : Optional.of(lines.get(line - 1).strip());
  }

  private Answer.Entry step(Report.Step step) {
    Answer.Entry entry = entry(step);
    entry.text = Wording.step(step);
    return entry;
  }

  private Answer.Entry edit(Report.Edit edit) {
    Answer.Entry entry = entry(edit);
    entry.endLine = edit.endLine;
    entry.undoing = edit.undoing;
    entry.diff = Wording.changedLines(edit.diff);
    return entry;
  }

  /** Never reads the line, which the report leaves out where it may hold a secret. */
  private Answer.Entry clue(Report.Clue clue) {
    Answer.Entry entry = entry(clue);
    entry.code = clue.code.isEmpty() ? null : clue.code;
    entry.text = clue.text;
    return entry;
  }

  private Answer.Entry fix(Report.Fix fix) {
    Answer.Entry entry = entry(fix);
    entry.diff = Wording.changedLines(fix.patch);
    entry.text = Wording.evidence(fix);
    return entry;
  }

  private static Answer.Failure failure(Report.Failure failure) {
    Answer.Failure entry = new Answer.Failure();
    entry.test = failure.test;
    entry.thrown = Wording.thrown(failure);
    entry.rootCause =
        failure.rootCause.exception.isEmpty() ? null : Wording.thrown(failure.rootCause);
    return entry;
  }

  /** Paths start at the server's project, where the assistant works, and not at the build. */
  private Answer.Entry entry(Report.Place place) {
    Answer.Entry entry = new Answer.Entry();
    entry.path = file.source(report, place.path).map(project::nameOf).orElse(place.path);
    if (entry.path.isEmpty() && place instanceof Report.Statement) {
      entry.path = ((Report.Statement) place).file;
    }
    entry.line = place.line;
    return entry;
  }

  private static <T, R> @Nullable List<R> first(int count, List<T> all, Function<T, R> convert) {
    return all.isEmpty()
        ? null
        : all.stream().limit(count).map(convert).collect(Collectors.toList());
  }
}
