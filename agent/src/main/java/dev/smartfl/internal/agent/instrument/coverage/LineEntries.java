package dev.smartfl.internal.agent.instrument.coverage;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.JumpTargets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The instructions at which control can come to a line from another one. */
final class LineEntries {
  private static final int NO_LINE = -1;

  /** An instruction with its line. */
  static final class Entry {
    final AbstractInsnNode instruction;
    final int line;

    private Entry(AbstractInsnNode instruction, int line) {
      this.instruction = instruction;
      this.line = line;
    }
  }

  private final InsnList code;
  private final AbstractInsnNode[] nodes;

  /** The line of each node. This and {@link #entered} go by the node's index in the code. */
  private final int[] lines;

  private final BitSet entered = new BitSet();

  private LineEntries(InsnList code) {
    this.code = code;
    nodes = code.toArray();
    lines = new int[nodes.length];
  }

  /** A goto is an entry only on a line that has no other instruction, such as that of a break. */
  static List<Entry> of(MethodNode method) {
    LineEntries entries = new LineEntries(method.instructions);
    entries.findLines();
    entries.followControl();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      entries.reach(block.handler, NO_LINE);
    }
    return entries.list();
  }

  private void findLines() {
    BitSet linesWithWork = new BitSet();
    int line = NO_LINE;
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] instanceof LineNumberNode) {
        line = ((LineNumberNode) nodes[i]).line;
      } else if (line != NO_LINE && nodes[i].getOpcode() >= 0 && !isGoto(i)) {
        linesWithWork.set(line);
      }
      lines[i] = line;
    }
    // javac gives the jump that ends a block the line of its brace, as in "} else if (...) {".
    for (int i = 0; i < nodes.length; i++) {
      if (lines[i] != NO_LINE && isGoto(i) && linesWithWork.get(lines[i])) {
        lines[i] = NO_LINE;
      }
    }
  }

  private boolean isGoto(int index) {
    return nodes[index].getOpcode() == Opcodes.GOTO;
  }

  private void followControl() {
    int before = NO_LINE;
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i].getOpcode() >= 0) {
        reach(i, before);
        before = lines[i];
        for (LabelNode target : JumpTargets.targetsOf(nodes[i])) {
          reach(target, before);
        }
      }
    }
  }

  private void reach(LabelNode target, int from) {
    AbstractInsnNode instruction = Code.instructionAt(target);
    if (instruction != null) {
      reach(code.indexOf(instruction), from);
    }
  }

  private void reach(int index, int from) {
    if (lines[index] != NO_LINE && lines[index] != from) {
      entered.set(index);
    }
  }

  private List<Entry> list() {
    List<Entry> entries = new ArrayList<>();
    for (int i = entered.nextSetBit(0); i >= 0; i = entered.nextSetBit(i + 1)) {
      entries.add(new Entry(nodes[i], lines[i]));
    }
    return entries;
  }
}
