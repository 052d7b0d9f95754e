package dev.smartfl.internal.agent.instrument.trace;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.Constructions;
import dev.smartfl.internal.agent.instrument.bytecode.Handlers;
import dev.smartfl.internal.agent.instrument.bytecode.JumpTargets;
import dev.smartfl.internal.agent.probe.trace.Frame;
import dev.smartfl.internal.agent.probe.trace.Trace;
import java.util.Collections;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts the trace probes into one method. A reference is identified where it enters the frame, and
 * replay follows it from there, so no probe has to dig a receiver out from under its arguments.
 */
final class TracedMethod {
  private static final String TRACE = Type.getInternalName(Trace.class);
  private static final String FRAME = Type.getInternalName(Frame.class);
  private static final String FRAME_TYPE = "L" + FRAME + ";";
  private static final String THROWABLE = "java/lang/Throwable";

  private final MethodNode method;
  private final boolean isSparse;
  private final JumpTargets targets;
  private final Constructions constructions;
  private final int frameSlot;
  private final SampleProbes samples;

  /** A sparse method records only its path, and must be a static initialiser. */
  TracedMethod(MethodNode method, boolean isSparse, boolean recordsValues) {
    this.method = method;
    this.isSparse = isSparse;
    targets = new JumpTargets(method);
    constructions = new Constructions(method);
    frameSlot = Code.addLocal(method, FRAME);
    samples = new SampleProbes(method, frameSlot, recordsValues);
  }

