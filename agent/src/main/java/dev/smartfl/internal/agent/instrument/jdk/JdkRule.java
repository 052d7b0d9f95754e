package dev.smartfl.internal.agent.instrument.jdk;

import java.util.regex.Pattern;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Has some methods of the JDK call a static method of the agent before they do anything. */
public final class JdkRule {
  /** As a parameter, the receiver. It is passed as an Object. */
  static final String THIS = "this";

  private final String packagePrefix;
  private final Pattern classes;
  private final Pattern methods;
  private final String owner;
  private final String check;
  private final String[] parameters;

  /** The check is given the first arguments that have these descriptors, in order. */
  JdkRule(String classes, String methods, Class<?> owner, String check, String... parameters) {
    this.packagePrefix = classes.substring(0, classes.indexOf('/', classes.indexOf('/') + 1));
    this.classes = Pattern.compile(classes);
    this.methods = Pattern.compile(methods);
    this.owner = Type.getInternalName(owner);
    this.check = check;
    this.parameters = parameters;
  }

  boolean appliesTo(String className) {
    return className.startsWith(packagePrefix) && classes.matcher(className).matches();
  }

  /** Passes over a method that lacks the parameters. */
  MethodVisitor wrap(MethodVisitor next, int access, String name, String descriptor) {
    InsnList call = methods.matcher(name).matches() ? call(access, descriptor) : null;
    if (call == null) {
      return next;
    }
    return new MethodVisitor(Opcodes.ASM9, next) {
      @Override
      public void visitCode() {
        super.visitCode();
        call.accept(next);
      }

      @Override
      public void visitMaxs(int maxStack, int maxLocals) {
        super.visitMaxs(maxStack + parameters.length, maxLocals);
      }
    };
  }

  private InsnList call(int access, String descriptor) {
    InsnList code = new InsnList();
    int slot = (access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
    if (slot == 1 && parameters.length > 0 && parameters[0].equals(THIS)) {
      code.add(new VarInsnNode(Opcodes.ALOAD, 0));
    }
    for (Type type : Type.getArgumentTypes(descriptor)) {
      if (code.size() < parameters.length && type.getDescriptor().equals(parameters[code.size()])) {
        code.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
      }
      slot += type.getSize();
    }
    if (code.size() < parameters.length) {
      return null;
    }
    String operands = String.join("", parameters).replace(THIS, "Ljava/lang/Object;");
    code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, owner, check, "(" + operands + ")V"));
    return code;
  }
}
