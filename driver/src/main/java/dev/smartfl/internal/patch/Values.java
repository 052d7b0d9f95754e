package dev.smartfl.internal.patch;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.smartfl.internal.patch.Mutation.Action;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Edits that change a constant, an operator, or a number by one. */
final class Values {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

  private final Line line;
  private final SourceText source;

  Values(Line line) {
    this.line = line;
    this.source = line.source;
  }

  /** The value is a number, a field or a call. If it is empty, it is the result of an operator. */
  List<Edit> otherNumber(String value, Action action) {
    int step = action == Action.PLUS_ONE ? 1 : action == Action.MINUS_ONE ? -1 : 0;
    if (NUMBER.matcher(value).matches()) {
      BigDecimal number = new BigDecimal(value);
      BigDecimal other =
          action == Action.ZERO
              ? BigDecimal.ZERO.setScale(Math.max(0, number.scale()))
              : step == 0 ? number.negate() : number.add(BigDecimal.valueOf(step));
      return otherConstant(value, other.toPlainString());
    }
    List<Edit> edits = new ArrayList<>();
    for (TreePath path : value.isEmpty() ? line.expressions : line.reading(value)) {
      Tree tree = path.getLeaf();
      boolean isComputed =
          tree instanceof BinaryTree && "+-*/%".contains(operatorOf((BinaryTree) tree));
      if (value.isEmpty() && !isComputed && !SourceText.nameOf(tree).equals("length")) {
        continue;
      }
      if (step != 0) {
        String sum = source.of(tree) + (step > 0 ? " + 1" : " - 1");
        edits.add(
            isCompared(path)
                ? source.replace(tree, sum)
                : source.replaceWithLowerPrecedence(path, sum));
      } else if (action == Action.NEGATE) {
        edits.add(
            source.replace(
                tree, isComputed ? "-(" + source.of(tree) + ")" : "-" + source.of(tree)));
      }
    }
    return edits;
  }

  private boolean isCompared(TreePath path) {
    Tree parent = path.getParentPath().getLeaf();
    return parent instanceof BinaryTree && operatorOf((BinaryTree) parent).matches("[<>]=?|[=!]=");
  }

  private String operatorOf(BinaryTree tree) {
    return source.between(tree.getLeftOperand(), tree.getRightOperand());
  }

  /**
   * Takes numbers, or strings in quotes. A constant that is returned stays, since returning what
   * the test expects is no fix.
   */
  List<Edit> otherConstant(String used, String other) {
    List<Edit> edits = new ArrayList<>();
    for (TreePath path : line.expressions) {
      Tree tree = path.getLeaf();
      Tree parent = path.getParentPath().getLeaf();
      if (parent instanceof ReturnTree || parent instanceof LambdaExpressionTree) {
        continue;
      }
      if (isLiteral(tree, used)) {
        boolean isAdded =
            parent instanceof BinaryTree
                && operatorOf((BinaryTree) parent).matches("[-+]")
                && ((BinaryTree) parent).getRightOperand().equals(tree);
        boolean vanishes = isAdded && other.equals("0");
        String spelling = spelling((LiteralTree) tree, other);
        if (vanishes) {
          edits.add(source.replace(parent, source.of(((BinaryTree) parent).getLeftOperand())));
        } else if (!spelling.isEmpty()) {
          edits.add(source.replace(tree, spelling));
        }
      }
      for (VariableTree constant : constants(used)) {
        if (!(tree instanceof MethodInvocationTree)
            && constant.getName().contentEquals(SourceText.nameOf(tree))) {
          edits.addAll(forNamed(tree, constant, other));
        }
      }
    }
    return edits;
  }

  /** javac copies a constant's value into other classes, so only a private one can be changed. */
  private List<Edit> forNamed(Tree use, VariableTree constant, String other) {
    List<Edit> edits = new ArrayList<>();
    for (VariableTree sibling : constants(other)) {
      edits.add(source.rename(use, constant.getName().toString(), sibling.getName().toString()));
    }
    String spelling = spelling((LiteralTree) constant.getInitializer(), other);
    if (constant.getModifiers().getFlags().contains(Modifier.PRIVATE) && !spelling.isEmpty()) {
      edits.add(source.replace(constant.getInitializer(), spelling));
    }
    return edits;
  }

  private List<VariableTree> constants(String value) {
    List<VariableTree> found = source.all(VariableTree.class);
    found.removeIf(
        tree ->
            !tree.getModifiers().getFlags().contains(Modifier.FINAL)
                || !isLiteral(tree.getInitializer(), value));
    return found;
  }

  private static boolean isLiteral(@Nullable Tree tree, String value) {
    Object own = tree instanceof LiteralTree ? ((LiteralTree) tree).getValue() : null;
    if (own instanceof Boolean) {
      return value.equals((Boolean) own ? "1" : "0");
    }
    if (own instanceof Character) {
      return value.equals(Integer.toString((Character) own));
    }
    return own != null && value.equals(own instanceof String ? "\"" + own + "\"" : own.toString());
  }

  /** Writes a value in the form of a literal, with its radix and suffix, or else returns "". */
  private String spelling(LiteralTree like, String value) {
    String written = source.of(like);
    switch (like.getKind()) {
      case BOOLEAN_LITERAL:
        return Map.of("0", "false", "1", "true").getOrDefault(value, "");
      case CHAR_LITERAL:
        int code = Integer.parseInt(value);
        boolean isPlain = code >= ' ' && code <= '~' && code != '\'' && code != '\\';
        return isPlain ? "'" + (char) code + "'" : "";
      case STRING_LITERAL:
        return value;
      default:
        boolean isHexadecimal = written.startsWith("0x") && value.matches("\\d+");
        String suffix =
            written.replaceFirst(isHexadecimal ? ".*?([lL]?)$" : ".*?([lLfFdD]?)$", "$1");
        return (isHexadecimal ? "0x" + new BigInteger(value).toString(16) : value) + suffix;
    }
  }

  List<Edit> otherOperator(String used, String other) {
    List<Edit> edits = new ArrayList<>();
    for (ExpressionTree tree : line.all(ExpressionTree.class)) {
      if (tree instanceof BinaryTree) {
        BinaryTree binary = (BinaryTree) tree;
        addIfBetween(edits, binary.getLeftOperand(), binary.getRightOperand(), used, other);
      } else if (tree instanceof AssignmentTree) {
        AssignmentTree store = (AssignmentTree) tree;
        addIfBetween(edits, store.getVariable(), store.getExpression(), used, other);
      } else if (tree instanceof CompoundAssignmentTree) {
        CompoundAssignmentTree store = (CompoundAssignmentTree) tree;
        String suffix = used.endsWith("=") ? "" : "=";
        addIfBetween(
            edits, store.getVariable(), store.getExpression(), used + suffix, other + suffix);
      } else if (tree instanceof UnaryTree
          && other.matches("[-+]")
          && source.of(tree).contains(used + used)) {
        edits.add(source.replace(tree, source.of(tree).replace(used + used, other + other)));
      }
    }
    return edits;
  }

  private void addIfBetween(List<Edit> edits, Tree left, Tree right, String used, String other) {
    if (source.between(left, right).equals(used)) {
      edits.add(source.replaceBetween(left, right, other));
    }
  }
}
