package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Alters the number or the string that an instruction makes. */
final class ResultMutator {
  private static final Type STRING = Type.getType(String.class);

  private ResultMutator() {}

  static void offerWhole(MutationPoint point) {
    offerOf(point, Type.INT_TYPE, Type.LONG_TYPE);
  }

  static void offerReal(MutationPoint point) {
    offerOf(point, Type.FLOAT_TYPE, Type.DOUBLE_TYPE);
  }

  static void offerText(MutationPoint point) {
    offerOf(point, STRING);
  }

  static void offerOf(MutationPoint point, Type... types) {
    AbstractInsnNode node = point.node;
    Type type = mutableResult(point);
    int use = point.nextOpcode();
    // Mutating the branch has the same effect as mutating the value that it tests.
    boolean isTested = use >= Opcodes.IFEQ && use <= Opcodes.IFLE;
    if (type != null
        && Arrays.asList(types).contains(type)
        && !isTested
        && use != Opcodes.POP
        && use != Opcodes.POP2) {
      boolean isTruth = type.getSort() == Type.BOOLEAN && ConstantMutator.of(node) != null;
      point.in.method.instructions.insert(
          node, point.probe(isTruth ? "" : sourceOf(node), "value", "(" + type + "I)" + type));
    }
  }

  /**
   * Returns {@code size()}, {@code limit}, {@code 10} or the like; "" for strings and operators.
   */
  private static String sourceOf(AbstractInsnNode node) {
    Object constant = ConstantMutator.of(node);
    if (constant instanceof Number) {
      return constant.toString();
    }
    if (node instanceof MethodInsnNode) {
      return ((MethodInsnNode) node).name + "()";
    }
    return node instanceof FieldInsnNode ? ((FieldInsnNode) node).name : "";
  }

  /** The type of the value that an instruction makes, if such a value can be mutated. */
  private static @Nullable Type mutableResult(MutationPoint point) {
    AbstractInsnNode node = point.node;
    int opcode = node.getOpcode();
    Type[] arithmetic = {Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE};
    if (opcode >= Opcodes.IADD && opcode <= Opcodes.DNEG) {
      return arithmetic[(opcode - Opcodes.IADD) % 4];
    }
    if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR) {
      return arithmetic[(opcode - Opcodes.ISHL) % 2];
    }
    if (opcode == Opcodes.ICONST_0 || opcode == Opcodes.ICONST_1) {
      if (point.nextOpcode() == Opcodes.IRETURN && point.in.method.desc.endsWith("Z")) {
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
