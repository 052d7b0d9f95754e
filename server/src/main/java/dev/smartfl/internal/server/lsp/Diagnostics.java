package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.server.project.Wording;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.Location;

/** Marks as diagnostics, with their chains as related information. Both are plain text. */
final class Diagnostics {
  static final int WIDTH = 600;

  private Diagnostics() {}

  static List<Diagnostic> in(MarkedFile file) {
    return file.marks.stream()
        .flatMap(mark -> of(file, mark).stream())
        .collect(Collectors.toList());
  }

  static Optional<Diagnostic> of(MarkedFile file, Mark mark) {
    return file.find(mark)
        .map(
            range -> {
              Diagnostic diagnostic =
                  new Diagnostic(range, message(file, mark), mark.severity, "smartfl");
              diagnostic.setRelatedInformation(
                  mark.chain.stream()
                      .flatMap(step -> related(step).stream())
                      .collect(Collectors.toList()));
              return diagnostic;
            });
  }

  static String message(MarkedFile file, Mark mark) {
    String message = Wording.oneLine(mark.message, WIDTH);
    if (file.text.staleness.isPresent()) {
      return message
          + " (The file was "
          + file.text.staleness.get().text
          + ", so the line may have moved.)";
    }
    boolean isUnchanged = file.text.isUnchanged(mark.line) && file.text.isUnchanged(mark.endLine);
    return isUnchanged ? message : message + " (Edited since the run.)";
  }

  private static Optional<DiagnosticRelatedInformation> related(Mark.Step step) {
    return step.file
        .find(step.line)
        .map(
            range ->
                new DiagnosticRelatedInformation(
                    new Location(step.file.uri(), range), Wording.oneLine(step.text, WIDTH)));
  }
}
