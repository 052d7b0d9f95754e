package dev.smartfl.internal.agent.instrument;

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
final class Landings {
  /** After a branch, a switch, a subroutine or a jump backwards. */
  final Set<AbstractInsnNode> ofBranches = new HashSet<>();

  final Set<AbstractInsnNode> ofExceptions = new HashSet<>();

  Landings(MethodNode method) {
    Set<AbstractInsnNode> passed = new HashSet<>();
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LabelNode) {
        passed.add(node);
      } else if (node instanceof JumpInsnNode) {
        LabelNode target = ((JumpInsnNode) node).label;
        if (node.getOpcode() != Opcodes.GOTO) {
          add(target);
          add(node.getNext());
        } else if (passed.contains(target)) {
          add(target);
        }
      } else if (node instanceof TableSwitchInsnNode) {
        addAll(((TableSwitchInsnNode) node).dflt, ((TableSwitchInsnNode) node).labels);
      } else if (node instanceof LookupSwitchInsnNode) {
        addAll(((LookupSwitchInsnNode) node).dflt, ((LookupSwitchInsnNode) node).labels);
      }
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      ofExceptions.add(Code.instructionAt(block.handler));
    }
  }

  private void add(AbstractInsnNode target) {
    ofBranches.add(Code.instructionAt(target));
  }

  private void addAll(LabelNode fallback, List<LabelNode> cases) {
    add(fallback);
    for (LabelNode target : cases) {
      add(target);
    }
  }
}
