package dev.smartfl.internal.agent.instrument.trace;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.flow.MethodEffects;
import dev.smartfl.internal.agent.flow.StackEffect;
import dev.smartfl.internal.agent.flow.StackEffect.Kind;
import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Describes each instruction of a method as a {@link StackEffect}, by JVMS chapter 6. */
final class StackEffectTable implements Opcodes {
  /** The moves that an opcode alone decides. */
  private static final StackEffect[] FIXED = new StackEffect[IFNONNULL + 1];

  static {
    fix(Kind.PLAIN, 0, 0, NOP, CHECKCAST);
    fix(Kind.PLAIN, 0, 1, ACONST_NULL, BIPUSH, SIPUSH, NEW, FCONST_0, FCONST_1, FCONST_2);
    fix(Kind.PLAIN, 0, 1, ICONST_M1, ICONST_0, ICONST_1, ICONST_2, ICONST_3, ICONST_4, ICONST_5);
    fix(Kind.PLAIN, 0, 2, LCONST_0, LCONST_1, DCONST_0, DCONST_1);
    fix(Kind.PLAIN, 1, 0, POP, MONITORENTER, MONITOREXIT);
    fix(Kind.PLAIN, 2, 0, POP2);
    fix(Kind.PLAIN, 1, 1, NEWARRAY, ANEWARRAY, INSTANCEOF);
    fix(Kind.ARRAY_LOAD, 2, 1, IALOAD, FALOAD, AALOAD, BALOAD, CALOAD, SALOAD);
    fix(Kind.ARRAY_LOAD, 2, 2, LALOAD, DALOAD);
    fix(Kind.ARRAY_STORE, 3, 0, IASTORE, FASTORE, AASTORE, BASTORE, CASTORE, SASTORE);
    fix(Kind.ARRAY_STORE, 4, 0, LASTORE, DASTORE);
    fix(Kind.COMPUTE, 1, 1, INEG, FNEG, I2F, F2I, I2B, I2C, I2S, ARRAYLENGTH);
    fix(Kind.COMPUTE, 1, 2, I2L, I2D, F2L, F2D);
    fix(Kind.COMPUTE, 2, 1, IADD, ISUB, IMUL, IDIV, IREM, ISHL, ISHR, IUSHR, IAND, IOR, IXOR);
    fix(Kind.COMPUTE, 2, 1, FADD, FSUB, FMUL, FDIV, FREM, FCMPL, FCMPG, L2I, L2F, D2I, D2F);
    fix(Kind.COMPUTE, 2, 2, LNEG, DNEG, L2D, D2L);
    fix(Kind.COMPUTE, 3, 2, LSHL, LSHR, LUSHR);
    fix(Kind.COMPUTE, 4, 1, LCMP, DCMPL, DCMPG);
    fix(Kind.COMPUTE, 4, 2, LADD, LSUB, LMUL, LDIV, LREM, LAND, LOR, LXOR);
    fix(Kind.COMPUTE, 4, 2, DADD, DSUB, DMUL, DDIV, DREM);
    fix(Kind.BRANCH, 0, 0, GOTO, RET);
    fix(Kind.BRANCH, 0, 1, JSR);
    fix(Kind.BRANCH, 1, 0, IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE, IFNULL, IFNONNULL);
    fix(Kind.BRANCH, 1, 0, TABLESWITCH, LOOKUPSWITCH, ATHROW);
    fix(Kind.BRANCH, 2, 0, IF_ICMPEQ, IF_ICMPNE, IF_ICMPLT, IF_ICMPGE, IF_ICMPGT, IF_ICMPLE);
    fix(Kind.BRANCH, 2, 0, IF_ACMPEQ, IF_ACMPNE);
    fix(Kind.RETURN, 0, 0, RETURN);
    fix(Kind.RETURN, 1, 0, IRETURN, FRETURN, ARETURN);
    fix(Kind.RETURN, 2, 0, LRETURN, DRETURN);
    FIXED[DUP] = new StackEffect(Kind.SHUFFLE, 1, 2, 0x00);
    FIXED[DUP_X1] = new StackEffect(Kind.SHUFFLE, 2, 3, 0x101);
    FIXED[DUP_X2] = new StackEffect(Kind.SHUFFLE, 3, 4, 0x2102);
    FIXED[DUP2] = new StackEffect(Kind.SHUFFLE, 2, 4, 0x1010);
    FIXED[DUP2_X1] = new StackEffect(Kind.SHUFFLE, 3, 5, 0x21021);
    FIXED[DUP2_X2] = new StackEffect(Kind.SHUFFLE, 4, 6, 0x321032);
    FIXED[SWAP] = new StackEffect(Kind.SHUFFLE, 2, 2, 0x01);
  }

  private StackEffectTable() {}

  private static void fix(Kind kind, int pops, int pushes, int... opcodes) {
    for (int opcode : opcodes) {
      FIXED[opcode] = new StackEffect(kind, pops, pushes, 0);
    }
  }

