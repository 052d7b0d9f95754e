package dev.smartfl.internal.agent.instrument.change;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.LocalVariables;
import dev.smartfl.internal.agent.probe.Change;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Adds paths that skip or replace an instruction, return early or throw. A condition is made from
 * what its site offers and a detail for people, and leaves a boolean on the stack.
 */
final class Diversions {
  private final String owner;
  private final MethodNode method;
  private final TypeStates states;
  private final LocalVariables variables;

  Diversions(ClassNode type, MethodNode method) {
    this.owner = type.name;
    this.method = method;
    this.variables = new LocalVariables(method);
    this.states = new TypeStates(type, method, variables);
  }

  void offerExits(AbstractInsnNode lineStart, BiFunction<String, String, InsnList> condition) {
    if (!states.allowsBranchBefore(lineStart)) {
      return;
    }
    Type result = Type.getReturnType(method.desc);
    if (lineStart.getOpcode() != Opcodes.RETURN) {
      for (Map.Entry<String, AbstractInsnNode> value :
          plausibleResults(result, lineStart).entrySet()) {
        InsnList exit = Code.of(value.getValue(), new InsnNode(result.getOpcode(Opcodes.IRETURN)));
        exitBefore(lineStart, condition.apply("return", value.getKey()), exit);
      }
    }
    AbstractInsnNode exception =
        new MethodInsnNode(
            Opcodes.INVOKESTATIC,
            Type.getInternalName(Change.class),
            "exception",
            "()Ljava/lang/Throwable;");
    exitBefore(
        lineStart, condition.apply("throw", ""), Code.of(exception, new InsnNode(Opcodes.ATHROW)));
  }

  private void exitBefore(AbstractInsnNode lineStart, InsnList code, InsnList exit) {
    LabelNode onward = new LabelNode();
    code.add(new JumpInsnNode(Opcodes.IFEQ, onward));
    code.add(exit);
    code.add(onward);
    code.add(states.frameBefore(lineStart));
    Code.insertBefore(method, lineStart, code);
  }

  /** What a guard would be likely to return, each under its spelling in source code. */
  private Map<String, AbstractInsnNode> plausibleResults(Type result, AbstractInsnNode at) {
    Map<String, AbstractInsnNode> values = new LinkedHashMap<>();
    int sort = result.getSort();
    if (sort == Type.VOID) {
      values.put("", new InsnNode(Opcodes.NOP));
    } else if (sort == Type.BOOLEAN) {
      values.put("false", Code.push(0));
      values.put("true", Code.push(1));
    } else if (sort <= Type.INT) {
      values.put("0", Code.push(0));
    } else if (sort <= Type.DOUBLE) {
      int[] zeros = {Opcodes.FCONST_0, Opcodes.LCONST_0, Opcodes.DCONST_0};
      values.put("0", new InsnNode(zeros[sort - Type.FLOAT]));
    } else {
      values.put("null", new InsnNode(Opcodes.ACONST_NULL));
      boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
      int slot = isStatic || result.getInternalName().equals(owner) ? 0 : 1;
      if (states.localHolds(at, slot, result)) {
        values.put(nameOf(at, slot), new VarInsnNode(Opcodes.ALOAD, slot));
      }
    }
    if (sort == Type.INT) {
      values.put("-1", Code.push(-1));
    }
    return values;
  }

  private String nameOf(AbstractInsnNode at, int slot) {
    LocalVariableNode variable = variables.usedBy(at, slot);
    return variable == null ? "" : variable.name;
  }

  void offerOthers(AbstractInsnNode node, BiFunction<String, String, InsnList> condition) {
    if (!states.allowsBranchAround(node)) {
      return;
    }
    for (Map.Entry<String, AbstractInsnNode> other :
        Substitutes.of(node, variables, states).entrySet()) {
      replace(node, condition.apply("swap", other.getKey()), Code.of(other.getValue()));
    }
    InsnList instead = insteadOf(node);
    if (instead != null) {
      replace(node, condition.apply("skip", skipped(node)), instead);
    }
  }

  /** Such as {@code add()} for a call, or {@code total=} for a store. */
  private String skipped(AbstractInsnNode node) {
    if (node instanceof MethodInsnNode) {
      return ((MethodInsnNode) node).name + "()";
    }
    if (node instanceof FieldInsnNode) {
      return ((FieldInsnNode) node).name + "=";
    }
    if (node instanceof IincInsnNode) {
      return nameOf(node, ((IincInsnNode) node).var) + "=";
    }
    return node instanceof VarInsnNode ? nameOf(node, ((VarInsnNode) node).var) + "=" : "=";
  }

  private void replace(AbstractInsnNode node, InsnList code, InsnList instead) {
    LabelNode original = new LabelNode();
    LabelNode after = new LabelNode();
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
    if (opcode >= Opcodes.ISTORE
        && opcode <= Opcodes.ASTORE
        && states.keepsLocals((VarInsnNode) node)) {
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
