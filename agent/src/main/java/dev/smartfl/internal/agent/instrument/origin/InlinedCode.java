package dev.smartfl.internal.agent.instrument.origin;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.journal.InlinedLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Kotlin copies an inline function into its callers, under line numbers past the end of their file.
 * A line of main code belongs to its own file, and one of library code to the call.
 */
public final class InlinedCode {
  /** Kotlin marks the extent of each copy by a local variable that is named after the function. */
  private static final String MARKER = "$i$f$";

  private final ClassNode type;
  private final Project project;
  private final SourceMap origins;
  private final SourceMap calls;

  private InlinedCode(ClassNode type, Project project) {
    this.type = type;
    this.project = project;
    origins = new SourceMap(type.sourceDebug, "Kotlin");
    calls = new SourceMap(type.sourceDebug, "KotlinDebug");
  }

  /** Returns a class's inlined lines, in ascending order of their numbers. */
  public static List<InlinedLine> linesOf(ClassNode type, Project project) {
    return type.sourceDebug == null ? new ArrayList<>() : new InlinedCode(type, project).lines();
  }

  private List<InlinedLine> lines() {
    Map<Integer, InlinedLine> lines = new TreeMap<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode node : method.instructions) {
        if (node instanceof LineNumberNode && isInlined(((LineNumberNode) node).line)) {
          LineNumberNode start = (LineNumberNode) node;
          if (!lines.containsKey(start.line)) {
            lines.put(start.line, place(method, start));
          }
        }
      }
    }
    return new ArrayList<>(lines.values());
  }

  private boolean isInlined(int number) {
    SourceMap.Range origin = origins.rangeOf(number);
    return origin != null
        && !(origin.source.className.equals(type.name) && origin.lineOf(number) == number);
  }

  private InlinedLine place(MethodNode method, LineNumberNode start) {
    int number = start.line;
    SourceMap.Range origin = requireNonNull(origins.rangeOf(number));
    if (project.isMainCode(origin.source.className)) {
      String function = origin.source.className + "." + functionAt(method, start);
      return new InlinedLine(number, pathOf(origin.source), origin.lineOf(number), function);
    }
    SourceMap.Range call = calls.rangeOf(number);
    return call != null && project.isMainCode(call.source.className)
        ? new InlinedLine(number, pathOf(call.source), call.lineOf(number), "")
        : new InlinedLine(number, "", 0, "");
  }

  private static String pathOf(SourceMap.Source source) {
    return source.className.substring(0, source.className.lastIndexOf('/') + 1) + source.fileName;
  }

  private static String functionAt(MethodNode method, LineNumberNode start) {
    int index = method.instructions.indexOf(start);
    String name = method.name;
    int innermost = -1;
    for (LocalVariableNode local : method.localVariables) {
      int from = method.instructions.indexOf(local.start);
      boolean covers = from <= index && index < method.instructions.indexOf(local.end);
      if (covers && from > innermost && local.name.startsWith(MARKER)) {
        innermost = from;
        // Newer compilers append scope numbers after a backslash.
        name = local.name.substring(MARKER.length()).split("\\\\", -1)[0];
      }
    }
    return name;
  }
}
