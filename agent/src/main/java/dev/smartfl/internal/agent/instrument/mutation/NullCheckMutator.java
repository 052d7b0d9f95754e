package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Gives 0, false or null where a member of null is used. The detail is the member. */
final class NullCheckMutator {
  private NullCheckMutator() {}

  static void offer(MutationPoint point) {
    AbstractInsnNode node = point.node;
    int opcode = node.getOpcode();
    if (!point.allowsReplacement()) {
      return;
    }
    if (opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE) {
      MethodInsnNode call = (MethodInsnNode) node;
      offer(point, call.name + "()", Code.declaredResult(node), Type.getArgumentTypes(call.desc));
    } else if (opcode == Opcodes.GETFIELD) {
      offer(point, ((FieldInsnNode) node).name, Code.declaredResult(node));
    } else if (opcode == Opcodes.ARRAYLENGTH) {
      offer(point, "length", Type.INT_TYPE);
    }
  }

  private static void offer(MutationPoint point, String member, Type result, Type... arguments) {
    int isSkipped = point.in.spareSlot(arguments.length);
    InsnList condition = point.in.storeOperands(arguments);
    condition.add(new InsnNode(Opcodes.DUP));
    condition.add(point.probe(member, "skipsNull", "(Ljava/lang/Object;I)Z"));
    condition.add(new VarInsnNode(Opcodes.ISTORE, isSkipped));
    for (int i = 0; i < arguments.length; i++) {
      condition.add(point.in.loadOperand(arguments, i));
    }
    condition.add(new VarInsnNode(Opcodes.ILOAD, isSkipped));

    InsnList instead = point.in.storeOperands(arguments);
    instead.add(Code.of(new InsnNode(Opcodes.POP), Code.zero(result)));
    point.replaceIf(condition, instead);
  }
}
