package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;

/** Inverts a conditional jump or a boolean. */
final class BranchMutator {
  private BranchMutator() {}

  static void offer(MutationPoint point) {
    ResultMutator.offerOf(point, Type.BOOLEAN_TYPE);
    AbstractInsnNode node = point.node;
    int opcode = node.getOpcode();
    if (!(node instanceof JumpInsnNode) || opcode == Opcodes.GOTO || opcode == Opcodes.JSR) {
      return;
    }
    InsnList code = new InsnList();
    int relation;
    if (opcode <= Opcodes.IFLE) {
      code.add(Code.push(0));
      relation = opcode - Opcodes.IFEQ;
    } else if (opcode >= Opcodes.IFNULL) {
      code.add(new InsnNode(Opcodes.ACONST_NULL));
      relation = opcode - Opcodes.IFNULL;
    } else {
      // The opcodes list the relations in the order of ActiveMutation's constants, for ints and
      // then for references.
      relation = (opcode - Opcodes.IF_ICMPEQ) % 6;
    }
    String operands = opcode <= Opcodes.IF_ICMPLE ? "II" : "Ljava/lang/Object;Ljava/lang/Object;";
    code.add(Code.push(relation));
    code.add(point.probe("", "branch", "(" + operands + "II)Z"));
    point.in.method.instructions.insertBefore(node, code);
    ((JumpInsnNode) node).setOpcode(Opcodes.IFNE);
  }
}
