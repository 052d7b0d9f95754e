package dev.smartfl.internal.patch;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import dev.smartfl.internal.compiler.ParsedSource;
import java.io.IOException;

/** A parsed file with its text, which makes edits of its trees. */
final class SourceText extends ParsedSource {
  final String text;

  SourceText(String text) throws IOException {
    super(text);
    this.text = text;
  }

  String of(Tree tree) {
    return text.substring(start(tree), end(tree));
  }

  int lineAt(int offset) {
    return (int) unit.getLineMap().getLineNumber(offset);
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

  /** Replaces a tree by an expression of lower precedence, in parentheses if it is an operand. */
  Edit replaceWithLowerPrecedence(TreePath path, String replacement) {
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
