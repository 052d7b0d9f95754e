package dev.smartfl.internal.agent.instrument.mutation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Calls another method with the same parameters. A detail reads {@code min>max}. */
final class MethodCallMutator {
  private static final int MAX_METHODS = 4;

  private MethodCallMutator() {}

  static void offer(MutationPoint point) {
    MethodInsnNode call = point.writtenCall();
    if (call == null || call.name.equals("<init>")) {
      return;
    }
    Map<String, MethodNode> alike = new LinkedHashMap<>();
    for (MethodNode other : alternativeMethods(point, call)) {
      if (!other.name.equals(call.name) && canStandIn(other.desc, call.desc)) {
        alike.putIfAbsent(other.name, other);
      }
    }
    for (String name : Members.mostLike(call.name, new ArrayList<>(alike.keySet()), MAX_METHODS)) {
      MethodNode other = requireNonNull(alike.get(name));
      InsnList instead = new InsnList();
      if (!other.desc.equals(call.desc)) {
        Type parameter = Type.getArgumentTypes(other.desc)[0];
        instead.add(new TypeInsnNode(Opcodes.CHECKCAST, parameter.getInternalName()));
      }
      instead.add(callOf(other, call));
      point.offerReplacement(call.name + ">" + name, instead);
    }
  }

  /** A method such as {@code equals} takes any object, where its siblings take one type. */
  private static boolean canStandIn(String other, String used) {
    Type[] parameters = Type.getArgumentTypes(other);
    return other.equals(used)
        || (parameters.length == 1
            && parameters[0].getSort() == Type.OBJECT
            && used.equals("(Ljava/lang/Object;)" + Type.getReturnType(other)));
  }

  /**
   * The methods that could replace a call. A call to {@code super} has none, and no method is made
   * to call itself.
   */
  static List<MethodNode> alternativeMethods(MutationPoint point, MethodInsnNode call) {
    boolean isOwn = call.owner.equals(point.in.type.name);
    if (call.getOpcode() == Opcodes.INVOKESPECIAL && !isOwn && !call.name.equals("<init>")) {
      return new ArrayList<>();
    }
    List<MethodNode> others = point.in.members.alternativeMethods(call, point.in.type.name);
    MethodNode caller = point.in.method;
    others.removeIf(
        other -> isOwn && other.name.equals(caller.name) && other.desc.equals(caller.desc));
    return others;
  }

  static MethodInsnNode callOf(MethodNode other, MethodInsnNode replaced) {
    int opcode = replaced.itf ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    if (replaced.getOpcode() == Opcodes.INVOKESTATIC) {
      opcode = Opcodes.INVOKESTATIC;
    } else if (other.name.equals("<init>") || (other.access & Opcodes.ACC_PRIVATE) != 0) {
      opcode = Opcodes.INVOKESPECIAL;
    }
    return new MethodInsnNode(opcode, replaced.owner, other.name, other.desc, replaced.itf);
  }
}
