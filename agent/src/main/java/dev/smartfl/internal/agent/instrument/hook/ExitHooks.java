package dev.smartfl.internal.agent.instrument.hook;

import dev.smartfl.internal.agent.framework.Callbacks;
import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Reports to {@link Callbacks} when a test run ends without telling the framework's listeners. A
 * shutdown hook would miss {@code halt}, and could not tell which thread asked.
 */
public final class ExitHooks implements ClassFileTransformer {
  private static final String SHUTDOWN = "java/lang/Shutdown";
  private static final String UNRECOVERABLE =
      "org/junit/platform/commons/util/UnrecoverableExceptions";

  private volatile boolean hasSeenShutdown;

  private ExitHooks() {}

  public static void install(Instrumentation instrumentation) {
    ExitHooks hooks = new ExitHooks();
    instrumentation.addTransformer(hooks, true);
    try {
      Class<?> shutdown = Class.forName("java.lang.Shutdown", false, null);
      // Another agent has loaded it already.
      if (!hooks.hasSeenShutdown) {
        instrumentation.retransformClasses(shutdown);
      }
    } catch (ClassNotFoundException
        | UnmodifiableClassException
        | RuntimeException
        | LinkageError e) {
      // An exit then looks like a kill.
    }
  }

  @Override
  public byte @Nullable [] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (!SHUTDOWN.equals(name) && !(UNRECOVERABLE.equals(name) && Visibility.seesAgent(loader))) {
      return null;
    }
    hasSeenShutdown |= name.equals(SHUTDOWN);
    ClassFile file = new ClassFile(bytes);
    ClassNode type = file.parse(0);
    for (MethodNode method : type.methods) {
      if ((method.access & Opcodes.ACC_STATIC) != 0) {
        hook(method);
      }
    }
    return file.write(type);
  }

  private static void hook(MethodNode method) {
    switch (method.name + method.desc) {
      case "exit(I)V":
      case "halt(I)V":
      case "shutdown()V":
      case "rethrowIfUnrecoverable(Ljava/lang/Throwable;)V":
        InsnList code = new InsnList();
        for (Type parameter : Type.getArgumentTypes(method.desc)) {
          code.add(new VarInsnNode(parameter.getOpcode(Opcodes.ILOAD), 0));
        }
        String callbacks = Type.getInternalName(Callbacks.class);
        code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, callbacks, method.name, method.desc));
        method.instructions.insert(code);
        method.maxStack++;
        break;
      default:
        break;
    }
  }
}
