package dev.smartfl.internal.agent.instrument.mutation;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Replaces a variable or a getter with another variable. A detail reads {@code total>net}. */
final class VariableMutator {
  private static final int MAX_LOCALS = 3;
  private static final int MAX_FIELDS = 3;

  private VariableMutator() {}

  static void offer(MutationPoint point) {
    int opcode = point.node.getOpcode();
    MethodInsnNode call = point.writtenCall();
    if (!point.allowsReplacement()) {
      return;
    }
    if (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD) {
      offerForLocal(point, (VarInsnNode) point.node);
    } else if (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC) {
      offerForField(point, (FieldInsnNode) point.node);
    } else if (call != null && call.desc.startsWith("()") && !call.desc.endsWith(")V")) {
      boolean hasReceiver = opcode != Opcodes.INVOKESTATIC;
      offerLocals(point, call.name + "()", Type.getReturnType(call.desc), hasReceiver);
    }
  }

  private static void offerForLocal(MutationPoint point, VarInsnNode load) {
    LocalVariableNode used = point.in.variables.usedBy(load, load.var);
    if (used == null || used.name.equals("this") || !Variable.isWritten(used.name)) {
      return;
    }
    Type type = Type.getType(used.desc);
    // The verifier may know the variable by a narrower type than it was declared with.
    if (type.getSort() >= Type.ARRAY && !point.in.states.localHolds(load, load.var, type)) {
      return;
    }
    offerLocals(point, used.name, type, /* hasReceiver= */ false);
    Map<String, Variable> fields = new LinkedHashMap<>();
    for (Variable field : Variable.at(point)) {
      if (!field.isLocal() && field.type.equals(type)) {
        fields.put(field.name, field);
      }
    }
    List<String> names = Members.mostLike(used.name, new ArrayList<>(fields.keySet()), MAX_FIELDS);
    if (fields.containsKey("this." + used.name)) {
      names.add(0, "this." + used.name);
    }
    names.forEach(
        name ->
            point.offerReplacement(
                used.name + ">" + name, requireNonNull(fields.get(name)).load()));
  }

  private static void offerForField(MutationPoint point, FieldInsnNode read) {
    if (!Variable.isWritten(read.name)) {
      return;
    }
    List<String> others = point.in.members.alternativeFields(read, point.in.type.name);
    for (String other : Members.mostLike(read.name, others, MAX_FIELDS)) {
      AbstractInsnNode instead = new FieldInsnNode(read.getOpcode(), read.owner, other, read.desc);
      point.offerReplacement(read.name + ">" + other, Code.of(instead));
    }
    offerLocals(point, read.name, Type.getType(read.desc), read.getOpcode() == Opcodes.GETFIELD);
  }

  private static void offerLocals(
      MutationPoint point, String replaced, Type type, boolean hasReceiver) {
    boolean isLocal = point.node instanceof VarInsnNode;
    int offered = 0;
    for (Variable other : Variable.at(point)) {
      if (other.isLocal()
          && other.type.equals(type)
          && !(isLocal && other.name.equals(replaced))
          && offered++ < MAX_LOCALS) {
        InsnList instead = hasReceiver ? Code.pops(1) : new InsnList();
        instead.add(other.load());
        point.offerReplacement(replaced + ">" + other.name, instead);
      }
    }
  }
}
