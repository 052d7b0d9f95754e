package dev.smartfl.internal.agent.instrument.change;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.JumpTargets;
import dev.smartfl.internal.agent.journal.Words;
import dev.smartfl.internal.agent.probe.Change;
import dev.smartfl.internal.agent.probe.Steps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Rewrites chosen lines so that {@link Change} can alter a branch or a value, or divert control.
 */
public final class ChangeSites {

  private static final Pattern UNSAFE_IN_DETAIL = Pattern.compile("[\\s,\\p{Cntrl}]");

  /** For each site, the number that the driver gave its line, its kind, and a detail. */
  public final List<String> descriptions = new ArrayList<>();

  /** Takes the driver's numbers for the class's chosen lines, by line number. */
  public byte[] insert(byte[] original, Map<Integer, Integer> chosenLines) {
    ClassReader reader = new ClassReader(original);
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.EXPAND_FRAMES);
    for (MethodNode method : type.methods) {
      // The lines of advice that AspectJ has copied here are those of another file.
      if (method.instructions.size() > 0 && !method.name.endsWith("$advice")) {
        insert(type, method, chosenLines);
      }
    }
    ClassWriter writer = new ClassWriter(reader, 0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private void insert(ClassNode type, MethodNode method, Map<Integer, Integer> chosenLines) {
    JumpTargets targets = new JumpTargets(method);
    ChangedMethod changed = new ChangedMethod(type, method);
    Set<AbstractInsnNode> catchBlocks = new HashSet<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      // A finally block can cover itself, so a step that threw there would loop.
      if (block.type != null) {
        catchBlocks.add(Code.instructionAt(block.handler));
      }
    }
    Integer line = null;
    boolean startsLine = false;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof LineNumberNode) {
        line = chosenLines.get(((LineNumberNode) node).line);
        startsLine = true;
      } else if (node.getOpcode() >= 0) {
        if (targets.ofBranches.contains(node) || catchBlocks.contains(node)) {
          Code.insertBefore(method, node, Code.of(step()));
        }
        if (line != null) {
          int chosen = line;
          for (ChangeKind kind : ChangeKind.values()) {
            kind.offers.accept(
                new Spot(changed, node, startsLine, detail -> newSite(chosen, kind, detail)));
          }
        }
        startsLine = false;
      }
    }
    method.instructions.insert(step());
    method.maxStack += 4;
  }

  private static AbstractInsnNode step() {
    return new MethodInsnNode(
        Opcodes.INVOKESTATIC, Type.getInternalName(Steps.class), "take", "()V");
  }

  private int newSite(int line, ChangeKind kind, String detail) {
    String name = Words.of(kind);
    descriptions.add(line + "," + name + "," + UNSAFE_IN_DETAIL.matcher(detail).replaceAll("_"));
    return descriptions.size() - 1;
  }
}