  void instrument(int methodId, int classVersion) {
    int position = 0;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node.getOpcode() >= 0) {
        probeBefore(node, position);
        if (!isSparse) {
          probeAfter(node);
          UnusualValueProbes.watch(method, node, frameSlot, position);
          samples.watch(node, position);
        }
        position++;
      }
    }
    LabelNode bodyStart = new LabelNode();
    InsnList entry = entry(methodId);
    AbstractInsnNode uninitialised = constructions.lastUninitialised;
    if (uninitialised == null) {
      entry.add(bodyStart);
    } else if (!(uninitialised instanceof FrameNode)) {
      method.instructions.insert(uninitialised, bodyStart);
    }
    entry.add(parameters());
    method.instructions.insert(entry);
    // A constructor that never initialises its object has no code that a handler may cover.
    boolean coverable = !method.name.equals("<init>") || uninitialised instanceof MethodInsnNode;
    if (coverable) {
      reportUncaughtExceptions(bodyStart, classVersion);
    }
    method.maxStack += 4;
  }

  private InsnList entry(int methodId) {
    InsnList code = new InsnList();
    if (method.name.equals("<init>")) {
      code.add(Code.of(Code.push(methodId), call("enterConstructor", "(I)" + FRAME_TYPE)));
    } else if (method.name.equals("<clinit>")) {
      code.add(
          Code.of(
              Code.push(methodId),
              Code.push(isSparse ? 1 : 0),
              call("enterInitialiser", "(IZ)" + FRAME_TYPE)));
    } else {
      code.add(isStatic() ? new InsnNode(Opcodes.ACONST_NULL) : new VarInsnNode(ALOAD, 0));
      code.add(Code.of(Code.push(methodId), call("enter", "(Ljava/lang/Object;I)" + FRAME_TYPE)));
    }
    code.add(new VarInsnNode(Opcodes.ASTORE, frameSlot));
    return code;
  }

  private InsnList parameters() {
    InsnList code = new InsnList();
    int slot = isStatic() ? 0 : 1;
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      if (isReference(parameter)) {
        code.add(new VarInsnNode(ALOAD, slot));
        code.add(positioned("parameter", "Ljava/lang/Object;", slot));
      } else {
        code.add(UnusualValueProbes.ofParameter(parameter, slot, frameSlot));
        code.add(samples.ofLocal(parameter, slot, ~slot));
      }
      slot += parameter.getSize();
    }
    return code;
  }

  private void reportUncaughtExceptions(LabelNode bodyStart, int classVersion) {
    LabelNode handler = new LabelNode();
    InsnList code = method.instructions;
    code.add(handler);
    if (classVersion >= Opcodes.V1_6) {
      Object[] locals = Code.withLocal(Collections.emptyList(), frameSlot, FRAME).toArray();
      code.add(new FrameNode(Opcodes.F_NEW, locals.length, locals, 1, new Object[] {THROWABLE}));
    }
    code.add(new InsnNode(DUP));
    code.add(probe("unwind", "L" + THROWABLE + ";"));
    code.add(new InsnNode(Opcodes.ATHROW));
    method.tryCatchBlocks.add(new TryCatchBlockNode(bodyStart, handler, handler, null));
  }

  private void probeBefore(AbstractInsnNode instruction, int position) {
    InsnList code = new InsnList();
    boolean isHandler = targets.ofExceptions.contains(instruction);
    LabelNode catchStart = new LabelNode();
    LabelNode catchEnd = new LabelNode();
    if (isHandler) {
      code.add(Code.of(catchStart, new InsnNode(DUP)));
      code.add(positioned("caught", "L" + THROWABLE + ";", position));
      code.add(catchEnd);
    } else if (targets.ofBranches.contains(instruction)) {
      code.add(positioned("block", "", position));
    }
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      code.add(positioned("exit", "", position));
    } else if (!isSparse
        && opcode == Opcodes.INVOKESPECIAL
        && ((MethodInsnNode) instruction).name.equals("<init>")) {
      code.add(positioned("construct", "", position));
    } else if (!isSparse && canCallOrThrow(instruction)) {
      code.add(Code.of(new VarInsnNode(ALOAD, frameSlot), Code.push(position)));
      code.add(new FieldInsnNode(Opcodes.PUTFIELD, FRAME, "at", "I"));
      code.add(arrayIndex(opcode));
    }
    if (code.size() > 0) {
      Code.insertBefore(method, instruction, code);
    }
    if (isHandler) {
      Handlers.shield(method, catchStart, catchEnd);
    }
  }

  private InsnList arrayIndex(int opcode) {
    InsnList code;
    if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      code = instructions(DUP);
    } else if (opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE) {
      code = instructions(Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      code = instructions(Opcodes.DUP2, Opcodes.POP);
    } else {
      return new InsnList();
    }
    code.add(probe("index", "I"));
    return code;
  }

  private void probeAfter(AbstractInsnNode instruction) {
    InsnList code;
    if (constructions.initialisingThis.contains(instruction)) {
      code = Code.of(new VarInsnNode(ALOAD, 0));
      code.add(probe("initialised", "Ljava/lang/Object;"));
    } else if (constructions.leavingObject.contains(instruction) || bringsReference(instruction)) {
      code = instructions(DUP);
      code.add(probe("object", "Ljava/lang/Object;"));
    } else {
      return;
    }
    method.instructions.insert(instruction, code);
  }

  private static boolean bringsReference(AbstractInsnNode instruction) {
    switch (instruction.getOpcode()) {
      case Opcodes.AALOAD:
      case Opcodes.NEWARRAY:
      case Opcodes.ANEWARRAY:
      case Opcodes.MULTIANEWARRAY:
        return true;
      case Opcodes.LDC:
        Object constant = ((LdcInsnNode) instruction).cst;
        return constant instanceof ConstantDynamic
            ? isReference(Type.getType(((ConstantDynamic) constant).getDescriptor()))
            : !(constant instanceof Number);
      default:
        return isReference(Code.declaredResult(instruction));
    }
  }

  private static boolean canCallOrThrow(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
        || (opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.MULTIANEWARRAY)
        || opcode == Opcodes.IDIV
        || opcode == Opcodes.LDIV
        || opcode == Opcodes.IREM
        || opcode == Opcodes.LREM
        || (opcode == Opcodes.LDC && !(((LdcInsnNode) instruction).cst instanceof Number));
  }

  private static boolean isReference(Type type) {
    return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
  }

  private boolean isStatic() {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  /** Calls a probe with the operand on the stack and the frame. */
  private InsnList probe(String name, String operand) {
    return Code.of(
        new VarInsnNode(ALOAD, frameSlot), call(name, "(" + operand + FRAME_TYPE + ")V"));
  }

  private InsnList positioned(String name, String operand, int position) {
    return Code.of(
        new VarInsnNode(ALOAD, frameSlot),
        Code.push(position),
        call(name, "(" + operand + FRAME_TYPE + "I)V"));
  }

  private static MethodInsnNode call(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, TRACE, name, descriptor);
  }

  private static InsnList instructions(int... opcodes) {
    InsnList code = new InsnList();
    for (int opcode : opcodes) {
      code.add(new InsnNode(opcode));
    }
    return code;
  }
}
