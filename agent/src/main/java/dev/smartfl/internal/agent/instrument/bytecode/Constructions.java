package dev.smartfl.internal.agent.instrument.bytecode;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds where objects become usable: no probe may see one before its constructor has run. */
public final class Constructions {
  /** Constructor calls that leave the new object on top of the stack. */
  public final Set<AbstractInsnNode> leavingObject = new HashSet<>();

  /** A constructor's calls to {@code super(...)} or {@code this(...)}. */
  public final Set<AbstractInsnNode> initialisingThis = new HashSet<>();

  /** The last node at which {@code this} can be uninitialised. Only a constructor has one. */
  public @Nullable AbstractInsnNode lastUninitialised;

  public Constructions(MethodNode method) {
    Deque<AbstractInsnNode> allocations = new ArrayDeque<>();
    for (AbstractInsnNode node : method.instructions) {
      if (node.getOpcode() == Opcodes.NEW) {
        allocations.push(node);
      } else if (node instanceof FrameNode
          && ((FrameNode) node).local.contains(Opcodes.UNINITIALIZED_THIS)) {
        lastUninitialised = node;
      } else if (node instanceof MethodInsnNode && ((MethodInsnNode) node).name.equals("<init>")) {
        if (!allocations.isEmpty()) {
          AbstractInsnNode afterNew = Code.instructionAt(allocations.pop().getNext());
          if (afterNew != null && afterNew.getOpcode() == Opcodes.DUP) {
            leavingObject.add(node);
          }
        } else if (method.name.equals("<init>")) {
          initialisingThis.add(node);
          lastUninitialised = node;
        }
      }
    }
  }
}
