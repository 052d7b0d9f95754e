package dev.smartfl.internal.agent.instrument.change;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.LocalVariables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Puts what a programmer may have meant in place of a variable or an operator. */
final class Swaps {
  private static final int MAX_VARIABLES = 3;
  private static final String OPERATORS = "+-*/";

  private Swaps() {}

  static void offer(Spot spot) {
    if (spot.allowsReplacement()) {
      substitutes(spot.node, spot.in.variables, spot.in.states)
          .forEach((label, other) -> spot.offerReplacement(label, Code.of(other)));
    }
  }

  /** Each instruction that could stand in, under a label such as {@code total>net}. */
  private static Map<String, AbstractInsnNode> substitutes(
      AbstractInsnNode node, LocalVariables variables, TypeStates states) {
    Map<String, AbstractInsnNode> found = new LinkedHashMap<>();
    int opcode = node.getOpcode();
    if (opcode >= Opcodes.IADD && opcode <= Opcodes.DDIV) {
      int operator = (opcode - Opcodes.IADD) / 4;
      int inverse = operator ^ 1;
      found.put(
          OPERATORS.charAt(operator) + ">" + OPERATORS.charAt(inverse),
          new InsnNode(opcode + 4 * (inverse - operator)));
    } else if (opcode == Opcodes.IINC) {
      IincInsnNode increment = (IincInsnNode) node;
      found.put(
          increment.incr > 0 ? "+>-" : "->+",
          new IincInsnNode(increment.var, (short) -increment.incr));
    } else if (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD) {
      LocalVariableNode used = variables.usedBy(node, ((VarInsnNode) node).var);
      for (LocalVariableNode other : alike(used, node, variables, states)) {
        found.put(used.name + ">" + other.name, new VarInsnNode(opcode, other.index));
      }
    }
    return found;
  }

  /** Variables declared close together are the ones that get mixed up. */
  private static List<LocalVariableNode> alike(
      LocalVariableNode used, AbstractInsnNode load, LocalVariables variables, TypeStates states) {
    List<LocalVariableNode> found = new ArrayList<>();
    if (used == null || used.name.equals("this")) {
      return found;
    }
    for (LocalVariableNode other : variables.inScopeAt(load)) {
      if (other.index != used.index
          && other.desc.equals(used.desc)
          && states.holdTheSameType(load, used.index, other.index)) {
        found.add(other);
      }
    }
    found.sort(Comparator.comparingInt(other -> Math.abs(other.index - used.index)));
    return found.subList(0, Math.min(found.size(), MAX_VARIABLES));
  }
}
