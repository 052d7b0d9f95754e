package dev.smartfl.internal.patch;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Edits that add a check before or around a statement. */
final class Checks {
  private final Line line;
  private final SourceText source;

  Checks(Line line) {
    this.line = line;
    this.source = line.source;
  }

  List<Edit> before(String condition, String exit) {
    List<Edit> edits = new ArrayList<>();
    for (TreePath statement : statement()) {
      Style style = new Style(source, statement);
      int start = source.start(statement.getLeaf());
      edits.add(new Edit(start, start, style.ifStatement(condition, exit) + style.newLine()));
    }
    return edits;
  }

  /**
   * Takes the exception's binary name. It offers two constructors, of which one may not compile.
   */
  List<Edit> throwing(String condition, String exception) {
    String qualified = exception.replace('$', '.');
    String owner = qualified.substring(0, Math.max(0, qualified.lastIndexOf('.')));
    Set<String> imports =
        new HashSet<>(List.of("java.lang.*", source.unit.getPackageName() + ".*"));
    source.unit.getImports().forEach(tree -> imports.add(tree.getQualifiedIdentifier().toString()));
    boolean isKnown = imports.contains(qualified) || imports.contains(owner + ".*");
    String creation =
        "throw new " + (isKnown ? qualified.substring(owner.length() + 1) : qualified);
    List<Edit> edits = before(condition, creation + "(\"" + condition + "\");");
    edits.addAll(before(condition, creation + "();"));
    return edits;
  }

  List<Edit> around(String condition) {
    List<Edit> edits = new ArrayList<>();
    for (TreePath statement : statement()) {
      Tree tree = statement.getLeaf();
      if (tree instanceof ExpressionStatementTree || tree instanceof EnhancedForLoopTree) {
        edits.add(
            source.replace(
                tree, new Style(source, statement).ifStatement(condition, source.of(tree))));
      }
    }
    return edits;
  }

  private List<TreePath> statement() {
    return line.statement().map(List::of).orElse(List.of());
  }

  /** Checks for null wherever a member such as {@code size()} or {@code length} is used. */
  List<Edit> forNull(String member) {
    List<Edit> edits = new ArrayList<>();
    Conditions conditions = new Conditions(line);
    for (TreePath use : line.reading(member)) {
      Tree tree = use.getLeaf();
      Tree select =
          tree instanceof MethodInvocationTree
              ? ((MethodInvocationTree) tree).getMethodSelect()
              : tree;
      if (!(select instanceof MemberSelectTree)) {
        continue;
      }
      String receiver = source.of(((MemberSelectTree) select).getExpression());
      for (TreePath condition : conditions.conditions()) {
        if (source.start(condition.getLeaf()) <= source.start(tree)
            && source.end(tree) <= source.end(condition.getLeaf())) {
          edits.add(0, conditions.joined(condition, "||", receiver + " == null"));
          edits.add(0, conditions.joined(condition, "&&", receiver + " != null"));
        }
      }
      if (!(use.getParentPath().getLeaf() instanceof ExpressionStatementTree)) {
        for (String nothing : List.of("0", "null", "false")) {
          edits.add(
              source.replaceWithLowerPrecedence(
                  use, receiver + " == null ? " + nothing + " : " + source.of(tree)));
        }
      }
      edits.addAll(around(receiver + " != null"));
    }
    return edits;
  }
}
