package dev.smartfl.internal.agent.instrument.change;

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
final class NullGuards {
  private NullGuards() {}

  static void offer(Spot spot) {
    AbstractInsnNode node = spot.node;
    int opcode = node.getOpcode();
    if (!spot.allowsReplacement()) {
      return;
    }
    if (opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE) {
      MethodInsnNode call = (MethodInsnNode) node;
      offer(spot, call.name + "()", Code.declaredResult(node), Type.getArgumentTypes(call.desc));
    } else if (opcode == Opcodes.GETFIELD) {
      offer(spot, ((FieldInsnNode) node).name, Code.declaredResult(node));
    } else if (opcode == Opcodes.ARRAYLENGTH) {
      offer(spot, "length", Type.INT_TYPE);
    }
  }

  private static void offer(Spot spot, String member, Type result, Type... arguments) {
    int verdict = spot.in.spareSlot(arguments.length);
    InsnList condition = spot.in.putAside(arguments);
    condition.add(new InsnNode(Opcodes.DUP));
    condition.add(spot.probe(member, "guards", "(Ljava/lang/Object;I)Z"));
    condition.add(new VarInsnNode(Opcodes.ISTORE, verdict));
    for (int i = 0; i < arguments.length; i++) {
      condition.add(spot.in.takeBack(arguments, i));
    }
    condition.add(new VarInsnNode(Opcodes.ILOAD, verdict));

    InsnList instead = spot.in.putAside(arguments);
    instead.add(Code.of(new InsnNode(Opcodes.POP), Code.zero(result)));
    spot.replaceIf(condition, instead);
  }
}
