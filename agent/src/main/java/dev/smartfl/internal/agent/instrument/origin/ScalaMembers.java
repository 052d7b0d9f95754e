package dev.smartfl.internal.agent.instrument.origin;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The members that Scala's compiler adds, under the line number of their class's header. */
final class ScalaMembers {
  private static final Pattern OF_CASE_CLASSES =
      Pattern.compile(
          "product\\w+|copy(\\$default\\$\\d+)?|_\\d+|apply|unapply(Seq)?|fromProduct|toString|hashCode|equals");

  private ScalaMembers() {}

  static boolean isSynthesized(ClassNode type, MethodNode method) {
    int[] lines = Code.lines(method);
    if (lines.length != 1) {
      return false;
    }
    return method.name.matches("writeReplace|readResolve")
        || onlyPassesOn(method)
        || (OF_CASE_CLASSES.matcher(method.name).matches() && isHeader(type, lines[0]));
  }

  /** The class's header is known by the methods that only the compiler puts on that line. */
  private static boolean isHeader(ClassNode type, int line) {
    for (MethodNode method : type.methods) {
      if (method.name.matches("productArity|writeReplace|readResolve")
          && Arrays.binarySearch(Code.lines(method), line) >= 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a method only delegates, as a forwarder to a trait's method does, and the initialiser
   * of an object or trait without fields.
   */
  private static boolean onlyPassesOn(MethodNode method) {
    boolean isInitialiser = method.name.equals("<clinit>") || method.name.equals("$init$");
    boolean forwards = false;
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof FieldInsnNode && !((FieldInsnNode) node).name.equals("MODULE$")) {
        return false;
      }
      if (node instanceof MethodInsnNode) {
        String callee = ((MethodInsnNode) node).name;
        forwards = callee.equals(method.name + "$");
        if (!forwards && !(isInitialiser && callee.matches("<init>|\\$init\\$"))) {
          return false;
        }
      }
    }
    return isInitialiser || forwards;
  }
}
