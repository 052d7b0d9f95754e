package dev.smartfl.internal.agent.instrument.origin;

import dev.smartfl.internal.agent.instrument.bytecode.Code;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the lines of a class on which no person wrote any of the code. */
public final class GeneratedCode {
  /** An empty constructor loads {@code this}, calls {@code super()} and returns. */
  private static final int EMPTY_CONSTRUCTOR_LENGTH = 3;

  private GeneratedCode() {}

  /** Lines that the class got only as it loaded, as from a weaver, are generated too. */
  @SuppressWarnings("ReferenceEquality")
  public static BitSet linesOf(ClassNode loaded, ClassNode compiled, Project project) {
    BitSet generated = linesOf(compiled, project);
    if (loaded != compiled) {
      BitSet added = allLines(loaded);
      added.andNot(allLines(compiled));
      generated.or(added);
    }
    return generated;
  }

  private static BitSet allLines(ClassNode type) {
    BitSet lines = new BitSet();
    for (MethodNode method : type.methods) {
      for (int line : Code.lines(method)) {
        lines.set(line);
      }
    }
    return lines;
  }

  public static BitSet linesOf(ClassNode type, Project project) {
    String folder = type.name.substring(0, type.name.lastIndexOf('/') + 1);
    boolean isAllGenerated =
        isMarked(type.visibleAnnotations)
            || isMarked(type.invisibleAnnotations)
            || (type.sourceFile != null && project.generates(folder + type.sourceFile));
    int header = headerLine(type);
    boolean isScala = hasAttribute(type, "Scala");
    BitSet generated = new BitSet();
    BitSet written = new BitSet();
    for (MethodNode method : type.methods) {
      int[] lines = Code.lines(method);
      boolean isGenerated =
          isGenerated(type, method, lines, header)
              || (isScala && ScalaMembers.isSynthesized(type, method));
      for (int i = 0; i < lines.length; i++) {
        // A constructor's later lines are the fields' initialisers.
        boolean isInitialiser = i > 0 && method.name.equals("<init>");
        (isAllGenerated || (isGenerated && !isInitialiser) ? generated : written).set(lines[i]);
      }
    }
    generated.andNot(written);
    // AspectJ gives this number to what it weaves in.
    if (hasAttribute(type, "org.aspectj.weaver.") && allLines(type).cardinality() > 1) {
      generated.set(1);
    }
    return generated;
  }

  private static boolean isGenerated(ClassNode type, MethodNode method, int[] lines, int header) {
    if (isMarked(method.visibleAnnotations) || isMarked(method.invisibleAnnotations)) {
      // Lombok moves the initialiser of a @Builder.Default field into such a method.
      return !method.name.startsWith("$default$");
    }
    if (lines.length == 1 && method.name.equals("<init>") && method.desc.equals("()V")) {
      return length(method) == EMPTY_CONSTRUCTOR_LENGTH || lines[0] == header;
    }
    return lines.length > 0 && lines[0] == header && isDerivedMember(type, method);
  }

  private static boolean hasAttribute(ClassNode type, String prefix) {
    return type.attrs != null
        && type.attrs.stream().anyMatch(attribute -> attribute.type.startsWith(prefix));
  }

  private static boolean isMarked(@Nullable List<AnnotationNode> annotations) {
    if (annotations != null) {
      for (AnnotationNode annotation : annotations) {
        if (annotation.desc.endsWith("Generated;")) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The line of a record's header, or of {@code @Data} under a Lombok that marks nothing; or -1.
   */
  private static int headerLine(ClassNode type) {
    for (MethodNode method : type.methods) {
      boolean isOfRecord = "java/lang/Record".equals(type.superName) && usesObjectMethods(method);
      if ((isOfRecord || method.name.equals("canEqual")) && Code.lines(method).length == 1) {
        return Code.lines(method)[0];
      }
    }
    return -1;
  }

  private static boolean usesObjectMethods(MethodNode method) {
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof InvokeDynamicInsnNode
          && ((InvokeDynamicInsnNode) node).bsm.getOwner().endsWith("/ObjectMethods")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isDerivedMember(ClassNode type, MethodNode method) {
    for (FieldNode field : type.fields) {
      if (method.name.replaceFirst("^(get|set|is)(?=\\p{Lu})", "").equalsIgnoreCase(field.name)) {
        return true;
      }
    }
    return method.name.matches("<init>|equals|canEqual|hashCode|toString");
  }

  private static int length(MethodNode method) {
    int length = 0;
    for (AbstractInsnNode node : method.instructions) {
      length += node.getOpcode() >= 0 ? 1 : 0;
    }
    return length;
  }
}
