package dev.smartfl.internal.agent.instrument.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The variables that a method declares, if it was compiled with them, before any probe is added.
 */
public final class LocalVariables {
  private final List<LocalVariableNode> declared = new ArrayList<>();
  private final Map<AbstractInsnNode, Integer> positions = new HashMap<>();

  public LocalVariables(MethodNode method) {
    if (method.localVariables != null) {
      declared.addAll(method.localVariables);
    }
    int position = 0;
    for (AbstractInsnNode node : method.instructions) {
      positions.put(node, position);
      position += node.getOpcode() >= 0 ? 1 : 0;
    }
  }

  private int positionOf(AbstractInsnNode node) {
    return requireNonNull(positions.get(node));
  }

  public List<LocalVariableNode> inScopeAt(AbstractInsnNode instruction) {
    return inScopeAt(positionOf(instruction));
  }

  private List<LocalVariableNode> inScopeAt(int position) {
    List<LocalVariableNode> found = new ArrayList<>();
    for (LocalVariableNode variable : declared) {
      if (positionOf(variable.start) <= position && position < positionOf(variable.end)) {
        found.add(variable);
      }
    }
    return found;
  }

  /**
   * The variable in a slot, if one is declared. A scope starts just after the variable's first
   * store, so the next instruction counts too.
   */
  public @Nullable LocalVariableNode usedBy(AbstractInsnNode instruction, int slot) {
    for (int ahead = 0; ahead <= 1; ahead++) {
      for (LocalVariableNode variable : inScopeAt(positionOf(instruction) + ahead)) {
        if (variable.index == slot) {
          return variable;
        }
      }
    }
    return null;
  }

  /** The declared type of the variable that a store writes, or Object if none is declared. */
  public Type typeStoredBy(VarInsnNode store) {
    LocalVariableNode variable = usedBy(store, store.var);
    return variable == null ? Type.getType(Object.class) : Type.getType(variable.desc);
  }
}
