package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.probe.mutation.ActiveMutation;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Throws, before a line, the exception that the test expected and did not get. */
final class EarlyThrowMutator {
  private EarlyThrowMutator() {}

  static void offer(MutationPoint point) {
    if (point.allowsExit()) {
      AbstractInsnNode exception =
          new MethodInsnNode(
              Opcodes.INVOKESTATIC,
              Type.getInternalName(ActiveMutation.class),
              "exception",
              "()Ljava/lang/Throwable;");
      point.offerExit("", Code.of(exception, new InsnNode(Opcodes.ATHROW)));
    }
  }
}
