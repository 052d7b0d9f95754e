package dev.smartfl.internal.agent.instrument.mutation;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.Constructions;
import dev.smartfl.internal.agent.instrument.bytecode.LocalVariables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The types around each instruction of a method, from which new branches get their frames. */
final class TypeStates {
  private final MethodNode method;
  private final AbstractInsnNode firstLabel;
  private final boolean hasFrames;

  /** In a class without frames, only the declared variables tell the types of locals. */
  private final LocalVariables variables;

  private final Map<AbstractInsnNode, State> before = new HashMap<>();
  private final Map<AbstractInsnNode, State> after = new HashMap<>();
  private final Set<AbstractInsnNode> beforeSuper = new HashSet<>();

  /** The {@code new} of each object that awaits its constructor, by the object's type. */
  private final Map<Label, AbstractInsnNode> allocations = new HashMap<>();

  TypeStates(ClassNode type, MethodNode method, LocalVariables variables) {
    this.method = method;
    this.firstLabel = method.instructions.getFirst();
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
        AbstractInsnNode allocation = Code.instructionAt(node);
        if (node instanceof LabelNode) {
          allocations.put(((LabelNode) node).getLabel(), allocation);
        } else if (node.getOpcode() == Opcodes.NEW && types.stack != null) {
          allocations.put((Label) types.stack.get(types.stack.size() - 1), allocation);
        }
      }
    }
  }

  private boolean allowsBranchBefore(AbstractInsnNode node) {
    return !beforeSuper.contains(node) && (!hasFrames || before.get(node) != null);
  }

  boolean allowsExitBefore(AbstractInsnNode node) {
    return allowsBranchBefore(node) && (!hasFrames || !before(node).awaitsConstructor());
  }

  boolean allowsBranchAround(AbstractInsnNode node) {
    return allowsBranchBefore(node) && (!hasFrames || after.get(node) != null);
  }

  /** Whether the verifier lets the variable be read there as the type that it was declared with. */
  boolean isUsable(AbstractInsnNode node, LocalVariableNode variable) {
    if (!allowsBranchBefore(node)) {
      return false;
    }
    if (!hasFrames) {
      // Old compilers let a variable's scope take in handlers that it may reach unassigned.
      boolean isParameter = variable.start.equals(firstLabel);
      return isParameter || method.tryCatchBlocks.isEmpty();
    }
    List<Object> locals = before(node).locals;
    Object known = variable.index < locals.size() ? locals.get(variable.index) : Opcodes.TOP;
    Type declared = Type.getType(variable.desc);
    if (declared.getSort() >= Type.ARRAY) {
      // Kotlin's frames can call anything an Object.
      boolean isVague =
          known.equals("java/lang/Object") && !localHolds(node, variable.index, declared);
      return known instanceof String && !isVague;
    }
    Object[] primitives = {Opcodes.INTEGER, Opcodes.FLOAT, Opcodes.LONG, Opcodes.DOUBLE};
    return known.equals(primitives[Math.max(0, declared.getSort() - Type.INT)]);
  }

  /** Whether a store replaces a value of the same type, so that the old one can stand. */
  boolean keepsLocals(VarInsnNode store) {
    return hasFrames
        ? before(store).locals.equals(after(store).locals)
        : variables.inScopeAt(store).stream().anyMatch(variable -> variable.index == store.var);
  }

  boolean localHolds(AbstractInsnNode node, int slot, Type type) {
    if (!hasFrames) {
      return variables.inScopeAt(node).stream()
          .anyMatch(
              variable -> variable.index == slot && variable.desc.equals(type.getDescriptor()));
    }
    return slot < before(node).locals.size()
        && before(node).locals.get(slot).equals(type.getInternalName());
  }

  InsnList frameBefore(AbstractInsnNode node) {
    return hasFrames ? frame(before(node)) : new InsnList();
  }

  InsnList frameAfter(AbstractInsnNode node) {
    return hasFrames ? frame(after(node)) : new InsnList();
  }

  private State before(AbstractInsnNode node) {
    return requireNonNull(before.get(node));
  }

  private State after(AbstractInsnNode node) {
    return requireNonNull(after.get(node));
  }

  /** Makes a frame, with a {@code nop} that keeps it from sharing an offset with another. */
  private InsnList frame(State state) {

    Object[] locals = oneEntryEach(state.locals);
    Object[] stack = oneEntryEach(state.stack);
    return Code.of(
        new FrameNode(Opcodes.F_NEW, locals.length, locals, stack.length, stack),
        new InsnNode(Opcodes.NOP));
  }

  private Object[] oneEntryEach(List<Object> slots) {
    List<Object> types = new ArrayList<>();
    int slot = 0;
    while (slot < slots.size()) {
      Object type = slots.get(slot);
      types.add(type instanceof Label ? labelOf(requireNonNull(allocations.get(type))) : type);
      slot += Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type) ? 2 : 1;
    }
    return types.toArray();
  }

  /** Makes a new label, since sites may have come between the instruction and its old one. */
  private LabelNode labelOf(AbstractInsnNode allocation) {
    LabelNode label = new LabelNode();
    method.instructions.insertBefore(allocation, label);
    return label;
  }

  private static final class State {
    final List<Object> locals;
    final List<Object> stack;

    private State(AnalyzerAdapter types) {
      locals = new ArrayList<>(types.locals);
      stack = new ArrayList<>(types.stack);
    }

    /** Returns null where the types are unknown, as in unreachable code. */
    static @Nullable State of(AnalyzerAdapter types) {
      return types.locals == null ? null : new State(types);
    }

    boolean awaitsConstructor() {
      return Stream.concat(locals.stream(), stack.stream()).anyMatch(Label.class::isInstance);
    }
  }
}
