package dev.smartfl.internal.patch;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A parsed file: its trees, where they stand, and edits of them. */
final class SourceText {
  final String text;
  final CompilationUnitTree unit;

  /** Every tree that stands in the text, parents first. */
  final List<TreePath> paths = new ArrayList<>();

  private final SourcePositions positions;

  SourceText(String text, CompilationUnitTree unit, SourcePositions positions) {
    this.text = text;
    this.unit = unit;
    this.positions = positions;
    new TreePathScanner<Void, Void>() {
      @Override
      public Void scan(Tree tree, Void unused) {
        if (tree != null && start(tree) >= 0 && end(tree) > start(tree)) {
          paths.add(new TreePath(getCurrentPath(), tree));
        }
        return super.scan(tree, null);
      }
    }.scan(new TreePath(unit), null);
  }

  int start(Tree tree) {
    return (int) positions.getStartPosition(unit, tree);
  }

  int end(Tree tree) {
    return (int) positions.getEndPosition(unit, tree);
  }

  String of(Tree tree) {
    return text.substring(start(tree), end(tree));
  }

  int lineAt(int offset) {
    return (int) unit.getLineMap().getLineNumber(offset);
  }

  <T extends Tree> List<T> all(Class<T> type) {
    return paths.stream()
        .map(TreePath::getLeaf)
        .filter(type::isInstance)
        .map(type::cast)
        .collect(Collectors.toList());
  }

  Edit replace(Tree tree, String replacement) {
    return new Edit(start(tree), end(tree), replacement);
  }

  /** Replaces the name with which a tree ends, as in {@code cart.total}. */
  Edit rename(Tree tree, String name, String other) {
    return new Edit(end(tree) - name.length(), end(tree), other);
  }

  /** Replaces the operator between two operands. */
  Edit replaceBetween(Tree left, Tree right, String operator) {
    String between = text.substring(end(left), start(right));
    return new Edit(
        /* start= */ end(left), /* end= */ start(right), between.replaceFirst("\\S+", operator));
  }

  String between(Tree left, Tree right) {
    return text.substring(end(left), start(right)).strip();
  }

  /** Adds brackets unless the tree stands where any expression may. */
  Edit replaceByLooser(TreePath path, String replacement) {
    Tree parent = path.getParentPath().getLeaf();
    boolean isOperand =
        parent instanceof BinaryTree
            || parent instanceof UnaryTree
            || parent instanceof TypeCastTree
            || parent instanceof MemberSelectTree
            || parent instanceof InstanceOfTree;
    return replace(path.getLeaf(), isOperand ? "(" + replacement + ")" : replacement);
  }

  /** The name with which a variable, a field or a called method is written, or "". */
  static String nameOf(Tree tree) {
    if (tree instanceof MethodInvocationTree) {
      return nameOf(((MethodInvocationTree) tree).getMethodSelect());
    }
    if (tree instanceof MemberSelectTree) {
      return ((MemberSelectTree) tree).getIdentifier().toString();
    }
    return tree instanceof IdentifierTree ? ((IdentifierTree) tree).getName().toString() : "";
  }
}
