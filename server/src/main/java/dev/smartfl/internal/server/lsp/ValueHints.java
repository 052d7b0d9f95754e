package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.server.project.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The failing run's values, at the ends of the lines that are still as they ran. */
final class ValueHints {
  private static final int WIDTH = 120;

  private ValueHints() {}

  static List<InlayHint> in(MarkedFile file, Range visible) {
    if (file.text.staleness.isPresent()) {
      return List.of();
    }
    List<InlayHint> hints = new ArrayList<>();
    for (Map.Entry<Integer, String> values : file.valuesByLine.entrySet()) {
      if (file.text.isUnchanged(values.getKey())) {
        Range code = file.text.find(values.getKey()).orElseThrow();
        if (MarkedFile.shareLine(code, visible)) {
          hints.add(hint(code, values.getValue()));
        }
      }
    }
    return hints;
  }

  private static InlayHint hint(Range code, String values) {
    InlayHint hint = new InlayHint(code.getEnd(), Either.forLeft(Wording.oneLine(values, WIDTH)));
    hint.setPaddingLeft(true);
    return hint;
  }
}
