package dev.smartfl.internal.agent.instrument.trace;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.probe.trace.Frame;
import dev.smartfl.internal.agent.probe.trace.UnusualValues;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Shows {@link UnusualValues} the parameters, results, field reads and risky arithmetic. */
final class UnusualValueProbes {
  private static final String VALUES = Type.getInternalName(UnusualValues.class);
  private static final String FRAME_TYPE = Type.getDescriptor(Frame.class);

  private UnusualValueProbes() {}

  static InsnList ofParameter(Type type, int slot, int frameSlot) {
    if (!isNumber(type)) {
      return new InsnList();
    }
    InsnList code = Code.of(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
    code.add(classify(type, frameSlot, ~slot));
    return code;
  }

  static void watch(MethodNode method, AbstractInsnNode instruction, int frameSlot, int position) {
    InsnList code = method.instructions;
    switch (instruction.getOpcode()) {
      case Opcodes.IADD:
        code.insertBefore(instruction, ofTwoSlots("sum", "II", frameSlot, position));
        break;
      case Opcodes.ISUB:
        code.insertBefore(instruction, ofTwoSlots("difference", "II", frameSlot, position));
        break;
      case Opcodes.IMUL:
        code.insertBefore(instruction, ofTwoSlots("product", "II", frameSlot, position));
        break;
      case Opcodes.ISHL:
        code.insertBefore(instruction, ofTwoSlots("shift", "II", frameSlot, position));
        break;
      case Opcodes.L2I:
        code.insertBefore(instruction, ofTwoSlots("narrowed", "J", frameSlot, position));
        break;
      case Opcodes.DMUL:
      case Opcodes.DDIV:
        code.insert(instruction, ofTwoSlots("finite", "D", frameSlot, position));
        break;
      default:
        Type type = Code.declaredResult(instruction);
        if (isNumber(type) && instruction.getOpcode() != Opcodes.GETSTATIC) {
          InsnList probe = Code.of(new InsnNode(type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP));
          probe.add(classify(type, frameSlot, position));
          code.insert(instruction, probe);
        }
    }
  }

  private static boolean isNumber(Type type) {
    return type.getSort() >= Type.BYTE && type.getSort() <= Type.DOUBLE;
  }

  private static InsnList classify(Type type, int frameSlot, int place) {
    boolean isReal = type.getSort() == Type.FLOAT || type.getSort() == Type.DOUBLE;
    InsnList code = new InsnList();
    if (type.getSize() == 1) {
      code.add(new InsnNode(isReal ? Opcodes.F2D : Opcodes.I2L));
    }
    code.add(isReal ? call("real", "D", frameSlot, place) : call("whole", "J", frameSlot, place));
    return code;
  }

  private static InsnList ofTwoSlots(String name, String operands, int frameSlot, int place) {
    InsnList code = Code.of(new InsnNode(Opcodes.DUP2));
    code.add(call(name, operands, frameSlot, place));
    return code;
  }

  private static InsnList call(String name, String operands, int frameSlot, int place) {
    return Code.of(
        new VarInsnNode(Opcodes.ALOAD, frameSlot),
        Code.push(place),
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, VALUES, name, "(" + operands + FRAME_TYPE + "I)V"));
  }
}
