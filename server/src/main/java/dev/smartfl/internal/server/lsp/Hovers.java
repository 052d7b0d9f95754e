package dev.smartfl.internal.server.lsp;

import dev.smartfl.internal.server.project.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * Shows a mark's reasons. In Markdown they are code blocks, so that no text of a test can become a
 * link or an image.
 */
final class Hovers {
  private static final int MAX_LINES = 20;

  private Hovers() {}

  static Optional<Hover> at(MarkedFile file, int line, boolean asMarkdown) {
    Range pointer = new Range(new Position(line, 0), new Position(line, 0));
    List<String> blocks = new ArrayList<>();
    for (Mark mark : file.marks) {
      if (file.find(mark).filter(range -> MarkedFile.shareLine(range, pointer)).isPresent()) {
        String text = Diagnostics.message(file, mark) + "\n" + printable(mark.details);
        blocks.add(asMarkdown ? fenced("text", text) : text);
        if (!mark.diff.isEmpty()) {
          blocks.add(asMarkdown ? fenced("diff", printable(mark.diff)) : printable(mark.diff));
        }
      }
    }
    String kind = asMarkdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT;
    return blocks.isEmpty()
        ? Optional.empty()
        : Optional.of(new Hover(new MarkupContent(kind, String.join("\n", blocks))));
  }

  private static String printable(List<String> lines) {
    return lines.stream()
            .limit(MAX_LINES)
            .map(line -> Wording.oneLine(line, Diagnostics.WIDTH))
            .collect(Collectors.joining("\n"))
        + (lines.size() > MAX_LINES ? "\n…" : "");
  }

  private static String fenced(String language, String text) {
    String fence = "```";
    while (text.contains(fence)) {
      fence += "`";
    }
    return fence + language + "\n" + text.stripTrailing() + "\n" + fence;
  }
}
