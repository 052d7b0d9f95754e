package dev.smartfl.internal.agent.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Adds paths that skip a statement or return early. Each condition leaves a boolean on the stack.
 */
final class Diversions {
  private final String owner;
  private final MethodNode method;
  private final TypeStates states;

  Diversions(ClassNode type, MethodNode method) {
    this.owner = type.name;
    this.method = method;
    this.states = new TypeStates(type, method);
  }

  void offerReturns(AbstractInsnNode lineStart, Supplier<InsnList> condition) {
    if (!states.allowsBranchBefore(lineStart) || lineStart.getOpcode() == Opcodes.RETURN) {
      return;
    }
    Type result = Type.getReturnType(method.desc);
    for (AbstractInsnNode value : plausibleResults(result, lineStart)) {
      LabelNode onward = new LabelNode();
      InsnList code = condition.get();
      code.add(new JumpInsnNode(Opcodes.IFEQ, onward));
      code.add(Code.of(value, new InsnNode(result.getOpcode(Opcodes.IRETURN)), onward));
      code.add(states.frameBefore(lineStart));
      Code.insertBefore(method, lineStart, code);
    }
  }

  /** What a guard would be likely to return. */
  private List<AbstractInsnNode> plausibleResults(Type result, AbstractInsnNode at) {
    List<AbstractInsnNode> values = new ArrayList<>();
    int[] zeros = {
      Opcodes.NOP, Opcodes.ICONST_0, Opcodes.ICONST_0, Opcodes.ICONST_0, Opcodes.ICONST_0,
      Opcodes.ICONST_0, Opcodes.FCONST_0, Opcodes.LCONST_0, Opcodes.DCONST_0, Opcodes.ACONST_NULL,
      Opcodes.ACONST_NULL
    };
    values.add(new InsnNode(zeros[result.getSort()]));
    if (result.getSort() == Type.BOOLEAN || result.getSort() == Type.INT) {
      values.add(Code.push(result.getSort() == Type.BOOLEAN ? 1 : -1));
    } else if (result.getSort() >= Type.ARRAY) {
      boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
      int slot = isStatic || result.getInternalName().equals(owner) ? 0 : 1;
      if (states.localHolds(at, slot, result)) {
        values.add(new VarInsnNode(Opcodes.ALOAD, slot));
      }
    }
    return values;
  }

  void offerSkip(AbstractInsnNode node, Supplier<InsnList> condition) {
    InsnList instead = states.allowsBranchAround(node) ? insteadOf(node) : null;
    if (instead == null) {
      return;
    }
    LabelNode original = new LabelNode();
    LabelNode after = new LabelNode();
    InsnList code = condition.get();
    code.add(new JumpInsnNode(Opcodes.IFEQ, original));
    code.add(instead);
    code.add(Code.of(new JumpInsnNode(Opcodes.GOTO, after), original));
    code.add(states.frameBefore(node));
    method.instructions.insertBefore(node, code);
    InsnList join = Code.of(after);
    join.add(states.frameAfter(node));
    method.instructions.insert(node, join);
  }

  /** Code that leaves the stack as the instruction would, without its effect; null if none does. */
  private InsnList insteadOf(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (opcode == Opcodes.IINC) {
      return new InsnList();
    }
    if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE && states.keepsLocals(node)) {
      return pops(opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE ? 2 : 1);
    }
    if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return pops(opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE ? 2 : 1, 1, 1);
    }
    if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
      int size = Type.getType(((FieldInsnNode) node).desc).getSize();
      return opcode == Opcodes.PUTFIELD ? pops(size, 1) : pops(size);
    }
    return node instanceof MethodInsnNode ? insteadOfCall((MethodInsnNode) node) : null;
  }

  private InsnList insteadOfCall(MethodInsnNode call) {
    List<Type> operands = new ArrayList<>();
    if (call.getOpcode() != Opcodes.INVOKESTATIC) {
      operands.add(Type.getObjectType(call.owner));
    }
    for (Type argument : Type.getArgumentTypes(call.desc)) {
      operands.add(argument);
    }
    Type result = Type.getReturnType(call.desc);
    // A call such as trim() or abs() is skipped by passing its first operand on.
    boolean passesFirstOn = !operands.isEmpty() && operands.get(0).equals(result);
    boolean isDropped = Code.instructionAt(call.getNext()).getOpcode() == Opcodes.POP;
    if (call.name.equals("<init>") || !(passesFirstOn || isDropped || result.getSize() == 0)) {
      return null;
    }
    InsnList code = new InsnList();
    for (int i = operands.size() - 1; i >= (passesFirstOn ? 1 : 0); i--) {
      code.add(pops(operands.get(i).getSize()));
    }
    if (isDropped && !passesFirstOn && result.getSize() == 1) {
      int zero = result.getSort() == Type.FLOAT ? Opcodes.FCONST_0 : Opcodes.ICONST_0;
      code.add(new InsnNode(result.getSort() >= Type.ARRAY ? Opcodes.ACONST_NULL : zero));
    }
    return code;
  }

  private static InsnList pops(int... sizes) {
    InsnList code = new InsnList();
    for (int size : sizes) {
      code.add(new InsnNode(size == 2 ? Opcodes.POP2 : Opcodes.POP));
    }
    return code;
  }
}
