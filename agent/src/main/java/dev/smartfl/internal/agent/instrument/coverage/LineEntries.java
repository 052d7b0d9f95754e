package dev.smartfl.internal.agent.instrument.coverage;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.JumpTargets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The instructions at which control can come to a line from another one. */
final class LineEntries {
  private LineEntries() {}

  /** Each with its line. A jump is one only on a line that has nothing else, as that of a break. */
  static Map<AbstractInsnNode, Integer> of(MethodNode method) {
    Map<AbstractInsnNode, Integer> lineOf = new HashMap<>();
    BitSet linesWithWork = new BitSet();
    int line = -1;
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode) {
        line = ((LineNumberNode) node).line;
      } else if (node.getOpcode() >= 0 && line >= 0) {
        lineOf.put(node, line);
        if (node.getOpcode() != Opcodes.GOTO) {
          linesWithWork.set(line);
        }
      }
    }
    // javac gives the jump that ends a block the line of its brace, as in "} else if (...) {".
    lineOf
        .entrySet()
        .removeIf(
            entry ->
                entry.getKey().getOpcode() == Opcodes.GOTO && linesWithWork.get(entry.getValue()));

    Map<AbstractInsnNode, Integer> entries = new HashMap<>();
    Integer before = null;
    for (AbstractInsnNode node : method.instructions) {
      if (node.getOpcode() >= 0) {
        addIfEntered(node, before, lineOf, entries);
        before = lineOf.get(node);
        for (LabelNode target : JumpTargets.targetsOf(node)) {
          addIfEntered(Code.instructionAt(target), before, lineOf, entries);
        }
      }
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      addIfEntered(Code.instructionAt(block.handler), null, lineOf, entries);
    }
    return entries;
  }

  private static void addIfEntered(
      AbstractInsnNode instruction,
      Integer from,
      Map<AbstractInsnNode, Integer> lineOf,
      Map<AbstractInsnNode, Integer> entries) {
    Integer line = lineOf.get(instruction);
    if (line != null && !line.equals(from)) {
      entries.put(instruction, line);
    }
  }
}
