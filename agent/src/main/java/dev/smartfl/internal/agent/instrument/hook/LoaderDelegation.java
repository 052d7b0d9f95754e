package dev.smartfl.internal.agent.instrument.hook;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.instrument.bytecode.Code;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Has a class loader leave the agent's classes to the boot loader. Those of mock libraries and
 * containers would otherwise hide them, or define copies that record into nothing.
 */
public final class LoaderDelegation {
  private static final String AGENT = "dev.smartfl.internal.agent.";

  private LoaderDelegation() {}

  /** Decides by the name alone, since reading every library class would slow the tests down. */
  public static boolean mayApplyTo(String className) {
    return className.endsWith("ClassLoader");
  }

  /** Returns the changed class, or null if it does not override {@code loadClass}. */
  public static byte @Nullable [] insert(byte[] original) {
    ClassFile file = new ClassFile(original);
    ClassNode type = file.parse(0);
    boolean isChanged = false;
    for (MethodNode method : type.methods) {
      if (method.name.equals("loadClass")
          && method.desc.replace(";Z)", ";)").equals("(Ljava/lang/String;)Ljava/lang/Class;")
          && (method.access & Opcodes.ACC_STATIC) == 0
          && method.instructions.size() > 0) {
        Code.leaveAtEntryIf(type, method, namesAnAgentClass(), loadFromBoot());
        method.maxStack += 3;
        isChanged = true;
      }
    }
    return isChanged ? file.write(type) : null;
  }

  private static InsnList namesAnAgentClass() {
    String text = "java/lang/String";
    return Code.of(
        new VarInsnNode(Opcodes.ALOAD, 1),
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, text, "valueOf", "(Ljava/lang/Object;)Ljava/lang/String;"),
        new LdcInsnNode(AGENT),
        new MethodInsnNode(Opcodes.INVOKEVIRTUAL, text, "startsWith", "(Ljava/lang/String;)Z"));
  }

  private static InsnList loadFromBoot() {
    String descriptor = "(Ljava/lang/String;ZLjava/lang/ClassLoader;)Ljava/lang/Class;";
    return Code.of(
        new VarInsnNode(Opcodes.ALOAD, 1),
        Code.push(0),
        new InsnNode(Opcodes.ACONST_NULL),
        new MethodInsnNode(Opcodes.INVOKESTATIC, "java/lang/Class", "forName", descriptor),
        new InsnNode(Opcodes.ARETURN));
  }
}
