package dev.smartfl.internal.patch;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The code whose bytecode may have one line's number. */
final class Line {
  final SourceText source;
  private final int number;

  /** Those that touch the line come first, and then the other parts of the same expressions. */
  final List<TreePath> expressions = new ArrayList<>();

  Line(SourceText source, int number) {
    this.source = source;
    this.number = number;
    for (TreePath path : source.paths) {
      TreePath whole = wholeExpression(path);
      Tree holder = whole.getParentPath().getLeaf();
      boolean isCode = holder instanceof StatementTree || holder instanceof LambdaExpressionTree;
      if (path.getLeaf() instanceof ExpressionTree
          && isCode
          && !(holder instanceof ClassTree)
          && (crosses(whole.getLeaf()) || startsHere(holder))) {
        expressions.add(path);
      }
    }
    expressions.sort(Comparator.comparing(path -> !crosses(path.getLeaf())));
  }

  private static TreePath wholeExpression(TreePath path) {
    Tree parent = path.getParentPath().getLeaf();
    boolean isInside =
        parent instanceof ExpressionTree && !(parent instanceof LambdaExpressionTree);
    return isInside ? wholeExpression(path.getParentPath()) : path;
  }

  private boolean crosses(Tree tree) {
    return source.lineAt(source.start(tree)) <= number
        && number <= source.lineAt(source.end(tree) - 1);
  }

  private boolean startsHere(Tree tree) {
    return source.start(tree) >= 0 && source.lineAt(source.start(tree)) == number;
  }

  <T extends Tree> List<T> all(Class<T> type) {
    return expressions.stream()
        .map(TreePath::getLeaf)
        .filter(type::isInstance)
        .map(type::cast)
        .collect(Collectors.toList());
  }

  /** Finds the reads of a variable or field, or the calls of a name that ends in {@code ()}. */
  List<TreePath> reading(String name) {
    List<TreePath> found = new ArrayList<>();
    for (TreePath path : expressions) {
      Tree tree = path.getLeaf();
      Tree parent = path.getParentPath().getLeaf();
      boolean isCall = tree instanceof MethodInvocationTree;
      boolean isCalled =
          parent instanceof MethodInvocationTree
              && ((MethodInvocationTree) parent).getMethodSelect().equals(tree);
      boolean isAssigned =
          (parent instanceof AssignmentTree || parent instanceof CompoundAssignmentTree)
              && source.start(parent) == source.start(tree);
      if (name.equals(SourceText.nameOf(tree) + (isCall ? "()" : "")) && !isCalled && !isAssigned) {
        found.add(path);
      }
    }
    return found;
  }

  /** The first statement of a block that starts on the line, or else the one that it is part of. */
  Optional<TreePath> statement() {
    TreePath around = null;
    for (TreePath path : source.paths) {
      Tree parent = path.getParentPath().getLeaf();
      boolean isListed = parent instanceof BlockTree || parent instanceof CaseTree;
      if (isListed && path.getLeaf() instanceof StatementTree && crosses(path.getLeaf())) {
        if (startsHere(path.getLeaf())) {
          return Optional.of(path);
        }
        around = path;
      }
    }
    return Optional.ofNullable(expressions.isEmpty() ? null : around);
  }
}
