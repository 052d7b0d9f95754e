package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.server.project.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.lsp4j.Range;

/** All that a report says of one file. */
final class MarkedFile {
  final TrackedText text;
  final List<Mark> marks = new ArrayList<>();
  final List<Report.Fix> fixes = new ArrayList<>();
  final Map<Integer, String> valuesByLine = new TreeMap<>();

  MarkedFile(TrackedText text) {
    this.text = text;
  }

  /** Where a mark is now, unless its lines have been deleted. */
  Optional<Range> find(Mark mark) {
    Optional<Range> first = text.find(mark.line);
    Optional<Range> last = text.find(mark.endLine);
    if (first.isEmpty() || last.isEmpty()) {
      return first.or(() -> last);
    }
    boolean isInOrder = first.get().getStart().getLine() <= last.get().getStart().getLine();
    return isInOrder ? Optional.of(new Range(first.get().getStart(), last.get().getEnd())) : first;
  }

  static boolean shareLine(Range one, Range other) {
    return one.getStart().getLine() <= other.getEnd().getLine()
        && other.getStart().getLine() <= one.getEnd().getLine();
  }
}
