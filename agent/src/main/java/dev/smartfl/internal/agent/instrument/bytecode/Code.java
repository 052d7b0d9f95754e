package dev.smartfl.internal.agent.instrument.bytecode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Edits of bytecode that several kinds of probe need. Each keeps the method's frames valid. */
public final class Code {
  private Code() {}

  /** The method's distinct line numbers, ascending. */
  public static int[] lines(MethodNode method) {
    BitSet seen = new BitSet();
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode) {
        seen.set(((LineNumberNode) node).line);
      }
    }
    int[] lines = new int[seen.cardinality()];
    for (int i = 0, line = -1; i < lines.length; i++) {
      line = seen.nextSetBit(line + 1);
      lines[i] = line;
    }
    return lines;
  }

  /** Adds a local after all others, so that their slots and error messages stay the same. */
  public static int addLocal(MethodNode method, String type) {
    int slot = method.maxLocals++;
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof FrameNode) {
        FrameNode frame = (FrameNode) node;
        frame.local = withLocal(frame.local, slot, type);
      }
    }
    return slot;
  }

  public static List<Object> withLocal(List<Object> locals, int slot, String type) {
    List<Object> extended = new ArrayList<>(locals);
    int used = 0;
    for (Object local : locals) {
      used += Opcodes.LONG.equals(local) || Opcodes.DOUBLE.equals(local) ? 2 : 1;
    }
    extended.addAll(Collections.nCopies(slot - used, Opcodes.TOP));
    extended.add(type);
    return extended;
  }

  /** The first real instruction at or after a node, or null at the method's end. */
  public static @Nullable AbstractInsnNode instructionAt(AbstractInsnNode node) {
    AbstractInsnNode next = node;
    while (next != null && next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next;
  }

  /** Inserts code that runs however the instruction is reached. */
  public static void insertBefore(MethodNode method, AbstractInsnNode instruction, InsnList code) {
    if (instruction.getOpcode() == Opcodes.NEW) {
      code.add(relabel(method, instruction));
    }
    method.instructions.insertBefore(instruction, code);
  }

  /** Starts a method, whose frames are not expanded, with an early way out. */
  public static void leaveAtEntryIf(
      ClassNode type, MethodNode method, InsnList condition, InsnList exit) {
    LabelNode onward = new LabelNode();
    condition.add(new JumpInsnNode(Opcodes.IFEQ, onward));
    condition.add(exit);
    condition.add(onward);
    if ((type.version & 0xFFFF) >= Opcodes.V1_6) {
      condition.add(new FrameNode(Opcodes.F_SAME, 0, null, 0, null));
    }
    // The nop keeps that frame from sharing an offset with another.
    condition.add(new InsnNode(Opcodes.NOP));
    method.instructions.insert(condition);
  }

  /** A frame names an uninitialised object by the label of its {@code new} (JVMS 4.7.4). */
  private static LabelNode relabel(MethodNode method, AbstractInsnNode allocation) {
    LabelNode moved = new LabelNode();
    for (AbstractInsnNode before = allocation.getPrevious();
        before != null && before.getOpcode() < 0;
        before = before.getPrevious()) {
      if (before instanceof LabelNode) {
        for (AbstractInsnNode node : method.instructions) {
          if (node instanceof FrameNode) {
            Collections.replaceAll(((FrameNode) node).local, before, moved);
            Collections.replaceAll(((FrameNode) node).stack, before, moved);
          }
        }
      }
    }
    return moved;
  }

  /** The type that a call or a field read gives; void for any other instruction. */
  public static Type declaredResult(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode) {
      return Type.getReturnType(((MethodInsnNode) instruction).desc);
    }
    if (instruction instanceof InvokeDynamicInsnNode) {
      return Type.getReturnType(((InvokeDynamicInsnNode) instruction).desc);
    }
    int opcode = instruction.getOpcode();
    return opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC
        ? Type.getType(((FieldInsnNode) instruction).desc)
        : Type.VOID_TYPE;
  }

  public static AbstractInsnNode push(int value) {
    if (value >= -1 && value <= 5) {
      return new InsnNode(Opcodes.ICONST_0 + value);
    }
    if (value == (byte) value) {
      return new IntInsnNode(Opcodes.BIPUSH, value);
    }
    return value == (short) value ? new IntInsnNode(Opcodes.SIPUSH, value) : new LdcInsnNode(value);
  }

  /** Pushes 0, false or null, or nothing for void. */
  public static AbstractInsnNode zero(Type type) {
    int[] wider = {Opcodes.FCONST_0, Opcodes.LCONST_0, Opcodes.DCONST_0};
    int sort = type.getSort();
    if (sort <= Type.INT) {
      return new InsnNode(sort == Type.VOID ? Opcodes.NOP : Opcodes.ICONST_0);
    }
    return new InsnNode(sort <= Type.DOUBLE ? wider[sort - Type.FLOAT] : Opcodes.ACONST_NULL);
  }

  /** Drops operands of these sizes, the top one first. */
  public static InsnList pops(int... sizes) {
    InsnList code = new InsnList();
    for (int size : sizes) {
      code.add(new InsnNode(size == 2 ? Opcodes.POP2 : Opcodes.POP));
    }
    return code;
  }

  public static InsnList of(AbstractInsnNode... nodes) {
    InsnList list = new InsnList();
    for (AbstractInsnNode node : nodes) {
      list.add(node);
    }
    return list;
  }
}
