package dev.smartfl.internal.agent.instrument.bytecode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The instructions where control can arrive in a way that replay cannot predict. */
public final class JumpTargets {
  /** The instructions that follow a branch, a switch, a subroutine or a jump backwards. */
  public final Set<AbstractInsnNode> ofBranches = new HashSet<>();

  public final Set<AbstractInsnNode> ofExceptions = new HashSet<>();

  public JumpTargets(MethodNode method) {
    Set<AbstractInsnNode> passed = new HashSet<>();
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LabelNode) {
        passed.add(node);
      } else if (node.getOpcode() != Opcodes.GOTO || passed.contains(((JumpInsnNode) node).label)) {
        targetsOf(node).forEach(this::add);
        if (node instanceof JumpInsnNode && node.getOpcode() != Opcodes.GOTO) {
          add(node.getNext());
        }
      }
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      ofExceptions.add(Code.instructionAt(block.handler));
    }
  }

  private void add(AbstractInsnNode target) {
    ofBranches.add(Code.instructionAt(target));
  }

  /** Where an instruction may jump to. */
  public static List<LabelNode> targetsOf(AbstractInsnNode node) {
    if (node instanceof JumpInsnNode) {
      return Collections.singletonList(((JumpInsnNode) node).label);
    }
    if (node instanceof TableSwitchInsnNode) {
      return with(((TableSwitchInsnNode) node).dflt, ((TableSwitchInsnNode) node).labels);
    }
    return node instanceof LookupSwitchInsnNode
        ? with(((LookupSwitchInsnNode) node).dflt, ((LookupSwitchInsnNode) node).labels)
        : Collections.emptyList();
  }

  private static List<LabelNode> with(LabelNode fallback, List<LabelNode> cases) {
    List<LabelNode> targets = new ArrayList<>(cases);
    targets.add(fallback);
    return targets;
  }
}
