package dev.smartfl.internal.patch;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edits that use another variable, method or argument. */
final class Names {
  private final Line line;
  private final SourceText source;

  Names(Line line) {
    this.line = line;
    this.source = line.source;
  }

  List<Edit> otherVariable(String used, String other) {
    List<Edit> edits = new ArrayList<>();
    for (TreePath path : line.reading(used)) {
      Tree tree = path.getLeaf();
      boolean returnsConstant =
          path.getParentPath().getLeaf() instanceof ReturnTree && other.matches("[A-Z][A-Z0-9_]*");
      if (returnsConstant || isThereAlready(path, other)) {
        continue;
      }
      // It may be another field of the same object, or a variable in place of the whole.
      if (tree instanceof MemberSelectTree && !used.equals(other)) {
        edits.add(source.rename(tree, used, other));
      }
      edits.add(source.replace(tree, other));
    }
    return edits;
  }

  /**
   * Nobody writes {@code a = a}, {@code a == a} or {@code a.equals(a)}, which only disable code.
   */
  private boolean isThereAlready(TreePath operand, String name) {
    Tree parent = operand.getParentPath().getLeaf();
    List<Tree> beside = new ArrayList<>();
    if (parent instanceof AssignmentTree) {
      Tree target = ((AssignmentTree) parent).getVariable();
      boolean isFromLocal = target instanceof MemberSelectTree && isLocal(operand, name);
      String field = name.replace("this.", "");
      return source.of(target).equals(name)
          || (!isFromLocal && source.of(target).equals("this." + field));
    } else if (parent instanceof BinaryTree) {
      Collections.addAll(
          beside, ((BinaryTree) parent).getLeftOperand(), ((BinaryTree) parent).getRightOperand());
    } else if (parent instanceof MethodInvocationTree) {
      MethodInvocationTree call = (MethodInvocationTree) parent;
      beside.addAll(call.getArguments());
      if (call.getMethodSelect() instanceof MemberSelectTree) {
        beside.add(((MemberSelectTree) call.getMethodSelect()).getExpression());
      }
    } else if (parent instanceof MemberSelectTree) {
      Tree call = operand.getParentPath().getParentPath().getLeaf();
      if (call instanceof MethodInvocationTree
          && ((MethodInvocationTree) call).getMethodSelect().equals(parent)) {
        beside.addAll(((MethodInvocationTree) call).getArguments());
      }
    }
    return beside.stream().anyMatch(tree -> source.of(tree).equals(name));
  }

  private boolean isLocal(TreePath place, String name) {
    for (Tree around : place) {
      if (around instanceof MethodTree) {
        return source.all(VariableTree.class).stream()
            .anyMatch(
                local ->
                    local.getName().contentEquals(name)
                        && source.start(around) < source.start(local)
                        && source.end(local) < source.end(around));
      }
    }
    return false;
  }

  List<Edit> otherMethod(String used, String other) {
    List<Edit> edits = new ArrayList<>();
    for (TreePath path : line.reading(used + "()")) {
      edits.add(
          source.rename(((MethodInvocationTree) path.getLeaf()).getMethodSelect(), used, other));
    }
    return edits;
  }

  /** The operand is the index of the second of two to swap, or the argument to add. */
  List<Edit> otherArguments(String called, String how, String operand) {
    List<Edit> edits = new ArrayList<>();
    for (ExpressionTree call : line.all(ExpressionTree.class)) {
      List<? extends ExpressionTree> arguments = argumentsOf(call, called);
      if (arguments == null) {
        continue;
      }
      int count = arguments.size();
      int closing = source.end(call) - 1;
      if (how.equals("add")) {
        int at = count == 0 ? closing : source.end(arguments.get(count - 1));
        edits.add(new Edit(at, at, (count == 0 ? "" : ", ") + operand));
      } else if (count > 0 && how.equals("drop")) {
        Tree last = arguments.get(count - 1);
        int from = count == 1 ? source.start(last) : source.end(arguments.get(count - 2));
        edits.add(new Edit(from, source.end(last), ""));
      } else if (how.equals("swap") && count > Integer.parseInt(operand)) {
        Tree first = arguments.get(Integer.parseInt(operand) - 1);
        Tree second = arguments.get(Integer.parseInt(operand));
        String between = source.text.substring(source.end(first), source.start(second));
        edits.add(
            new Edit(
                source.start(first),
                source.end(second),
                source.of(second) + between + source.of(first)));
      }
    }
    return edits;
  }

  /** Returns null unless the tree calls that method or that class's constructor. */
  private static @Nullable List<? extends ExpressionTree> argumentsOf(Tree tree, String called) {
    if (tree instanceof NewClassTree) {
      NewClassTree creation = (NewClassTree) tree;
      Tree type = creation.getIdentifier();
      Tree raw =
          type instanceof ParameterizedTypeTree ? ((ParameterizedTypeTree) type).getType() : type;
      return SourceText.nameOf(raw).equals(called) ? creation.getArguments() : null;
    }
    boolean isCall = tree instanceof MethodInvocationTree && SourceText.nameOf(tree).equals(called);
    return isCall ? ((MethodInvocationTree) tree).getArguments() : null;
  }
}
