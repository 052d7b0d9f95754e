package dev.smartfl.internal.agent.instrument.jdk;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Makes some methods of the JDK call a check, which is a static method of the agent, before they do
 * anything. If the check returns true, the JDK's method returns at once. If it returns an object,
 * that replaces the last argument that was passed to the check.
 */
public final class JdkRule {
  /** The parameter that passes the receiver. */
  static final String THIS = "this";

  private static final String FIELD = "this.";
  private static final String CONSTANT = "=";
  private static final String OBJECT = "Ljava/lang/Object;";

  private final String packagePrefix;
  private final Pattern classes;
  private final Pattern methods;
  private final Method check;
  private final String[] parameters;
  private boolean isAtReturn;

  /**
   * The methods are matched by name, or by name and descriptor. The check is given the first
   * arguments that have these descriptors, in order.
   */
  JdkRule(String classes, String methods, Class<?> owner, String check, String... parameters) {
    this.packagePrefix = classes.substring(0, classes.indexOf('/', classes.indexOf('/') + 1));
    this.classes = Pattern.compile(classes);
    this.methods = Pattern.compile(methods);
    this.check = find(owner, check, parameters);
    this.parameters = parameters;
  }

  /** The parameter that passes a field of the receiver. */
  static String field(String name, String descriptor) {
    return FIELD + name + " " + descriptor;
  }

  /** The parameter that passes the result of a getter, called on a field of the receiver. */
  static String resultOf(String field, String method, String descriptor) {
    return field + " " + method + " ()" + descriptor;
  }

  /** The parameter that passes a fixed string. */
  static String constant(String text) {
    return CONSTANT + text;
  }

  /** Calls the check as the method returns, and not at its start. */
  JdkRule atReturn() {
    isAtReturn = true;
    return this;
  }

  /** Finds the check. Of several overloads, the one with the exact first parameter type wins. */
  private static Method find(Class<?> owner, String name, String[] parameters) {
    Method found = null;
    for (Method method : owner.getMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == parameters.length) {
        String first = found == null ? "" : Type.getDescriptor(method.getParameterTypes()[0]);
        boolean isExact = found != null && first.equals(parameters[0].replace(THIS, OBJECT));
        found = found == null || isExact ? method : found;
      }
    }
    return Objects.requireNonNull(found, name);
  }

  boolean appliesTo(String className) {
    return className.startsWith(packagePrefix) && classes.matcher(className).matches();
  }

  /** Adds the check to a method, unless its name does not match or it lacks the parameters. */
  MethodVisitor wrap(MethodVisitor next, String type, int access, String name, String descriptor) {
    boolean isNamed = methods.matcher(name).matches() || isNamedWith(name, descriptor);
    InsnList call = isNamed ? call(type, access, descriptor) : null;
    if (call == null) {
      return next;
    }
    return new MethodVisitor(Opcodes.ASM9, next) {
      @Override
      public void visitCode() {
        super.visitCode();
        if (!isAtReturn) {
          call.accept(next);
          leaveIfTold(next);
        }
      }

      @Override
      public void visitInsn(int opcode) {
        if (isAtReturn && opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
          call.accept(next);
        }
        super.visitInsn(opcode);
      }

      @Override
      public void visitMaxs(int maxStack, int maxLocals) {
        super.visitMaxs(maxStack + parameters.length + 2, maxLocals);
      }
    };
  }

  private boolean isNamedWith(String name, String descriptor) {
    return methods.pattern().contains("\\(") && methods.matcher(name + descriptor).matches();
  }

  private void leaveIfTold(MethodVisitor code) {
    Label onward = new Label();
    if (check.getReturnType() == boolean.class) {
      code.visitJumpInsn(Opcodes.IFEQ, onward);
      code.visitInsn(Opcodes.RETURN);
      code.visitLabel(onward);
      code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
      code.visitInsn(Opcodes.NOP);
    }
  }

  private @Nullable InsnList call(String type, int access, String descriptor) {
    InsnList code = new InsnList();
    boolean isStatic = (access & Opcodes.ACC_STATIC) != 0;
    Iterator<Type> arguments = Arrays.asList(Type.getArgumentTypes(descriptor)).iterator();
    int slot = isStatic ? 0 : 1;
    for (String parameter : parameters) {
      if (parameter.startsWith(CONSTANT)) {
        code.add(new LdcInsnNode(parameter.substring(CONSTANT.length())));
        continue;
      }
      if (parameter.startsWith(THIS)) {
        if (isStatic) {
          return null;
        }
        code.add(new VarInsnNode(Opcodes.ALOAD, 0));
        if (parameter.startsWith(FIELD)) {
          String[] field = parameter.substring(FIELD.length()).split(" ", -1);
          code.add(new FieldInsnNode(Opcodes.GETFIELD, type, field[0], field[1]));
          if (field.length > 2) {
            String owner = Type.getType(field[1]).getInternalName();
            code.add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, owner, field[2], field[3]));
          }
        }
        continue;
      }
      Type argument;
      do {
        if (!arguments.hasNext()) {
          return null;
        }
        argument = arguments.next();
        slot += argument.getSize();
      } while (!argument.getDescriptor().equals(parameter));
      code.add(new VarInsnNode(argument.getOpcode(Opcodes.ILOAD), slot - argument.getSize()));
    }
    String owner = Type.getInternalName(check.getDeclaringClass());
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, owner, check.getName(), Type.getMethodDescriptor(check)));
    if (!check.getReturnType().isPrimitive()) {
      code.add(new VarInsnNode(Opcodes.ASTORE, slot - 1));
    }
    return code;
  }
}
