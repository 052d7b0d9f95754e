package dev.smartfl.internal.agent.instrument.change;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.Arrays;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Alters the number or the string that an instruction makes. */
final class Results {
  private static final Type STRING = Type.getType(String.class);

  private Results() {}

  static void offerWhole(Spot spot) {
    offerOf(spot, Type.INT_TYPE, Type.LONG_TYPE);
  }

  static void offerReal(Spot spot) {
    offerOf(spot, Type.FLOAT_TYPE, Type.DOUBLE_TYPE);
  }

  static void offerText(Spot spot) {
    offerOf(spot, STRING);
  }

  static void offerOf(Spot spot, Type... types) {
    AbstractInsnNode node = spot.node;
    Type type = changeableResult(spot.in.method, node);
    AbstractInsnNode next = Code.instructionAt(node.getNext());
    int use = next == null ? Opcodes.POP : next.getOpcode();
    // Changing the branch says the same as changing the value that it tests.
    boolean isTested = use >= Opcodes.IFEQ && use <= Opcodes.IFLE;
    if (Arrays.asList(types).contains(type)
        && !isTested
        && use != Opcodes.POP
        && use != Opcodes.POP2) {
      spot.in.method.instructions.insert(
          node, spot.probe(sourceOf(node), "value", "(" + type + "I)" + type));
    }
  }

  /** Such as {@code size()} or {@code limit}; empty for a constant or an operator. */
  private static String sourceOf(AbstractInsnNode node) {
    if (node instanceof MethodInsnNode) {
      return ((MethodInsnNode) node).name + "()";
    }
    return node instanceof FieldInsnNode ? ((FieldInsnNode) node).name : "";
  }

  /** The type of the value that an instruction makes, if it is one that can be changed. */
  private static Type changeableResult(MethodNode method, AbstractInsnNode node) {
    int opcode = node.getOpcode();
    Type[] arithmetic = {Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE};
    if (opcode >= Opcodes.IADD && opcode <= Opcodes.DNEG) {
      return arithmetic[(opcode - Opcodes.IADD) % 4];
    }
    if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR) {
      return arithmetic[(opcode - Opcodes.ISHL) % 2];
    }
    if (opcode == Opcodes.ICONST_0 || opcode == Opcodes.ICONST_1) {
      AbstractInsnNode next = Code.instructionAt(node.getNext());
      if (next != null && next.getOpcode() == Opcodes.IRETURN && method.desc.endsWith("Z")) {
        return Type.BOOLEAN_TYPE;
      }
    }
    if ((opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5)
        || opcode == Opcodes.BIPUSH
        || opcode == Opcodes.SIPUSH
        || opcode == Opcodes.ARRAYLENGTH) {
      return Type.INT_TYPE;
    }
    if (opcode >= Opcodes.LCONST_0 && opcode <= Opcodes.DCONST_1) {
      return arithmetic[opcode <= Opcodes.LCONST_1 ? 1 : opcode <= Opcodes.FCONST_2 ? 2 : 3];
    }
    if (node instanceof LdcInsnNode) {
      Object constant = ((LdcInsnNode) node).cst;
      Class<?>[] boxes = {Integer.class, Long.class, Float.class, Double.class};
      for (int i = 0; i < boxes.length; i++) {
        if (boxes[i].isInstance(constant)) {
          return arithmetic[i];
        }
      }
      return constant instanceof String ? STRING : null;
    }
    Type declared = Code.declaredResult(node);
    if (declared.getSort() >= Type.CHAR && declared.getSort() <= Type.SHORT) {
      return Type.INT_TYPE;
    }
    boolean isPrimitive = declared.getSort() > Type.VOID && declared.getSort() < Type.ARRAY;
    return isPrimitive || declared.equals(STRING) ? declared : null;
  }
}
