package dev.smartfl.internal.agent.instrument;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Edits a method's exception table. */
final class Handlers {
  private Handlers() {}

  /**
   * Takes a handler's probe out of that handler's own ranges. javac lets {@code finally} and {@code
   * synchronized} handlers cover themselves, so a probe that overflowed the stack would loop.
   */
  static void uncover(MethodNode method, LabelNode probeStart, LabelNode probeEnd) {
    InsnList code = method.instructions;
    List<TryCatchBlockNode> blocks = new ArrayList<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      boolean coversOwnProbe =
          Code.instructionAt(block.handler) == Code.instructionAt(probeStart)
              && code.indexOf(block.start) < code.indexOf(probeStart)
              && code.indexOf(probeEnd) < code.indexOf(block.end);
      if (coversOwnProbe) {
        addUnlessEmpty(blocks, block.start, probeStart, block);
        addUnlessEmpty(blocks, probeEnd, block.end, block);
      } else {
        blocks.add(block);
      }
    }
    method.tryCatchBlocks = blocks;
  }

  private static void addUnlessEmpty(
      List<TryCatchBlockNode> blocks, LabelNode start, LabelNode end, TryCatchBlockNode whole) {
    if (Code.instructionAt(start) != Code.instructionAt(end)) {
      blocks.add(new TryCatchBlockNode(start, end, whole.handler, whole.type));
    }
  }
}
