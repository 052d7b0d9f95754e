package dev.smartfl.internal.agent.instrument.mutation;

import java.util.LinkedHashSet;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Spells a string as the test's class does, where the two are one typo apart. */
final class SpellingMutator {
  private static final int MAX_SPELLINGS = 2;

  /** Shorter strings differ by one character on purpose. */
  private static final int MIN_LENGTH_FOR_A_SLIP = 4;

  private SpellingMutator() {}

  static Set<String> stringsIn(ClassNode type) {
    Set<String> strings = new LinkedHashSet<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode node : method.instructions) {
        Object constant = ConstantMutator.of(node);
        if (constant instanceof String && ConstantMutator.isPlain(constant)) {
          strings.add((String) constant);
        }
      }
    }
    return strings;
  }

  static void offer(MutationPoint point) {
    Object used = ConstantMutator.of(point.node);
    if (used instanceof String && ConstantMutator.isPlain(used) && point.allowsReplacement()) {
      point.in.stringsOfTest.stream()
          .filter(other -> areOneSlipApart((String) used, other))
          .limit(MAX_SPELLINGS)
          .forEach(other -> ConstantMutator.offer(point, used, other));
    }
  }

  /**
   * Whether two strings differ only in case, or by one character that is wrong, missing or swapped
   * with the next.
   */
  static boolean areOneSlipApart(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    if (one.equalsIgnoreCase(other) || shorter < MIN_LENGTH_FOR_A_SLIP) {
      return one.equalsIgnoreCase(other) && !one.equals(other);
    }
    int start = 0;
    while (start < shorter && one.charAt(start) == other.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < shorter
        && one.charAt(one.length() - 1 - end) == other.charAt(other.length() - 1 - end)) {
      end++;
    }
    String a = one.substring(start, one.length() - end);
    String b = other.substring(start, other.length() - end);
    return (a.length() <= 1 && b.length() <= 1)
        || (a.length() == 2 && b.equals("" + a.charAt(1) + a.charAt(0)));
  }
}
