package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.server.project.Report;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.DiagnosticSeverity;

/** A suspect, an edit or a clue, at the lines that the report gave it. */
final class Mark {
  final int line;
  final int endLine;
  final DiagnosticSeverity severity;
  final String message;

  /** The lines that a hover adds to the message. */
  final List<String> details = new ArrayList<>();

  final List<String> diff = new ArrayList<>();
  final List<Step> chain = new ArrayList<>();
  final List<Report.Fix> fixes = new ArrayList<>();

  Mark(int line, int endLine, DiagnosticSeverity severity, String message) {
    this.line = line;
    this.endLine = Math.max(line, endLine);
    this.severity = severity;
    this.message = message;
  }

  static final class Step {
    final TrackedText file;
    final int line;
    final String text;

    Step(TrackedText file, int line, String text) {
      this.file = file;
      this.line = line;
      this.text = text;
    }
  }
}
