package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the methods and fields that one class may use of another, without loading either. */
final class Members {
  private static final int SYNTHETIC_OR_DEPRECATED = Opcodes.ACC_SYNTHETIC | Opcodes.ACC_DEPRECATED;

  private final ClassLoader loader;
  private final Map<String, ClassNode> known = new HashMap<>();

  Members(ClassLoader loader) {
    this.loader = loader;
  }

  /** The methods that the using class could call in the same way as this one. */
  List<MethodNode> alternativeMethods(MethodInsnNode call, String user) {
    boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
    boolean isInherited = !isStatic && !call.name.equals("<init>");
    Map<String, MethodNode> found = new LinkedHashMap<>();
    for (ClassNode type : lineage(call.owner, isInherited)) {
      for (MethodNode method : type.methods) {
        if (isUsable(method.access, isStatic, type, user)) {
          found.putIfAbsent(method.name + method.desc, method);
        }
      }
    }
    return new ArrayList<>(found.values());
  }

  /** The names of the other fields of the same type that the using class could read. */
  List<String> alternativeFields(FieldInsnNode read, String user) {
    boolean isStatic = read.getOpcode() == Opcodes.GETSTATIC;
    Set<String> found = new LinkedHashSet<>();
    for (ClassNode type : lineage(read.owner, /* withAncestors= */ true)) {
      for (FieldNode field : type.fields) {
        if (field.desc.equals(read.desc) && isUsable(field.access, isStatic, type, user)) {
          found.add(field.name);
        }
      }
    }
    found.remove(read.name);
    return new ArrayList<>(found);
  }

  /** The given number of other names that are spelled most like this one. */
  static List<String> mostLike(String name, List<String> others, int count) {
    List<String> sorted = new ArrayList<>(others);
    sorted.removeIf(other -> !Variable.isWritten(other));
    sorted.sort(Comparator.comparingDouble(other -> -likeness(name, other)));
    return sorted.subList(0, Math.min(count, sorted.size()));
  }

  /** The share of their pairs of letters that two names have in common. */
  private static double likeness(String name, String other) {
    String a = "^" + name.toLowerCase(Locale.ROOT) + "$";
    String b = "^" + other.toLowerCase(Locale.ROOT) + "$";
    int shared = 0;
    for (int i = 0; i + 2 <= a.length(); i++) {
      shared += b.contains(a.substring(i, i + 2)) ? 1 : 0;
    }
    return (double) shared / (a.length() + b.length());
  }

  private static boolean isUsable(int access, boolean isStatic, ClassNode owner, String user) {
    boolean isVisible =
        (access & Opcodes.ACC_PRIVATE) != 0
            ? owner.name.equals(user)
            : (access & Opcodes.ACC_PUBLIC) != 0 || packageOf(owner.name).equals(packageOf(user));
    return isVisible
        && (access & SYNTHETIC_OR_DEPRECATED) == 0
        && isStatic == ((access & Opcodes.ACC_STATIC) != 0);
  }

  private static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('/') + 1);
  }

  /**
   * Returns a class, and its ancestors if asked. Object is left out, since nobody means {@code
   * wait} or {@code notify}.
   */
  private Set<ClassNode> lineage(String name, boolean withAncestors) {
    Set<ClassNode> types = new LinkedHashSet<>();
    Deque<String> pending = new ArrayDeque<>(Collections.singleton(name));
    while (!pending.isEmpty()) {
      ClassNode type =
          known.computeIfAbsent(
              pending.poll(), next -> ClassFile.find(loader, next, ClassReader.SKIP_CODE));
      if (type.superName != null && types.add(type) && withAncestors) {
        pending.add(type.superName);
        pending.addAll(type.interfaces);
      }
    }
    return types;
  }
}
