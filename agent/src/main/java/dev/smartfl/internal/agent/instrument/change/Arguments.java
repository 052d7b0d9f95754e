package dev.smartfl.internal.agent.instrument.change;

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
final class Arguments {
  private static final int MAX_ADDED = 3;

  private Arguments() {}

  static void offer(Spot spot) {
    MethodInsnNode call = spot.writtenCall();
    if (call == null) {
      return;
    }
    String name = call.name.equals("<init>") ? call.owner.replaceAll(".*[/$]", "") : call.name;
    Type[] parameters = Type.getArgumentTypes(call.desc);
    for (int second = 1; second < parameters.length; second++) {
      if (parameters[second].equals(parameters[second - 1])) {
        spot.offerReplacement(name + ":swap:" + second, swapped(spot, parameters, second));
      }
    }
    int added = 0;
    for (MethodNode other : Siblings.methodsBeside(spot, call)) {
      Type[] others = Type.getArgumentTypes(other.desc);
      if (!other.name.equals(call.name)
          || !Type.getReturnType(other.desc).equals(Type.getReturnType(call.desc))) {
        continue;
      }
      if (isOneLonger(parameters, others)) {
        InsnList instead = Code.pops(parameters[others.length].getSize());
        instead.add(Siblings.callOf(other, call));
        spot.offerReplacement(name + ":drop:", instead);
      } else if (isOneLonger(others, parameters)) {
        for (Map.Entry<String, InsnList> value :
            values(spot, others[parameters.length]).entrySet()) {
          if (added++ < MAX_ADDED) {
            value.getValue().add(Siblings.callOf(other, call));
            spot.offerReplacement(name + ":add:" + value.getKey(), value.getValue());
          }
        }
      }
    }
  }

  private static InsnList swapped(Spot spot, Type[] parameters, int second) {
    InsnList code = spot.in.putAside(parameters);
    for (int i = 0; i < parameters.length; i++) {
      code.add(spot.in.takeBack(parameters, i == second ? i - 1 : i == second - 1 ? second : i));
    }
    code.add(spot.node.clone(null));
    return code;
  }

  private static boolean isOneLonger(Type[] longer, Type[] shorter) {
    return longer.length == shorter.length + 1
        && Arrays.equals(Arrays.copyOf(longer, shorter.length), shorter);
  }

  private static Map<String, InsnList> values(Spot spot, Type type) {
    Map<String, InsnList> values = new LinkedHashMap<>();
    if (type.getSort() == Type.BOOLEAN) {
      values.put("true", Code.of(Code.push(1)));
      values.put("false", Code.of(Code.push(0)));
    }
    for (Variable variable : Variable.at(spot)) {
      if (variable.type.equals(type)) {
        values.put(variable.name, variable.load());
      }
    }
    return values;
  }
}
