package dev.smartfl.internal.agent.instrument.jdk;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.probe.sandbox.Sandbox;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Applies {@link JdkRule}s, also to the classes that are already loaded. */
public final class JdkHooks implements ClassFileTransformer {
  private final List<JdkRule> rules;

  JdkHooks(List<JdkRule> rules) {
    this.rules = rules;
  }

  /** Returns whether the JVM accepted every hooked class. */
  public static boolean install(List<JdkRule> rules, Instrumentation instrumentation) {
    JdkHooks hooks = new JdkHooks(rules);
    // This call loads the classes that matching needs now, and not from inside the transformer.
    hooks.rulesFor("java/io/File");
    instrumentation.addTransformer(hooks, true);
    List<Class<?>> loaded = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (instrumentation.isModifiableClass(type)
          && !hooks.rulesFor(type.getName().replace('.', '/')).isEmpty()) {
        loaded.add(type);
      }
    }
    try {
      instrumentation.retransformClasses(loaded.toArray(new Class<?>[0]));
      return true;
    } catch (UnmodifiableClassException | RuntimeException | LinkageError e) {
      return false;
    }
  }

  private List<JdkRule> rulesFor(String className) {
    List<JdkRule> found = new ArrayList<>();
    for (JdkRule rule : rules) {
      if (rule.appliesTo(className)) {
        found.add(rule);
      }
    }
    return found;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    try {
      List<JdkRule> found = name == null ? null : rulesFor(name);
      return found == null || found.isEmpty() ? null : apply(found, bytes);
    } catch (RuntimeException | Error e) {
      // In the sandbox no class may load without its hooks. These invalid bytes make its loading
      // fail.
      return Sandbox.isOn() ? new byte[1] : null;
    }
  }

  private static byte[] apply(List<JdkRule> rules, byte[] bytes) {
    ClassFile file = new ClassFile(bytes);
    return file.rewrite(
        writer ->
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public MethodVisitor visitMethod(
                  int access,
                  String name,
                  String descriptor,
                  String signature,
                  String[] exceptions) {
                MethodVisitor method =
                    super.visitMethod(access, name, descriptor, signature, exceptions);
                for (JdkRule rule : rules) {
                  method = rule.wrap(method, file.name(), access, name, descriptor);
                }
                return method;
              }
            });
  }
}