  /** Call this before the method gets its probes. */
  static MethodEffects of(MethodNode method) {
    Map<AbstractInsnNode, Integer> positions = new HashMap<>();
    for (AbstractInsnNode node : method.instructions) {
      if (node.getOpcode() >= 0) {
        positions.put(node, positions.size());
      }
    }
    StackEffect[] effects = new StackEffect[positions.size()];
    positions.forEach((node, position) -> effects[position] = effectOf(node, positions));
    boolean hasReceiver = (method.access & ACC_STATIC) == 0;
    int parameters = argumentSlots(method.desc) + (hasReceiver ? 1 : 0);
    int hash = hash(method.name, method.desc);
    return new MethodEffects(
        effects, hash, hasReceiver, parameters, method.maxLocals, method.maxStack);
  }

  private static StackEffect effectOf(
      AbstractInsnNode node, Map<AbstractInsnNode, Integer> positions) {
    int opcode = node.getOpcode();
    if (opcode == GOTO) {
      int target = requireNonNull(positions.get(Code.instructionAt(((JumpInsnNode) node).label)));
      return target > requireNonNull(positions.get(node))
          ? new StackEffect(Kind.SKIP, 0, 0, target)
          : FIXED[GOTO];
    } else if (FIXED[opcode] != null) {
      return FIXED[opcode];
    } else if (node instanceof VarInsnNode) {
      int slots =
          opcode == LLOAD || opcode == DLOAD || opcode == LSTORE || opcode == DSTORE ? 2 : 1;
      int local = ((VarInsnNode) node).var;
      return opcode <= ALOAD
          ? new StackEffect(Kind.LOAD, 0, slots, local)
          : new StackEffect(Kind.STORE, slots, 0, local);
    } else if (node instanceof IincInsnNode) {
      return new StackEffect(Kind.INCREMENT, 0, 0, ((IincInsnNode) node).var);
    } else if (node instanceof LdcInsnNode) {
      return new StackEffect(Kind.LITERAL, 0, slotsOf(((LdcInsnNode) node).cst), 0);
    } else if (node instanceof FieldInsnNode) {
      return ofField((FieldInsnNode) node);
    } else if (node instanceof MethodInsnNode) {
      return ofCall((MethodInsnNode) node);
    } else if (node instanceof InvokeDynamicInsnNode) {
      return ofDynamicCall((InvokeDynamicInsnNode) node);
    }
    return new StackEffect(Kind.PLAIN, ((MultiANewArrayInsnNode) node).dims, 1, 0);
  }

  private static int slotsOf(Object constant) {
    if (constant instanceof ConstantDynamic) {
      return ((ConstantDynamic) constant).getSize();
    }
    return constant instanceof Long || constant instanceof Double ? 2 : 1;
  }

  /** The owner is left out of the hash, since code may name a field through any subclass. */
  private static StackEffect ofField(FieldInsnNode field) {
    int slots = Type.getType(field.desc).getSize();
    int hash = hash(field.name, field.desc);
    switch (field.getOpcode()) {
      case GETSTATIC:
        return new StackEffect(Kind.GET_STATIC, 0, slots, ~hash);
      case PUTSTATIC:
        return new StackEffect(Kind.PUT_STATIC, slots, 0, ~hash);
      case GETFIELD:
        return new StackEffect(Kind.GET_FIELD, 1, slots, hash);
      default:
        return new StackEffect(Kind.PUT_FIELD, slots + 1, 0, hash);
    }
  }

  private static StackEffect ofCall(MethodInsnNode call) {
    int arguments = argumentSlots(call.desc);
    int result = Type.getReturnType(call.desc).getSize();
    int hash = hash(call.name, call.desc);
    if (call.getOpcode() == INVOKESTATIC) {
      return new StackEffect(Kind.CALL_STATIC, arguments, result, hash);
    }
    Kind kind = call.name.equals("<init>") ? Kind.CONSTRUCT : Kind.CALL;
    return new StackEffect(kind, arguments + 1, result, hash);
  }

  /** Anything but a lambda, such as joining strings or {@code text::charAt}, is a library call. */
  private static StackEffect ofDynamicCall(InvokeDynamicInsnNode call) {
    int arguments = argumentSlots(call.desc);
    int result = Type.getReturnType(call.desc).getSize();
    for (Object argument : call.bsmArgs) {
      if (argument instanceof Handle && ((Handle) argument).getName().contains("lambda$")) {
        Handle body = (Handle) argument;
        return new StackEffect(
            Kind.LAMBDA, arguments, result, hash(body.getName(), body.getDesc()));
      }
    }
    return new StackEffect(Kind.CALL_STATIC, arguments, result, 0);
  }

  private static int argumentSlots(String descriptor) {
    // ASM counts a receiver, whether or not there is one.
    return (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - 1;
  }

  private static int hash(String name, String descriptor) {
    return name.hashCode() * 31 + descriptor.hashCode();
  }
}
