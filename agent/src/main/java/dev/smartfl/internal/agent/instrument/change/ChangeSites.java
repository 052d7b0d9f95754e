package dev.smartfl.internal.agent.instrument.change;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.JumpTargets;
import dev.smartfl.internal.agent.probe.Change;
import dev.smartfl.internal.agent.probe.Steps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Rewrites chosen lines so that {@link Change} can alter a branch or a value, or divert control.
 */
public final class ChangeSites {
  private static final String CHANGE = Type.getInternalName(Change.class);
  private static final Pattern UNSAFE_IN_DETAIL = Pattern.compile("[\\s,\\p{Cntrl}]");
  private static final Type STRING = Type.getType(String.class);

  /** For each site, the number that the driver gave its line, what it offers, and a detail. */
  public final List<String> descriptions = new ArrayList<>();

  /** Takes the driver's numbers for the class's chosen lines, by line number. */
  public byte[] insert(byte[] original, Map<Integer, Integer> chosenLines) {
    ClassReader reader = new ClassReader(original);
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.EXPAND_FRAMES);
    for (MethodNode method : type.methods) {
      // The lines of advice that AspectJ has copied here are those of another file.
      if (method.instructions.size() > 0 && !method.name.endsWith("$advice")) {
        insert(type, method, chosenLines);
      }
    }
    ClassWriter writer = new ClassWriter(reader, 0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private void insert(ClassNode type, MethodNode method, Map<Integer, Integer> chosenLines) {
    JumpTargets targets = new JumpTargets(method);
    Diversions diversions = new Diversions(type, method);
    Set<AbstractInsnNode> catchBlocks = new HashSet<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      // A finally block can cover itself, so a step that threw there would loop.
      if (block.type != null) {
        catchBlocks.add(Code.instructionAt(block.handler));
      }
    }
    Integer line = null;
    boolean startsLine = false;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof LineNumberNode) {
        line = chosenLines.get(((LineNumberNode) node).line);
        startsLine = true;
      } else if (node.getOpcode() >= 0) {
        if (targets.ofBranches.contains(node) || catchBlocks.contains(node)) {
          Code.insertBefore(method, node, Code.of(step()));
        }
        if (line != null) {
          int chosen = line;
          BiFunction<String, String, InsnList> condition =
              (offer, detail) -> newSite(chosen, offer, detail, "applies", "(I)Z");
          if (startsLine) {
            diversions.offerExits(node, condition);
          }
          // First, since it looks at the next instruction. Its probe ends up after any join.
          offerValue(method, node, chosen);
          diversions.offerOthers(node, condition);
          offerBranch(method, node, chosen);
        }
        startsLine = false;
      }
    }
    method.instructions.insert(step());
    method.maxStack += 4;
  }

  private static AbstractInsnNode step() {
    return new MethodInsnNode(
        Opcodes.INVOKESTATIC, Type.getInternalName(Steps.class), "take", "()V");
  }

  private InsnList newSite(int line, String offer, String detail, String probe, String descriptor) {
    descriptions.add(line + "," + offer + "," + UNSAFE_IN_DETAIL.matcher(detail).replaceAll("_"));
    return Code.of(
        Code.push(descriptions.size() - 1),
        new MethodInsnNode(Opcodes.INVOKESTATIC, CHANGE, probe, descriptor));
  }

  private void offerBranch(MethodNode method, AbstractInsnNode node, int line) {
    int opcode = node.getOpcode();
    if (!(node instanceof JumpInsnNode) || opcode == Opcodes.GOTO || opcode == Opcodes.JSR) {
      return;
    }
    InsnList code = new InsnList();
    int relation;
    if (opcode <= Opcodes.IFLE) {
      code.add(Code.push(0));
      relation = opcode - Opcodes.IFEQ;
    } else if (opcode >= Opcodes.IFNULL) {
      code.add(new InsnNode(Opcodes.ACONST_NULL));
      relation = opcode - Opcodes.IFNULL;
    } else {
      // The opcodes list the relations in Change's order, for ints and then for references.
      relation = (opcode - Opcodes.IF_ICMPEQ) % 6;
    }
    String operands = opcode <= Opcodes.IF_ICMPLE ? "II" : "Ljava/lang/Object;Ljava/lang/Object;";
    code.add(Code.push(relation));
    code.add(newSite(line, "branch", "", "branch", "(" + operands + "II)Z"));
    method.instructions.insertBefore(node, code);
    ((JumpInsnNode) node).setOpcode(Opcodes.IFNE);
  }

  private void offerValue(MethodNode method, AbstractInsnNode node, int line) {
    Type type = changeableResult(method, node);
    AbstractInsnNode next = Code.instructionAt(node.getNext());
    int use = next == null ? Opcodes.POP : next.getOpcode();
    // Changing the branch says the same as changing the value that it tests.
    boolean isTested = use >= Opcodes.IFEQ && use <= Opcodes.IFLE;
    if (type == null || isTested || use == Opcodes.POP || use == Opcodes.POP2) {
      return;
    }
    String offer =
        type.equals(Type.BOOLEAN_TYPE)
            ? "branch"
            : type.equals(STRING)
                ? "text"
                : type.equals(Type.INT_TYPE) || type.equals(Type.LONG_TYPE) ? "whole" : "real";
    method.instructions.insert(
        node, newSite(line, offer, sourceOf(node), "value", "(" + type + "I)" + type));
  }

  /** Such as {@code size()} or {@code limit}; empty for a constant or an operator. */
  private static String sourceOf(AbstractInsnNode node) {
    if (node instanceof MethodInsnNode) {
      return ((MethodInsnNode) node).name + "()";
    }
    return node instanceof FieldInsnNode ? ((FieldInsnNode) node).name : "";
  }

  /** The type of the value that an instruction makes, if it is one that can be changed. */
  private static Type changeableResult(MethodNode method, AbstractInsnNode node) {
    int opcode = node.getOpcode();
    Type[] arithmetic = {Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE};
    if (opcode >= Opcodes.IADD && opcode <= Opcodes.DNEG) {
      return arithmetic[(opcode - Opcodes.IADD) % 4];
    }
    if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR) {
      return arithmetic[(opcode - Opcodes.ISHL) % 2];
    }
    if (opcode == Opcodes.ICONST_0 || opcode == Opcodes.ICONST_1) {
      AbstractInsnNode next = Code.instructionAt(node.getNext());
      if (next != null && next.getOpcode() == Opcodes.IRETURN && method.desc.endsWith("Z")) {
        return Type.BOOLEAN_TYPE;
      }
    }
    if ((opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5)
        || opcode == Opcodes.BIPUSH
        || opcode == Opcodes.SIPUSH
        || opcode == Opcodes.ARRAYLENGTH) {
      return Type.INT_TYPE;
    }
    if (opcode >= Opcodes.LCONST_0 && opcode <= Opcodes.DCONST_1) {
      return arithmetic[opcode <= Opcodes.LCONST_1 ? 1 : opcode <= Opcodes.FCONST_2 ? 2 : 3];
    }
    if (node instanceof LdcInsnNode) {
      Object constant = ((LdcInsnNode) node).cst;
      Class<?>[] boxes = {Integer.class, Long.class, Float.class, Double.class};
      for (int i = 0; i < boxes.length; i++) {
        if (boxes[i].isInstance(constant)) {
          return arithmetic[i];
        }
      }
      return constant instanceof String ? STRING : null;
    }
    Type declared = Code.declaredResult(node);
    if (declared.getSort() >= Type.CHAR && declared.getSort() <= Type.SHORT) {
      return Type.INT_TYPE;
    }
    boolean isPrimitive = declared.getSort() > Type.VOID && declared.getSort() < Type.ARRAY;
    return isPrimitive || declared.equals(STRING) ? declared : null;
  }
}
