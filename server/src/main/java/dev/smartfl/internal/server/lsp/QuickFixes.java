package dev.smartfl.internal.server.lsp;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import com.github.difflib.patch.PatchFailedException;
import dev.smartfl.internal.server.project.Report;
import dev.smartfl.internal.server.project.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** Patches as quick fixes, for as long as the lines that they change are as they were tested. */
final class QuickFixes {
  private QuickFixes() {}

  static List<CodeAction> in(MarkedFile file, Range selection) {
    if (file.text.staleness.isPresent()) {
      return List.of();
    }
    List<CodeAction> actions = new ArrayList<>();
    for (Report.Fix fix : file.fixes) {
      List<TextEdit> edits = edits(file.text, fix.patch);
      List<Mark> marks =
          file.marks.stream().filter(mark -> mark.fixes.contains(fix)).collect(Collectors.toList());
      boolean isSelected =
          edits.stream().anyMatch(edit -> MarkedFile.shareLine(edit.getRange(), selection))
              || marks.stream()
                  .flatMap(mark -> file.find(mark).stream())
                  .anyMatch(range -> MarkedFile.shareLine(range, selection));
      if (!edits.isEmpty() && isSelected) {
        // The action is never marked as preferred, since an editor could then apply it unseen.
        CodeAction action = new CodeAction((Wording.PATCH + ". " + fix.evidence).strip());
        action.setKind(CodeActionKind.QuickFix);
        action.setEdit(new WorkspaceEdit(Map.of(file.text.uri(), edits)));
        action.setDiagnostics(
            marks.stream()
                .flatMap(mark -> Diagnostics.of(file, mark).stream())
                .collect(Collectors.toList()));
        actions.add(action);
      }
    }
    return actions;
  }

  /** The patch as edits to the current text. It is empty if any of them no longer fits. */
  private static List<TextEdit> edits(TrackedText text, String patch) {
    List<String> tested = text.firstLines();
    List<String> patched;
    try {
      patched =
          UnifiedDiffUtils.parseUnifiedDiff(patch.lines().collect(Collectors.toList()))
              .applyTo(tested);
    } catch (PatchFailedException | IndexOutOfBoundsException | NumberFormatException e) {
      return List.of();
    }
    List<TextEdit> edits = new ArrayList<>();
    for (AbstractDelta<String> delta : DiffUtils.diff(tested, patched).getDeltas()) {
      Optional<TextEdit> edit = edit(text, delta.getSource(), delta.getTarget().getLines());
      if (edit.isEmpty()) {
        return List.of();
      }
      edits.add(edit.get());
    }
    return edits;
  }

  private static Optional<TextEdit> edit(TrackedText text, Chunk<String> old, List<String> added) {
    int reportLine = old.getPosition() + 1;
    if (!text.isUnchanged(reportLine)) {
      return Optional.empty();
    }
    int first = text.find(reportLine).orElseThrow().getStart().getLine();
    int end = first + old.size();
    if (end > text.lines().size() || !text.lines().subList(first, end).equals(old.getLines())) {
      return Optional.empty();
    }
    Position start = new Position(first, 0);
    String newText = String.join(text.lineBreak(), added);
    if (old.size() == 0) {
      return Optional.of(new TextEdit(new Range(start, start), newText + text.lineBreak()));
    }
    Position stop =
        added.isEmpty()
            ? new Position(end, 0)
            : new Position(end - 1, text.lines().get(end - 1).length());
    return Optional.of(new TextEdit(new Range(start, stop), newText));
  }
}
