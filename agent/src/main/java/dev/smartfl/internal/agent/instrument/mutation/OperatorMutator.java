package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Replaces an operator with another. A detail reads {@code +:-} or {@code =:+=}. */
final class OperatorMutator {
  /**
   * The operators are in the order of their opcodes. Arithmetic has four opcodes for each operator,
   * and the others have two.
   */
  private static final List<String> ARITHMETIC = Arrays.asList("+", "-", "*", "/", "%");

  private static final List<String> SHIFTS = Arrays.asList("<<", ">>", ">>>");
  private static final List<String> BITWISE = Arrays.asList("&", "|", "^");

  private OperatorMutator() {}

  static void offer(MutationPoint point) {
    int opcode = point.node.getOpcode();
    if (!point.allowsReplacement()) {
      return;
    }
    if (opcode >= Opcodes.IADD && opcode <= Opcodes.DREM) {
      offerOthers(point, ARITHMETIC, Opcodes.IADD, 4);
      offerPlainStore(point);
    } else if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LUSHR) {
      offerOthers(point, SHIFTS, Opcodes.ISHL, 2);
    } else if (opcode >= Opcodes.IAND && opcode <= Opcodes.LXOR) {
      offerOthers(point, BITWISE, Opcodes.IAND, 2);
    } else if (opcode == Opcodes.IINC) {
      IincInsnNode increment = (IincInsnNode) point.node;
      AbstractInsnNode instead = new IincInsnNode(increment.var, (short) -increment.incr);
      point.offerReplacement(increment.incr > 0 ? "+:-" : "-:+", Code.of(instead));
    } else {
      offerAddingStore(point);
    }
  }

  private static void offerOthers(
      MutationPoint point, List<String> operators, int firstOpcode, int types) {
    int opcode = point.node.getOpcode();
    int own = (opcode - firstOpcode) / types;
    for (int other = 0; other < operators.size(); other++) {
      // A remainder is mistaken only for a quotient.
      boolean isRemote = Math.max(own, other) == 4 && Math.min(own, other) < 3;
      if (other != own && !isRemote) {
        point.offerReplacement(
            operators.get(own) + ":" + operators.get(other),
            Code.of(new InsnNode(opcode + types * (other - own))));
      }
    }
  }

  /** Turns {@code +=} into {@code =}, by keeping only the right operand of a sum that is stored. */
  private static void offerPlainStore(MutationPoint point) {
    int opcode = point.node.getOpcode();
    int use = point.nextOpcode();
    boolean isStored =
        (use >= Opcodes.ISTORE && use <= Opcodes.DSTORE)
            || use == Opcodes.PUTFIELD
            || use == Opcodes.PUTSTATIC;
    if (opcode <= Opcodes.DADD && isStored) {
      boolean isWide = opcode == Opcodes.LADD || opcode == Opcodes.DADD;
      InsnList instead = Code.of(new InsnNode(isWide ? Opcodes.DUP2_X2 : Opcodes.DUP_X1));
      instead.add(isWide ? Code.pops(2, 2) : Code.pops(1, 1));
      point.offerReplacement("+=:=", instead);
    }
  }

  private static void offerAddingStore(MutationPoint point) {
    AbstractInsnNode store = point.node;
    int opcode = store.getOpcode();
    InsnList instead = new InsnList();
    Type type;
    if (opcode == Opcodes.PUTFIELD && !point.in.method.name.equals("<init>")) {
      FieldInsnNode field = (FieldInsnNode) store;
      type = Type.getType(field.desc);
      instead.add(point.in.storeOperands(type));
      instead.add(new InsnNode(Opcodes.DUP));
      instead.add(new FieldInsnNode(Opcodes.GETFIELD, field.owner, field.name, field.desc));
      instead.add(point.in.loadOperand(new Type[] {type}, 0));
    } else if (opcode >= Opcodes.ISTORE
        && opcode <= Opcodes.DSTORE
        && point.in.states.keepsLocals((VarInsnNode) store)) {
      type = point.in.variables.typeStoredBy((VarInsnNode) store);
      instead.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), ((VarInsnNode) store).var));
    } else {
      return;
    }
    if (type.getSort() >= Type.INT && type.getSort() <= Type.DOUBLE) {
      instead.add(Code.of(new InsnNode(type.getOpcode(Opcodes.IADD)), store.clone(null)));
      point.offerReplacement("=:+=", instead);
    }
  }
}
