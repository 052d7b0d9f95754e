package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Returns before a line, as a missing guard clause would. */
final class EarlyReturnMutator {
  private EarlyReturnMutator() {}

  static void offer(MutationPoint point) {
    if (!point.allowsExit() || point.node.getOpcode() == Opcodes.RETURN) {
      return;
    }
    Type result = Type.getReturnType(point.in.method.desc);
    for (Map.Entry<String, AbstractInsnNode> value : plausibleResults(result, point).entrySet()) {
      point.offerExit(
          value.getKey(),
          Code.of(value.getValue(), new InsnNode(result.getOpcode(Opcodes.IRETURN))));
    }
  }

  /** The values that a guard clause is likely to return, each under its spelling in source code. */
  private static Map<String, AbstractInsnNode> plausibleResults(Type result, MutationPoint point) {
    Map<String, AbstractInsnNode> values = new LinkedHashMap<>();
    int sort = result.getSort();
    if (sort == Type.VOID) {
      values.put("", new InsnNode(Opcodes.NOP));
    } else if (sort == Type.BOOLEAN) {
      values.put("false", Code.push(0));
      values.put("true", Code.push(1));
    } else if (sort <= Type.DOUBLE) {
      values.put("0", Code.zero(result));
    } else {
      values.put("null", new InsnNode(Opcodes.ACONST_NULL));
      boolean isStatic = (point.in.method.access & Opcodes.ACC_STATIC) != 0;
      int slot = isStatic || result.getInternalName().equals(point.in.type.name) ? 0 : 1;
      if (point.in.states.localHolds(point.node, slot, result)) {
        values.put(point.nameOfLocal(slot), new VarInsnNode(Opcodes.ALOAD, slot));
      }
    }
    if (sort == Type.INT) {
      values.put("-1", Code.push(-1));
    }
    return values;
  }
}
