package dev.smartfl.internal.agent.instrument.bytecode;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Edits a method's exception table. */
public final class Handlers {
  private Handlers() {}

  /**
   * Lets a {@code finally} or {@code synchronized} handler run even if its probe overflows the
   * stack. Otherwise it would leave its monitor locked or, as javac lets it cover itself, loop.
   */
  public static void shield(MethodNode method, LabelNode probeStart, LabelNode probeEnd) {
    if (!catchesAnything(method, Code.instructionAt(probeStart))) {
      return;
    }
    // HotSpot does not compile a handler that control can also fall into, hence the detour.
    LabelNode overflowed = new LabelNode();
    LabelNode body = new LabelNode();
    InsnList code = Code.of(new JumpInsnNode(Opcodes.GOTO, body), overflowed);
    code.add(frameAt(probeStart));
    code.add(Code.of(new InsnNode(Opcodes.NOP), body));
    code.add(frameAt(probeStart));
    method.instructions.insert(probeEnd, code);
    method.tryCatchBlocks.add(0, new TryCatchBlockNode(probeStart, probeEnd, overflowed, null));
  }

  private static boolean catchesAnything(MethodNode method, @Nullable AbstractInsnNode handler) {
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (block.type == null && Code.instructionAt(block.handler) == handler) {
        return true;
      }
    }
    return false;
  }

  /** A copy of the frame at a label, or nothing in a class without frames. */
  private static InsnList frameAt(LabelNode label) {
    for (AbstractInsnNode node = label;
        node != null && node.getOpcode() < 0;
        node = node.getPrevious()) {
      if (node instanceof FrameNode) {
        Object[] locals = ((FrameNode) node).local.toArray();
        Object[] stack = ((FrameNode) node).stack.toArray();
        return Code.of(new FrameNode(Opcodes.F_NEW, locals.length, locals, stack.length, stack));
      }
    }
    return new InsnList();
  }
}
