package dev.smartfl.internal.patch;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.IfTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lays out a new {@code if} as most of those in the file are. */
final class Style {
  private final String opening;
  private final String indentation;
  private final String step;
  private final String lineEnd;
  private final boolean hasBraces;
  private final boolean breaksBeforeBody;

  /** The new {@code if} will stand where the statement does. */
  Style(SourceText source, TreePath statement) {
    List<IfTree> ifs = source.all(IfTree.class);
    opening = isUsual(ifs, tree -> source.of(tree).startsWith("if(")) ? "if(" : "if (";
    hasBraces = !isUsual(ifs, tree -> !(tree.getThenStatement() instanceof BlockTree));
    ifs.removeIf(tree -> tree.getThenStatement() instanceof BlockTree != hasBraces);
    breaksBeforeBody =
        isUsual(
            ifs,
            tree ->
                source.lineAt(source.end(tree.getCondition()))
                    < source.lineAt(source.start(tree.getThenStatement())));

    int start = source.start(statement.getLeaf());
    indentation = indentationAt(source, start);
    String outer = indentationAt(source, source.start(statement.getParentPath().getLeaf()));
    String usualStep = indentation.startsWith("\t") ? "\t" : "    ";
    boolean isOneStepIn = indentation.length() > outer.length() && indentation.startsWith(outer);
    step = isOneStepIn ? indentation.substring(outer.length()) : usualStep;
    Matcher end = Pattern.compile("\r\n|\r|\n").matcher(source.text);
    lineEnd = end.find(start) || end.find(0) ? end.group() : "\n";
  }

  private static boolean isUsual(List<IfTree> ifs, Predicate<IfTree> habit) {
    return 2 * ifs.stream().filter(habit).count() > ifs.size();
  }

  private static String indentationAt(SourceText source, int offset) {
    int lineStart = (int) source.unit.getLineMap().getStartPosition(source.lineAt(offset));
    String before = source.text.substring(lineStart, offset);
    return before.substring(0, before.length() - before.stripLeading().length());
  }

  String newLine() {
    return lineEnd + indentation;
  }

  String ifStatement(String condition, String body) {
    String head = opening + condition + ")";
    String indented = newLine() + step + body.replace(lineEnd, lineEnd + step);
    if (hasBraces) {
      return head + (breaksBeforeBody ? newLine() : " ") + "{" + indented + newLine() + "}";
    }
    return head + (breaksBeforeBody ? indented : " " + body);
  }
}
