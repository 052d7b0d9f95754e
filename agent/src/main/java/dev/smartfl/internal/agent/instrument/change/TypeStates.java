package dev.smartfl.internal.agent.instrument.change;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.Constructions;
import dev.smartfl.internal.agent.instrument.bytecode.LocalVariables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The types around each instruction of a method, from which new branches get their frames. */
final class TypeStates {
  private final boolean hasFrames;

  /** All that a class without frames tells of its locals. */
  private final LocalVariables variables;

  private final Map<AbstractInsnNode, State> before = new HashMap<>();
  private final Map<AbstractInsnNode, State> after = new HashMap<>();
  private final Set<AbstractInsnNode> beforeSuper = new HashSet<>();

  TypeStates(ClassNode type, MethodNode method, LocalVariables variables) {
    this.variables = variables;
    hasFrames = (type.version & 0xFFFF) >= Opcodes.V1_6;
    AbstractInsnNode last = new Constructions(method).lastUninitialised;
    for (AbstractInsnNode node = last; node != null; node = node.getPrevious()) {
      beforeSuper.add(node);
    }
    if (hasFrames) {
      AnalyzerAdapter types =
          new AnalyzerAdapter(type.name, method.access, method.name, method.desc, null);
      for (AbstractInsnNode node : method.instructions) {
        before.put(node, State.of(types));
        node.accept(types);
        after.put(node, State.of(types));
      }
    }
  }

  boolean allowsBranchBefore(AbstractInsnNode node) {
    return !beforeSuper.contains(node) && (!hasFrames || before.get(node) != null);
  }

  boolean allowsBranchAround(AbstractInsnNode node) {
    return allowsBranchBefore(node) && (!hasFrames || after.get(node) != null);
  }

  /** Whether a store replaces a value of the same type, so that the old one can stand. */
  boolean keepsLocals(VarInsnNode store) {
    return hasFrames
        ? before.get(store).locals.equals(after.get(store).locals)
        : variables.inScopeAt(store).stream().anyMatch(variable -> variable.index == store.var);
  }

  boolean localHolds(AbstractInsnNode node, int slot, Type type) {
    if (!hasFrames) {
      return variables.inScopeAt(node).stream()
          .anyMatch(
              variable -> variable.index == slot && variable.desc.equals(type.getDescriptor()));
    }
    return slot < before.get(node).locals.size()
        && before.get(node).locals.get(slot).equals(type.getInternalName());
  }

  boolean holdTheSameType(AbstractInsnNode node, int slot, int otherSlot) {
    if (!hasFrames) {
      return true;
    }
    List<Object> locals = before.get(node).locals;
    return Math.max(slot, otherSlot) < locals.size()
        && locals.get(slot).equals(locals.get(otherSlot));
  }

  InsnList frameBefore(AbstractInsnNode node) {
    return frame(before.get(node));
  }

  InsnList frameAfter(AbstractInsnNode node) {
    return frame(after.get(node));
  }

  /** The {@code nop} keeps it from sharing an offset with another frame. */
  private InsnList frame(State state) {
    if (!hasFrames) {
      return new InsnList();
    }
    Object[] locals = oneEntryEach(state.locals);
    Object[] stack = oneEntryEach(state.stack);
    return Code.of(
        new FrameNode(Opcodes.F_NEW, locals.length, locals, stack.length, stack),
        new InsnNode(Opcodes.NOP));
  }

  private static Object[] oneEntryEach(List<Object> slots) {
    List<Object> types = new ArrayList<>();
    int slot = 0;
    while (slot < slots.size()) {
      Object type = slots.get(slot);
      types.add(type);
      slot += Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type) ? 2 : 1;
    }
    return types.toArray();
  }

  private static final class State {
    final List<Object> locals;
    final List<Object> stack;

    private State(AnalyzerAdapter types) {
      locals = new ArrayList<>(types.locals);
      stack = new ArrayList<>(types.stack);
    }

    /** Null where the types are unknown, or an object awaits its constructor. */
    static State of(AnalyzerAdapter types) {
      boolean isPlain =
          types.locals != null
              && types.locals.stream().noneMatch(Label.class::isInstance)
              && types.stack.stream().noneMatch(Label.class::isInstance);
      return isPlain ? new State(types) : null;
    }
  }
}
