package dev.smartfl.internal.agent.instrument.trace;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.LocalVariables;
import dev.smartfl.internal.agent.probe.trace.Frame;
import dev.smartfl.internal.agent.probe.trace.Samples;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Shows {@link Samples} the numbers that a method is given, reads and stores. */
final class SampleProbes {
  /** In the order of the opcodes that load and store them. */
  private static final Type[] ELEMENTS = {
    Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE,
    Type.VOID_TYPE, Type.BYTE_TYPE, Type.CHAR_TYPE, Type.SHORT_TYPE
  };

  private final MethodNode method;
  private final LocalVariables variables;
  private final int frameSlot;
  private final boolean isWanted;

  SampleProbes(MethodNode method, int frameSlot, boolean recordsValues) {
    this.method = method;
    this.variables = new LocalVariables(method);
    this.frameSlot = frameSlot;
    // Tables make static initialisers long, and probes could push them past the JVM's limit.
    isWanted = recordsValues && !method.name.equals("<clinit>");
  }

  InsnList ofLocal(Type type, int slot, int place) {
    return sample(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot), type, place);
  }

  void watch(AbstractInsnNode instruction, int position) {
    InsnList code = method.instructions;
    if (instruction instanceof IincInsnNode) {
      int slot = ((IincInsnNode) instruction).var;
      code.insert(instruction, ofLocal(Type.INT_TYPE, slot, position));
    }
    code.insertBefore(instruction, ofTop(stored(instruction), position));
    code.insert(instruction, ofTop(produced(instruction), position));
  }

  private Type stored(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.DSTORE) {
      Type declared = variables.typeStoredBy((VarInsnNode) instruction);
      return declared.getOpcode(Opcodes.ISTORE) == opcode
          ? declared
          : ELEMENTS[opcode - Opcodes.ISTORE];
    }
    if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return ELEMENTS[opcode - Opcodes.IASTORE];
    }
    boolean isField = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
    return isField ? Type.getType(((FieldInsnNode) instruction).desc) : Type.VOID_TYPE;
  }

  private static Type produced(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      return ELEMENTS[opcode - Opcodes.IALOAD];
    }
    return opcode == Opcodes.ARRAYLENGTH ? Type.INT_TYPE : Code.declaredResult(instruction);
  }

  private InsnList ofTop(Type type, int place) {
    return sample(new InsnNode(type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP), type, place);
  }

  private InsnList sample(AbstractInsnNode copy, Type type, int place) {
    if (!isWanted || type.getSort() == Type.VOID || type.getSort() >= Type.ARRAY) {
      return new InsnList();
    }
    boolean isSmall = type.getSort() == Type.BYTE || type.getSort() == Type.SHORT;
    String descriptor =
        "(" + (isSmall ? Type.INT_TYPE : type) + Type.getDescriptor(Frame.class) + "I)V";
    return Code.of(
        copy,
        new VarInsnNode(Opcodes.ALOAD, frameSlot),
        Code.push(place),
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, Type.getInternalName(Samples.class), "of", descriptor));
  }
}
