package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.secret.Secrets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** Replaces a constant with a nearby one. A detail reads {@code 10>12} or {@code "a">"b"}. */
final class ConstantMutator {
  private static final int MAX_CONSTANTS = 3;
  private static final int NEARBY_INSTRUCTIONS = 500;

  /** Matches the text that a detail can hold without escapes. */
  private static final Pattern PLAIN = Pattern.compile("[!-~&&[^,>\"\\\\]]{0,30}");

  private ConstantMutator() {}

  static void offer(MutationPoint point) {
    Object used = of(point.node);
    if (used == null || !isPlain(used) || !point.allowsReplacement()) {
      return;
    }
    List<AbstractInsnNode> all = point.in.instructions;
    int here = all.indexOf(point.node);
    Set<Object> others = new LinkedHashSet<>();
    for (int distance = 1; distance <= NEARBY_INSTRUCTIONS; distance++) {
      for (int at : new int[] {here - distance, here + distance}) {
        others.add(at >= 0 && at < all.size() ? of(all.get(at)) : null);
      }
    }
    point.in.type.fields.forEach(field -> others.add(field.value));
    others.stream()
        .filter(other -> used.getClass().isInstance(other) && isPlain(other) && isFar(used, other))
        .limit(MAX_CONSTANTS)
        .forEach(other -> offer(point, used, other));
  }

  static void offer(MutationPoint point, Object used, Object other) {
    point.offerReplacement(spelled(used) + ">" + spelled(other), Code.of(new LdcInsnNode(other)));
  }

  /** The number or the string that an instruction pushes, if it pushes one. */
  static @Nullable Object of(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.DCONST_1) {
      Object[] pushed = {-1, 0, 1, 2, 3, 4, 5, 0L, 1L, 0f, 1f, 2f, 0d, 1d};
      return pushed[opcode - Opcodes.ICONST_M1];
    }
    if (opcode == Opcodes.BIPUSH || opcode == Opcodes.SIPUSH) {
      return ((IntInsnNode) node).operand;
    }
    Object constant = node instanceof LdcInsnNode ? ((LdcInsnNode) node).cst : null;
    return constant instanceof Number || constant instanceof String ? constant : null;
  }

  /** Whether a detail, and so a report, may spell it. */
  static boolean isPlain(Object constant) {
    String text = constant.toString();
    return PLAIN.matcher(text).matches() && !Secrets.known().occurWholeIn(text);
  }

  /**
   * Whether the other constant is new to try. {@link ResultMutator} already tries 0, the empty
   * string, and one more and one less.
   */
  private static boolean isFar(Object used, Object other) {
    if (used instanceof String) {
      return !other.equals(used) && !other.equals("");
    }
    double value = ((Number) other).doubleValue();
    double distance = Math.abs(value - ((Number) used).doubleValue());
    return value != 0 && distance > (used instanceof Float || used instanceof Double ? 0 : 1);
  }

  private static String spelled(Object constant) {
    return constant instanceof String ? "\"" + constant + "\"" : constant.toString();
  }
}
