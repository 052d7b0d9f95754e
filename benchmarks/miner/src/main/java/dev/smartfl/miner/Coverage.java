package dev.smartfl.miner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Line coverage of the library. It shares no code with smartfl's, so that it can check it. */
public final class Coverage {
  /** Written by the probes. */
  @SuppressWarnings("MutablePublicArray")
  public static final boolean[] HIT = new boolean[1 << 20];

  /** A line, counted from 1. */
  record Line(String file, int number) {}

  private static final List<Line> LINES = new ArrayList<>();
  private static final Map<Line, Integer> IDS = new HashMap<>();
  private static final IdentityHashMap<byte[], byte[]> PROBED = new IdentityHashMap<>();

  private Coverage() {}

  static synchronized void clear() {
    Arrays.fill(HIT, 0, LINES.size(), false);
  }

  static synchronized BitSet hits() {
    BitSet ids = new BitSet();
    for (int id = LINES.size() - 1; id >= 0; id--) {
      if (HIT[id]) {
        ids.set(id);
      }
    }
    return ids;
  }

  static synchronized Line line(int id) {
    return LINES.get(id);
  }

  static synchronized int id(Line line) {
    if (IDS.putIfAbsent(line, LINES.size()) == null) {
      LINES.add(line);
    }
    return IDS.get(line);
  }

  static synchronized byte[] probed(byte[] bytes) {
    return PROBED.computeIfAbsent(bytes, Coverage::addProbes);
  }

  /** The lines, counted from 0, that have bytecode. */
  static NavigableSet<Integer> executableLines(Collection<byte[]> classes) {
    NavigableSet<Integer> lines = new TreeSet<>();
    for (byte[] bytes : classes) {
      for (MethodNode method : read(bytes).methods) {
        for (AbstractInsnNode node : method.instructions) {
          if (node instanceof LineNumberNode number) {
            lines.add(number.line - 1);
          }
        }
      }
    }
    return lines;
  }

  private static ClassNode read(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    return type;
  }

  private static byte[] addProbes(byte[] bytes) {
    ClassNode type = read(bytes);
    String file = type.name.substring(0, type.name.lastIndexOf('/') + 1) + type.sourceFile;
    for (MethodNode method : type.methods) {
      if ((method.access & Opcodes.ACC_SYNTHETIC) == 0 || method.name.startsWith("lambda$")) {
        for (AbstractInsnNode node : method.instructions.toArray()) {
          if (node instanceof LineNumberNode number) {
            addProbe(method, number, id(new Line(file, number.line)));
          }
        }
      }
    }
    try {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      return writer.toByteArray();
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      return bytes;
    }
  }

  private static void addProbe(MethodNode method, LineNumberNode number, int id) {
    AbstractInsnNode first = number;
    while (first != null && first.getOpcode() < 0) {
      first = first.getNext();
    }
    if (first == null) {
      return;
    }
    InsnList probe = new InsnList();
    probe.add(
        new FieldInsnNode(Opcodes.GETSTATIC, Type.getInternalName(Coverage.class), "HIT", "[Z"));
    probe.add(new LdcInsnNode(id));
    probe.add(new InsnNode(Opcodes.ICONST_1));
    probe.add(new InsnNode(Opcodes.BASTORE));
    // Frames name an uninitialised object by the offset of its NEW, so nothing may go before it.
    if (first.getOpcode() == Opcodes.NEW) {
      method.instructions.insert(first, probe);
    } else {
      method.instructions.insertBefore(first, probe);
    }
  }
}
