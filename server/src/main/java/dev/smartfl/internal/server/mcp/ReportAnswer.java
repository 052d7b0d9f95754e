package dev.smartfl.internal.server.mcp;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.project.Project;
import dev.smartfl.internal.server.project.Report;
import dev.smartfl.internal.server.project.ReportFile;
import dev.smartfl.internal.server.project.SourceFile;
import dev.smartfl.internal.server.project.Staleness;
import dev.smartfl.internal.server.project.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a report's verdicts and their evidence into an answer for an assistant. */
final class ReportAnswer {
  private static final int FEW = 3;
  private static final int SEVERAL = 8;

  private final Project project;
  private final ReportFile file;
  private final Report report;

  /** The files that may not be the text that was tested, by their paths in the report. */
  private final Map<String, Staleness> stale = new TreeMap<>();

  private ReportAnswer(Project project, ReportFile file) throws SmartflException {
    this.project = project;
    this.file = file;
    this.report = file.read();
    // A report from before there was a list of sources is judged by the files of its suspects.
    Stream.concat(
            report.sources.stream().map(it -> it.path),
            report.shownSuspects().stream().map(it -> it.path))
        .distinct()
        .forEach(path -> file.staleness(report, path).ifPresent(why -> stale.put(path, why)));
  }

  static Answer of(Project project, ReportFile file) throws SmartflException {
    return new ReportAnswer(project, file).answer();
  }

  private Answer answer() {
    Answer answer = Answer.of(report.status, summary());
    answer.stale = stale.isEmpty() ? null : true;
    answer.verdicts = first(SEVERAL, report.verdicts, this::verdict);
    answer.guess = report.verdicts.isEmpty() ? null : report.verdicts.get(0).guess;
    answer.folder = project.nameOf(file.buildFolder());
    answer.report = project.nameOf(file.folder());
    answer.edits = first(SEVERAL, report.shownEdits().keySet(), this::edit);
    List<Report.Failure> failures = new ArrayList<>(report.failures);
    failures.sort(Comparator.comparing(failure -> !failure.test.equals(report.leadingTest)));
    answer.failures = first(FEW, failures, ReportAnswer::failure);
    answer.clues = first(FEW, report.clues, this::clue);
    if (!report.suspects.isEmpty()) {
      answer.introduction = report.introduction().orElse(null);
      answer.suspects = first(SEVERAL, report.shownSuspects(), this::suspect);
      answer.chain = first(Integer.MAX_VALUE, report.suspects.get(0).explanation.chain, this::step);
      answer.fix =
          report.fixes.stream().filter(this::isAsTested).findFirst().map(this::fix).orElse(null);
      answer.next =
          answer.call(Tool.EXPLAIN) + " for a line's evidence, or why for where a value came from.";
    }
    if (!stale.isEmpty()) {
      answer.next = answer.call(Tool.LOCATE) + " to test the files as they are now.";
    }
    List<String> notes = new ArrayList<>(report.notes());
    if (failures.size() > FEW) {
      notes.add(failures.size() + " tests failed in all.");
    }
    // A caveat may be the leading verdict's own sentence.
    notes.removeIf(answer.verdict::contains);
    answer.notes = notes.isEmpty() ? null : notes;
    return answer;
  }

  private String summary() {
    List<String> sentences = new ArrayList<>();
    if (!stale.isEmpty()) {
      sentences.add(outOfDate());
    }
    report.verdicts.forEach(verdict -> sentences.add(withPlace(verdict)));
    sentences.addAll(report.otherEditVerdicts());
    if (report.verdicts.isEmpty()) {
      sentences.add(
          report.suspects.isEmpty()
              ? report.message
              : "This report is of an earlier smartfl, and has no verdict.");
    }
    return String.join(" ", sentences).strip();
  }

  private String outOfDate() {
    String files =
        stale.entrySet().stream()
            .limit(FEW)
            .map(it -> pathFromProject(it.getKey()) + " was " + it.getValue().text)
            .collect(Collectors.joining("; "));
    String others =
        stale.size() > FEW
            ? "; and likewise " + Wording.count(stale.size() - FEW, "other file")
            : "";
    return "This report is out of date: " + files + others + ". Call locate again.";
  }

  /** A verdict on a statement, and a sentence that ends in a colon, leave the place to be named. */
  private String withPlace(Report.Verdict verdict) {
    String sentences = verdict.sentences();
    if (verdict.kind.equals("statement")) {
      Report.Suspect suspect = report.suspects.get(verdict.rank - 1);
      String score = suspect.scoreText.isEmpty() ? "" : " (" + suspect.scoreText + ")";
      return sentences + " " + AnswerText.place(entry(suspect)) + score + ".";
    }
    return sentences.endsWith(":")
        ? sentences + " " + AnswerText.place(entry(verdict)) + "."
        : sentences;
  }

  private Answer.Verdict verdict(Report.Verdict verdict) {
    Answer.Verdict entry = new Answer.Verdict();
    entry.kind = verdict.kind;
    entry.text = verdict.text;
    entry.proved = verdict.proved;
    entry.chance = verdict.chance;
    entry.path = verdict.path.isEmpty() ? null : pathFromProject(verdict.path);
    entry.line = verdict.line == 0 ? null : verdict.line;
    entry.tests = verdict.tests;
    return entry;
  }

  private Answer.Entry suspect(Report.Suspect suspect) {
    Answer.Entry entry = entry(suspect);
    entry.rank = suspect.rank;
    entry.method = suspect.method;
    if (!suspect.scoreText.isEmpty()) {
      entry.score = Math.round(suspect.score * 1000) / 1000.0;
      entry.scoreText = suspect.scoreText;
    }
    if (!suspect.masked && isAsTested(suspect)) {
      entry.code =
          file.source(report, suspect.path).flatMap(at -> code(at, suspect.line)).orElse(null);
    }
    entry.values = suspect.values.isEmpty() ? null : Wording.values(suspect);
    entry.reasons = first(suspect.rank == 1 ? FEW : 1, suspect.explanation.reasons, it -> it.text);
    return entry;
  }

  private boolean isAsTested(Report.Place place) {
    return !stale.containsKey(place.path);
  }

  private Optional<String> code(Path source, int line) {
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
    entry.diff = isAsTested(edit) ? Wording.changedLines(edit.diff) : null;
    return entry;
  }

  /** Never reads the line, which the report leaves out where it may hold a secret. */
  private Answer.Entry clue(Report.Clue clue) {
    Answer.Entry entry = entry(clue);
    entry.code = clue.code.isEmpty() || !isAsTested(clue) ? null : clue.code;
    entry.text = clue.text;
    return entry;
  }

  private Answer.Entry fix(Report.Fix fix) {
    Answer.Entry entry = entry(fix);
    entry.diff = Wording.changedLines(fix.patch);
    entry.text = fix.evidence.isEmpty() ? null : fix.evidence;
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
  private String pathFromProject(String path) {
    return file.source(report, path).map(project::nameOf).orElse(path);
  }

  private Answer.Entry entry(Report.Place place) {
    Answer.Entry entry = new Answer.Entry();
    entry.path = pathFromProject(place.path);
    if (entry.path.isEmpty() && place instanceof Report.Statement) {
      entry.path = ((Report.Statement) place).file;
    }
    entry.line = place.line;
    return entry;
  }

  private static <T, R> @Nullable List<R> first(
      int count, Collection<T> all, Function<T, R> convert) {
    return all.isEmpty()
        ? null
        : all.stream().limit(count).map(convert).collect(Collectors.toList());
  }
}
