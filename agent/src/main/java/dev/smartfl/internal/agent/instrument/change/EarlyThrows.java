package dev.smartfl.internal.agent.instrument.change;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.probe.Change;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Throws, before a line, the exception that the test expected in vain. */
final class EarlyThrows {
  private EarlyThrows() {}

  static void offer(Spot spot) {
    if (spot.allowsExit()) {
      AbstractInsnNode exception =
          new MethodInsnNode(
              Opcodes.INVOKESTATIC,
              Type.getInternalName(Change.class),
              "exception",
              "()Ljava/lang/Throwable;");
      spot.offerExit("", Code.of(exception, new InsnNode(Opcodes.ATHROW)));
    }
  }
}
