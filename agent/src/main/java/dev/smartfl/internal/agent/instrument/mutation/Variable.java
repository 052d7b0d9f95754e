package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A local, or a field of the method's own class, that the source could name at an instruction. */
public final class Variable {
  public final String name;
  public final Type type;
  public final boolean isParameter;
  private final int slot;
  private final @Nullable FieldNode field;
  private final String owner;

  private Variable(
      String name, String descriptor, int slot, @Nullable FieldNode field, MutatedMethod in) {
    this.name = name;
    this.type = Type.getType(descriptor);
    this.slot = slot;
    this.field = field;
    this.owner = in.type.name;
    boolean isStatic = (in.method.access & Opcodes.ACC_STATIC) != 0;
    int parameterSlots =
        (Type.getArgumentsAndReturnSizes(in.method.desc) >> 2) - (isStatic ? 1 : 0);
    this.isParameter = field == null && slot < parameterSlots;
  }

  /** The locals, those declared last first, and then the fields that are no constants. */
  static List<Variable> at(MutationPoint point) {
    List<Variable> found = new ArrayList<>();
    boolean hasThis = false;
    for (LocalVariableNode local : point.in.variables.inScopeAt(point.node)) {
      if (point.in.states.isUsable(point.node, local)) {
        hasThis |= local.name.equals("this");
        if (isWritten(local.name) && !local.name.equals("this")) {
          found.add(new Variable(local.name, local.desc, local.index, null, point.in));
        }
      }
    }
    found.sort(Comparator.comparingInt(local -> -local.slot));
    Set<String> hiding = found.stream().map(local -> local.name).collect(Collectors.toSet());
    for (FieldNode field : point.in.type.fields) {
      boolean isStatic = (field.access & Opcodes.ACC_STATIC) != 0;
      boolean isConstant = isStatic && (field.access & Opcodes.ACC_FINAL) != 0;
      if ((hasThis || isStatic) && !isConstant && isWritten(field.name)) {
        String name = hiding.contains(field.name) ? "this." + field.name : field.name;
        found.add(new Variable(name, field.desc, -1, field, point.in));
      }
    }
    return found;
  }

  static boolean isWritten(String name) {
    return name.chars().allMatch(letter -> letter != '$' && Character.isJavaIdentifierPart(letter));
  }

  boolean isLocal() {
    return field == null;
  }

  InsnList load() {
    if (field == null) {
      return Code.of(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
    }
    if ((field.access & Opcodes.ACC_STATIC) != 0) {
      return Code.of(new FieldInsnNode(Opcodes.GETSTATIC, owner, field.name, field.desc));
    }
    return Code.of(
        new VarInsnNode(Opcodes.ALOAD, 0),
        new FieldInsnNode(Opcodes.GETFIELD, owner, field.name, field.desc));
  }

  /** Leaves an array of their values on the stack. */
  static InsnList loadAll(List<Variable> variables) {
    InsnList code =
        Code.of(
            Code.push(variables.size()), new TypeInsnNode(Opcodes.ANEWARRAY, "java/lang/Object"));
    String[] boxes = {
      "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double"
    };
    for (int i = 0; i < variables.size(); i++) {
      Type type = variables.get(i).type;
      code.add(Code.of(new InsnNode(Opcodes.DUP), Code.push(i)));
      code.add(variables.get(i).load());
      if (type.getSort() < Type.ARRAY) {
        String box = "java/lang/" + boxes[type.getSort() - Type.BOOLEAN];
        code.add(
            new MethodInsnNode(
                Opcodes.INVOKESTATIC, box, "valueOf", "(" + type + ")L" + box + ";"));
      }
      code.add(new InsnNode(Opcodes.AASTORE));
    }
    return code;
  }
}
