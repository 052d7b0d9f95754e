package dev.smartfl.internal.patch;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;

/** Edits that make a condition wider, narrower or its opposite. */
final class Conditions {
  /** An operator's index has a bit for each case in which it is true: lower, equal and higher. */
  private static final List<String> RELATIONS = List.of("", "<", "==", "<=", ">", "!=", ">=", "");

  private static final int LOWER = 1;
  private static final int EQUAL = 2;
  private static final int HIGHER = 4;
  private static final int ALL = LOWER | EQUAL | HIGHER;

  private final Line line;
  private final SourceText source;

  Conditions(Line line) {
    this.line = line;
    this.source = line.source;
  }

  /** Negates the predicate that limited a mutation to some visits. */
  static String opposite(String predicate) {
    for (int outcomes = 1; outcomes < ALL; outcomes++) {
      String operator = " " + RELATIONS.get(outcomes) + " ";
      if (predicate.contains(operator)) {
        return predicate.replace(operator, " " + RELATIONS.get(outcomes ^ ALL) + " ");
      }
    }
    return predicate.startsWith("!") ? predicate.substring(1) : "!" + predicate;
  }

  List<Edit> altered(Mutation.Action action) {
    switch (action) {
      case BOUNDARY:
        return otherRelations(EQUAL);
      case BELOW:
        return otherRelations(LOWER);
      case ABOVE:
        return otherRelations(HIGHER);
      case FLIP:
        return negations();
      default:
        List<Edit> edits = otherConnectives();
        edits.addAll(otherRelations(LOWER));
        edits.addAll(otherRelations(HIGHER));
        edits.addAll(negations());
        return edits;
    }
  }

  private List<Edit> otherRelations(int reversedOutcomes) {
    List<Edit> edits = new ArrayList<>();
    for (BinaryTree tree : line.all(BinaryTree.class)) {
      int outcomes = outcomesOf(tree);
      String other = outcomes > 0 ? RELATIONS.get(outcomes ^ reversedOutcomes) : "";
      boolean comparesWithNull = tree.getRightOperand().getKind() == Tree.Kind.NULL_LITERAL;
      if (!other.isEmpty() && !comparesWithNull) {
        edits.add(source.replaceBetween(tree.getLeftOperand(), tree.getRightOperand(), other));
      }
    }
    return edits;
  }

  private int outcomesOf(BinaryTree tree) {
    return RELATIONS.indexOf(source.between(tree.getLeftOperand(), tree.getRightOperand()));
  }

  private List<Edit> otherConnectives() {
    List<Edit> edits = new ArrayList<>();
    for (TreePath path : line.expressions) {
      if (isConnective(path.getLeaf())) {
        BinaryTree tree = (BinaryTree) path.getLeaf();
        String other = tree.getKind() == Tree.Kind.CONDITIONAL_AND ? "||" : "&&";
        edits.add(source.replaceBetween(tree.getLeftOperand(), tree.getRightOperand(), other));
      }
    }
    return edits;
  }

  private List<Edit> negations() {
    List<Edit> edits = new ArrayList<>();
    for (TreePath path : conditions()) {
      Tree tree = path.getLeaf();
      int outcomes = tree instanceof BinaryTree ? outcomesOf((BinaryTree) tree) : -1;
      if (outcomes > 0) {
        BinaryTree comparison = (BinaryTree) tree;
        edits.add(
            source.replaceBetween(
                comparison.getLeftOperand(),
                comparison.getRightOperand(),
                RELATIONS.get(outcomes ^ ALL)));
      } else if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
        edits.add(source.replace(tree, source.of(((UnaryTree) tree).getExpression())));
      } else if (!SourceText.nameOf(tree).isEmpty()) {
        edits.add(source.replace(tree, "!" + source.of(tree)));
      }
    }
    return edits;
  }

  /** Bytecode does not show if the condition must be true or false then, so both are offered. */
  List<Edit> withClause(String predicate) {
    List<Edit> edits = new ArrayList<>();
    for (TreePath path : conditions()) {
      edits.add(joined(path, "&&", opposite(predicate)));
      edits.add(joined(path, "||", predicate));
    }
    return edits;
  }

  /** A check for null or emptiness goes first, to protect the rest. */
  Edit joined(TreePath path, String connective, String clause) {
    Tree tree = path.getLeaf();
    Tree.Kind kind = connective.equals("&&") ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR;
    boolean needsParentheses =
        (tree.getKind() == Tree.Kind.CONDITIONAL_OR && kind != tree.getKind())
            || tree instanceof ConditionalExpressionTree;
    String own = needsParentheses ? "(" + source.of(tree) + ")" : source.of(tree);
    boolean protects = clause.endsWith("null") || clause.contains("isEmpty()");
    String both =
        protects ? clause + " " + connective + " " + own : own + " " + connective + " " + clause;
    boolean isInSameConnective = path.getParentPath().getLeaf().getKind() == kind;
    return isInSameConnective
        ? source.replace(tree, both)
        : source.replaceWithLowerPrecedence(path, both);
  }

  /** The expressions that are tested or returned as booleans. Each comes before its clauses. */
  List<TreePath> conditions() {
    List<TreePath> found = new ArrayList<>();
    for (TreePath path : line.expressions) {
      Tree tree = path.getLeaf();
      if (isCondition(path)
          && !(tree instanceof ParenthesizedTree || tree instanceof LiteralTree)) {
        found.add(path);
      }
    }
    return found;
  }

  private boolean isCondition(TreePath path) {
    Tree tree = path.getLeaf();
    Tree parent = path.getParentPath().getLeaf();
    if (isConnective(tree)
        || isConnective(parent)
        || (tree instanceof BinaryTree && outcomesOf((BinaryTree) tree) > 0)) {
      return true;
    }
    switch (parent.getKind()) {
      case IF:
      case WHILE_LOOP:
      case DO_WHILE_LOOP:
      case FOR_LOOP:
        return true;
      case PARENTHESIZED:
        return isCondition(path.getParentPath());
      case CONDITIONAL_EXPRESSION:
        return ((ConditionalExpressionTree) parent).getCondition().equals(tree);
      case RETURN:
        return returnsBoolean(path);
      default:
        return tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT;
    }
  }

  private static boolean returnsBoolean(TreePath path) {
    for (Tree tree : path) {
      if (tree instanceof MethodTree) {
        return String.valueOf(((MethodTree) tree).getReturnType()).equals("boolean");
      }
    }
    return false;
  }

  private static boolean isConnective(Tree tree) {
    return tree.getKind() == Tree.Kind.CONDITIONAL_AND
        || tree.getKind() == Tree.Kind.CONDITIONAL_OR;
  }
}
