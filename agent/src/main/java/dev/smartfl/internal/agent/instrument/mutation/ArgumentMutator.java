package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Swaps two arguments, or calls the overload with one fewer or one more. A detail reads {@code
 * between:swap:1}, {@code indexOf:drop:} or {@code indexOf:add:start}.
 */
final class ArgumentMutator {
  private static final int MAX_ADDED = 3;

  private ArgumentMutator() {}

  static void offer(MutationPoint point) {
    MethodInsnNode call = point.writtenCall();
    if (call == null) {
      return;
    }
    String name = call.name.equals("<init>") ? call.owner.replaceAll(".*[/$]", "") : call.name;
    Type[] parameters = Type.getArgumentTypes(call.desc);
    for (int second = 1; second < parameters.length; second++) {
      if (parameters[second].equals(parameters[second - 1])) {
        point.offerReplacement(name + ":swap:" + second, swapped(point, parameters, second));
      }
    }
    int added = 0;
    for (MethodNode other : MethodCallMutator.alternativeMethods(point, call)) {
      Type[] others = Type.getArgumentTypes(other.desc);
      if (!other.name.equals(call.name)
          || !Type.getReturnType(other.desc).equals(Type.getReturnType(call.desc))) {
        continue;
      }
      if (isOneLonger(parameters, others)) {
        InsnList instead = Code.pops(parameters[others.length].getSize());
        instead.add(MethodCallMutator.callOf(other, call));
        point.offerReplacement(name + ":drop:", instead);
      } else if (isOneLonger(others, parameters)) {
        for (Map.Entry<String, InsnList> value :
            values(point, others[parameters.length]).entrySet()) {
          if (added++ < MAX_ADDED) {
            value.getValue().add(MethodCallMutator.callOf(other, call));
            point.offerReplacement(name + ":add:" + value.getKey(), value.getValue());
          }
        }
      }
    }
  }

  private static InsnList swapped(MutationPoint point, Type[] parameters, int second) {
    InsnList code = point.in.storeOperands(parameters);
    for (int i = 0; i < parameters.length; i++) {
      code.add(
          point.in.loadOperand(parameters, i == second ? i - 1 : i == second - 1 ? second : i));
    }
    code.add(point.node.clone(null));
    return code;
  }

  private static boolean isOneLonger(Type[] longer, Type[] shorter) {
    return longer.length == shorter.length + 1
        && Arrays.equals(Arrays.copyOf(longer, shorter.length), shorter);
  }

  private static Map<String, InsnList> values(MutationPoint point, Type type) {
    Map<String, InsnList> values = new LinkedHashMap<>();
    if (type.getSort() == Type.BOOLEAN) {
      values.put("true", Code.of(Code.push(1)));
      values.put("false", Code.of(Code.push(0)));
    }
    for (Variable variable : Variable.at(point)) {
      if (variable.type.equals(type)) {
        values.put(variable.name, variable.load());
      }
    }
    return values;
  }
}
