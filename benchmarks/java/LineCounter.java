import java.io.IOException;
import java.io.PrintWriter;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Counts each test's lines the slow and obvious way, with no code of smartfl's: a line has run if
 * any of its instructions has. A jump counts only on a line that has nothing else, as a break's
 * has.
 */
public final class LineCounter implements TestExecutionListener, ClassFileTransformer {
  private static volatile Set<String> lines = ConcurrentHashMap.newKeySet();
  private static PrintWriter out;
  private static String library;

  /** Takes the name of the jar to count in. Writes a row of lines.txt for each test. */
  public static void premain(String jar, Instrumentation instrumentation) throws IOException {
    library = jar;
    out = new PrintWriter("lines.txt", "UTF-8");
    instrumentation.addTransformer(new LineCounter());
  }

  public static void count(String line) {
    lines.add(line);
  }

  @Override
  public void executionStarted(TestIdentifier test) {
    lines = ConcurrentHashMap.newKeySet();
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (test.isTest() && result.getStatus() != TestExecutionResult.Status.ABORTED) {
      out.println(String.join(" ", lines));
      out.flush();
    }
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (loader == null || !String.valueOf(domain.getCodeSource()).contains("/" + library)) {
      return null;
    }
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    for (MethodNode method : type.methods) {
      probe(method, name.replace('/', '.').replaceAll("\\$.*", "") + ":");
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static void probe(MethodNode method, String prefix) {
    Map<AbstractInsnNode, Integer> lineOf = new HashMap<>();
    Set<Integer> withMoreThanJumps = new HashSet<>();
    Integer line = null;
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode start) {
        line = start.line;
      }
      lineOf.put(node, line);
      if (node.getOpcode() >= 0 && node.getOpcode() != Opcodes.GOTO) {
        withMoreThanJumps.add(line);
      }
    }
    // Between two labels, the first instruction speaks for the rest.
    boolean isDue = true;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      isDue |= node instanceof LabelNode;
      line = lineOf.get(node);
      boolean counts = node.getOpcode() != Opcodes.GOTO || !withMoreThanJumps.contains(line);
      if (isDue && node.getOpcode() >= 0 && line != null && counts) {
        InsnList call = new InsnList();
        call.add(new LdcInsnNode(prefix + line));
        call.add(
            new MethodInsnNode(
                Opcodes.INVOKESTATIC, "LineCounter", "count", "(Ljava/lang/String;)V"));
        // Frames name a new object by the label of its instruction.
        if (node.getOpcode() == Opcodes.NEW) {
          method.instructions.insert(node, call);
        } else {
          method.instructions.insertBefore(node, call);
        }
        isDue = false;
      }
    }
  }
}
