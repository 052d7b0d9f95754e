package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.server.project.Wording;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The failing run's values, at the ends of the lines that are still as they ran. */
final class ValueHints {
  private static final int WIDTH = 120;

  private ValueHints() {}

  static List<InlayHint> in(MarkedFile file, Range visible) {
    List<InlayHint> hints = new ArrayList<>();
    file.valuesByLine.forEach(
        (line, values) ->
            file.text
                .find(line)
                .filter(range -> MarkedFile.shareLine(range, visible))
                .filter(range -> !file.text.mayHaveMoved && file.text.isUnchanged(line))
                .ifPresent(range -> hints.add(hint(range, values))));
    return hints;
  }

  private static InlayHint hint(Range code, String values) {
    InlayHint hint = new InlayHint(code.getEnd(), Either.forLeft(Wording.oneLine(values, WIDTH)));
    hint.setPaddingLeft(true);
    return hint;
  }
}
