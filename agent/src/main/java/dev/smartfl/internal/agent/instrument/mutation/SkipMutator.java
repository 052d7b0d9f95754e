package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Leaves out a call or a store. */
final class SkipMutator {
  private SkipMutator() {}

  static void offer(MutationPoint point) {
    InsnList instead = point.allowsReplacement() ? insteadOf(point) : null;
    if (instead != null) {
      point.offerReplacement(skipped(point), instead);
    }
  }

  /** Returns a text such as {@code add()} for a call, or {@code total=} for a store. */
  private static String skipped(MutationPoint point) {
    AbstractInsnNode node = point.node;
    if (node instanceof MethodInsnNode) {
      return ((MethodInsnNode) node).name + "()";
    }
    if (node instanceof FieldInsnNode) {
      return ((FieldInsnNode) node).name + "=";
    }
    if (node instanceof IincInsnNode) {
      return point.nameOfLocal(((IincInsnNode) node).var) + "=";
    }
    return node instanceof VarInsnNode ? point.nameOfLocal(((VarInsnNode) node).var) + "=" : "=";
  }

  /** Returns code that leaves the stack as the instruction would, but has no other effect. */
  private static @Nullable InsnList insteadOf(MutationPoint point) {
    AbstractInsnNode node = point.node;
    int opcode = node.getOpcode();
    if (opcode == Opcodes.IINC) {
      return new InsnList();
    }
    if (opcode >= Opcodes.ISTORE
        && opcode <= Opcodes.ASTORE
        && point.in.states.keepsLocals((VarInsnNode) node)) {
      return Code.pops(opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE ? 2 : 1);
    }
    if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return Code.pops(opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE ? 2 : 1, 1, 1);
    }
    if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
      int size = Type.getType(((FieldInsnNode) node).desc).getSize();
      return opcode == Opcodes.PUTFIELD ? Code.pops(size, 1) : Code.pops(size);
    }
    return node instanceof MethodInsnNode
        ? insteadOfCall((MethodInsnNode) node, point.nextOpcode() == Opcodes.POP)
        : null;
  }

  private static @Nullable InsnList insteadOfCall(MethodInsnNode call, boolean isDropped) {
    List<Type> operands = new ArrayList<>();
    if (call.getOpcode() != Opcodes.INVOKESTATIC) {
      operands.add(Type.getObjectType(call.owner));
    }
    for (Type argument : Type.getArgumentTypes(call.desc)) {
      operands.add(argument);
    }
    Type result = Type.getReturnType(call.desc);
    // A call such as trim() or abs() is skipped by passing its first operand on.
    boolean passesFirstOn = !operands.isEmpty() && operands.get(0).equals(result);
    if (call.name.equals("<init>") || !(passesFirstOn || isDropped || result.getSize() == 0)) {
      return null;
    }
    InsnList code = new InsnList();
    for (int i = operands.size() - 1; i >= (passesFirstOn ? 1 : 0); i--) {
      code.add(Code.pops(operands.get(i).getSize()));
    }
    if (isDropped && !passesFirstOn && result.getSize() == 1) {
      code.add(Code.zero(result));
    }
    return code;
  }
}
