package dev.smartfl.internal.agent.instrument.hook;

import dev.smartfl.internal.agent.framework.Callbacks;
import dev.smartfl.internal.agent.framework.Hook;
import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes the test frameworks' own classes report to each {@link Hook}. */
public final class FrameworkHooks {

  private static final String CALLBACKS = Type.getInternalName(Callbacks.class);
  private static final String OPERANDS =
      "(ILjava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)";

  private final List<Hook> hooks = new ArrayList<>(Hook.ofAllFrameworks());

  private FrameworkHooks() {}

  /** The user's own run gets no gates, since the agent skips none of its tests. */
  public static FrameworkHooks withoutGates() {
    FrameworkHooks observing = new FrameworkHooks();
    observing.hooks.removeIf(hook -> hook.at == Hook.At.GATE);
    return observing;
  }

  public static FrameworkHooks withGates() {
    return new FrameworkHooks();
  }

  public boolean appliesTo(String className) {
    for (Hook hook : hooks) {
      if (hook.owner.equals(className)) {
        return true;
      }
    }
    return false;
  }

  public byte[] insert(String className, byte[] original) {
    ClassFile file = new ClassFile(original);
    ClassNode type = file.parse(0);
    for (MethodNode method : type.methods) {
      for (Hook hook : hooks) {
        if (hook.owner.equals(className) && hook.method.equals(method.name)) {
          insert(hook, method, type);
        }
      }
    }
    return file.write(type);
  }

  private static void insert(Hook hook, MethodNode method, ClassNode type) {
    method.maxStack += 5;
    if (hook.at == Hook.At.ENTRY) {
      method.instructions.insert(fire(operands(hook, method)));
    } else if (hook.at == Hook.At.GATE) {
      InsnList condition = operands(hook, method);
      condition.add(new MethodInsnNode(Opcodes.INVOKESTATIC, CALLBACKS, "refuses", OPERANDS + "Z"));
      Code.leaveAtEntryIf(type, method, condition, Code.of(new InsnNode(Opcodes.RETURN)));
    } else {
      for (AbstractInsnNode node : method.instructions.toArray()) {
        if (node.getOpcode() == Opcodes.RETURN) {
          method.instructions.insertBefore(node, fire(operands(hook, method)));
        } else if (node.getOpcode() == Opcodes.ARETURN) {
          method.instructions.insertBefore(node, fire(operandsWithResult(hook, method)));
        }
      }
    }
  }

  /** Pushes the hook's number, the receiver and two arguments, which must be references. */
  private static InsnList operands(Hook hook, MethodNode method) {
    InsnList code = Code.of(Code.push(hook.number));
    for (int slot = 0; slot < 3; slot++) {
      code.add(
          slot <= Type.getArgumentCount(method.desc)
              ? new VarInsnNode(Opcodes.ALOAD, slot)
              : new InsnNode(Opcodes.ACONST_NULL));
    }
    return code;
  }

  /** Pushes the first three operands beneath a copy of the result. */
  private static InsnList operandsWithResult(Hook hook, MethodNode method) {
    InsnList code = operands(hook, method);
    code.remove(code.getLast());
    for (AbstractInsnNode operand : code.toArray()) {
      code.insert(operand, new InsnNode(Opcodes.SWAP));
    }
    code.insert(new InsnNode(Opcodes.DUP));
    return code;
  }

  private static InsnList fire(InsnList operands) {
    operands.add(new MethodInsnNode(Opcodes.INVOKESTATIC, CALLBACKS, "fire", OPERANDS + "V"));
    return operands;
  }
}
