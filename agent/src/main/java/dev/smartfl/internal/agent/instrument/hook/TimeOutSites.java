package dev.smartfl.internal.agent.instrument.hook;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.probe.limit.TimeOuts;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Passes each time-out that a test framework reads through {@link TimeOuts}. */
public final class TimeOutSites {
  private static final Pattern CLASSES =
      Pattern.compile(
          "org/junit/internal/runners/statements/FailOnTimeout"
              + "|org/junit/jupiter/engine/extension/TimeoutDuration"
              + "|org/junit/jupiter/api/(AssertTimeout(Preemptively)?|\\w+/PreemptiveTimeoutUtils)"
              + "|org/testng/internal/BaseTestMethod");
  private static final Pattern SOURCES =
      Pattern.compile("timeout|fTimeout|value|toMillis|m_timeOut|m_invocationTimeOut");

  private TimeOutSites() {}

  public static boolean appliesTo(String className) {
    return CLASSES.matcher(className).matches();
  }

  public static byte[] insert(byte[] original) {
    ClassFile file = new ClassFile(original);
    ClassNode type = file.parse(0);
    String owner = Type.getInternalName(TimeOuts.class);
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode node : method.instructions.toArray()) {
        if (Code.declaredResult(node).equals(Type.LONG_TYPE)
            && SOURCES.matcher(nameIn(node)).matches()) {
          method.instructions.insert(
              node, new MethodInsnNode(Opcodes.INVOKESTATIC, owner, "stretch", "(J)J"));
        }
      }
    }
    return file.write(type);
  }

  private static String nameIn(AbstractInsnNode node) {
    if (node instanceof FieldInsnNode) {
      return ((FieldInsnNode) node).name;
    }
    return node instanceof MethodInsnNode ? ((MethodInsnNode) node).name : "";
  }
}
