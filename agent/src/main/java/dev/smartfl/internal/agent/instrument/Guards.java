package dev.smartfl.internal.agent.instrument;

import dev.smartfl.internal.agent.probe.Guard;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts {@link Guard} on the JDK's ways to change a file, use a socket, start a process or exit. */
public final class Guards implements ClassFileTransformer {
  private static final String GUARD = Type.getInternalName(Guard.class);
  private static final String ANY_USE = "(?!<clinit>|toString|hashCode|equals|lambda).*";

  private static final Rule[] RULES = {
    new Rule("java/io/FileOutputStream", "open|write"),
    new Rule("java/io/RandomAccessFile", "open", "openRandomAccess", "I"),
    new Rule("java/io/RandomAccessFile", "write.*|setLength"),
    new Rule("java/io/File", "delete.*|renameTo|mkdirs?|create(New|Temp)File|set.*"),
    new Rule(
        "sun/nio/fs/\\w*(FileSystemProvider|SecureDirectoryStream)",
        "(impl)?[dD]elete.*|copy|move|create(Directory|Link|SymbolicLink)|setAttribute"),
    new Rule(
        "sun/nio/fs/\\w*(FileSystemProvider|SecureDirectoryStream)",
        "new\\w*Channel",
        "openChannel",
        "Ljava/util/Set;"),
    new Rule("sun/nio/fs/.*AttributeView.*", "set.*|write|delete"),
    new Rule("sun/nio/ch/\\w*FileChannelImpl", "write|implWrite|truncate|transferFrom"),
    new Rule("sun/nio/ch/FileChannelImpl", "transferToDirect.*"),
    new Rule("sun/nio/ch/FileChannelImpl", "map", "map", "Ljava/nio/channels/FileChannel$MapMode;"),
    new Rule("java/net/(\\w*Socket|Socket\\$?\\w*(In|Out)putStream|\\w*SocketImpl)", ANY_USE),
    new Rule("sun/nio/ch/(.*/)?\\w*(Socket|Datagram|Sctp)\\w*Impl", ANY_USE),
    new Rule(
        "java/net/InetAddress", "getAllByName0|getLocalHost|getHostFromNameService|isReachable"),
    new Rule("java/lang/(ProcessImpl|UNIXProcess|ProcessHandleImpl)", "start|destroy.*"),
    new Rule("java/lang/Runtime", "exit|halt"),
    new Rule("java/lang/Runtime", "load0|loadLibrary0", "loadLibrary", "Ljava/lang/Class;"),
    new Rule("jdk/internal/foreign/.*Linker", "downcallHandle", "callNative", null),
  };

  public static boolean appliesTo(String className) {
    return !rulesFor(className).isEmpty();
  }

  private static List<Rule> rulesFor(String className) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : RULES) {
      if (className.startsWith(rule.packagePrefix) && rule.classes.matcher(className).matches()) {
        rules.add(rule);
      }
    }
    return rules;
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    try {
      List<Rule> rules = name == null ? null : rulesFor(name);
      return rules == null || rules.isEmpty() ? null : guard(bytes, rules);
    } catch (RuntimeException | Error e) {
      Guard.noteLoophole("runs on a JDK whose " + name + " cannot be guarded");
      // An armed guard refuses to let the class load unguarded.
      return Guard.isArmed() ? new byte[1] : null;
    }
  }

  private static byte[] guard(byte[] bytes, List<Rule> rules) {
    ClassReader reader = new ClassReader(bytes);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            MethodVisitor method =
                super.visitMethod(access, name, descriptor, signature, exceptions);
            for (Rule rule : rules) {
              if (rule.methods.matcher(name).matches()) {
                method = new Check(method, rule, access, descriptor);
              }
            }
            return method;
          }
        },
        0);
    return writer.toByteArray();
  }

  private static final class Rule {
    final String packagePrefix;
    final Pattern classes;
    final Pattern methods;
    final String check;

    /** The type of the parameter that the check looks at, or null. */
    final String parameter;

    Rule(String classes, String methods) {
      this(classes, methods, "effect", null);
    }

    Rule(String classes, String methods, String check, String parameter) {
      this.packagePrefix = classes.substring(0, classes.indexOf('/', classes.indexOf('/') + 1));
      this.classes = Pattern.compile(classes);
      this.methods = Pattern.compile(methods);
      this.check = check;
      this.parameter = parameter;
    }
  }

  private static final class Check extends MethodVisitor {
    private final Rule rule;
    private final int access;
    private final String descriptor;

    Check(MethodVisitor next, Rule rule, int access, String descriptor) {
      super(Opcodes.ASM9, next);
      this.rule = rule;
      this.access = access;
      this.descriptor = descriptor;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      if (rule.parameter == null) {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, GUARD, rule.check, "()V", false);
        return;
      }
      int slot = (access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
      for (Type type : Type.getArgumentTypes(descriptor)) {
        if (type.getDescriptor().equals(rule.parameter)) {
          super.visitVarInsn(type.getOpcode(Opcodes.ILOAD), slot);
          super.visitMethodInsn(
              Opcodes.INVOKESTATIC, GUARD, rule.check, "(" + rule.parameter + ")V", false);
          return;
        }
        slot += type.getSize();
      }
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(maxStack + 1, maxLocals);
    }
  }
}
