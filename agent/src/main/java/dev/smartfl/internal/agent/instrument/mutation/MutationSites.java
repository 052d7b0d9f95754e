package dev.smartfl.internal.agent.instrument.mutation;

import dev.smartfl.internal.agent.instrument.bytecode.ClassFile;
import dev.smartfl.internal.agent.instrument.bytecode.Code;
import dev.smartfl.internal.agent.instrument.bytecode.JumpTargets;
import dev.smartfl.internal.agent.journal.EnumNames;
import dev.smartfl.internal.agent.probe.limit.Steps;
import dev.smartfl.internal.agent.probe.mutation.ActiveMutation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Rewrites chosen lines so that {@link ActiveMutation} can alter a branch or a value, or divert
 * control. A site is one mutation at one instruction.
 */
public final class MutationSites {

  private static final Pattern UNSAFE_IN_DETAIL = Pattern.compile("[\\s,\\p{Cntrl}]");

  /** A site needs room for an array of variables, built on top of a copy of two wide operands. */
  private static final int EXTRA_STACK = 10;

  /** More sites would not fit into 64 KB. A table can have thousands of entries on one line. */
  private static final int MAX_SITES_IN_A_METHOD = 2000;

  private final ClassLoader loader;
  private final Members members;
  private Set<String> stringsOfTest = Collections.emptySet();

  /** For each site, the number that the driver gave its line, its kind, and a detail. */
  private final List<String> descriptions = new ArrayList<>();

  private final Map<Integer, List<Variable>> shownVariables = new HashMap<>();

  /** The loader finds the classes whose methods and fields may stand in for each other. */
  public MutationSites(ClassLoader loader) {
    this.loader = loader;
    members = new Members(loader);
  }

  /** From now on, sites may use the strings of the class of this name, with slashes. */
  public void useStringsOf(String testClass) {
    stringsOfTest =
        SpellingMutator.stringsIn(ClassFile.find(loader, testClass, ClassReader.SKIP_DEBUG));
  }

  /** Adds no sites, but only the step counters that end an endless run. */
  public static byte[] countingSteps(byte[] original) {
    return new MutationSites(ClassLoader.getSystemClassLoader())
        .insert(
            original, Collections.emptyMap(), Collections.emptySet(), /* showsVariables= */ false);
  }

  public int count() {
    return descriptions.size();
  }

  public List<String> descriptionsFrom(int site) {
    return descriptions.subList(site, count());
  }

  /** The variables that a site shows, in the order of their values. */
  public List<Variable> variablesAt(int site) {
    return shownVariables.getOrDefault(site, Collections.emptyList());
  }

  /** Adds sites to a class. The map gives the driver's number for each chosen line. */
  public byte[] insert(
      byte[] original,
      Map<Integer, Integer> chosenLines,
      Set<MutationKind> kinds,
      boolean showsVariables) {
    ClassFile file = new ClassFile(original);
    ClassNode type = file.parse(ClassReader.EXPAND_FRAMES);
    for (MethodNode method : type.methods) {
      // The lines of advice that AspectJ has copied here are those of another file.
      if (method.instructions.size() > 0 && !method.name.endsWith("$advice")) {
        boolean isChosen = Arrays.stream(Code.lines(method)).anyMatch(chosenLines::containsKey);
        MutatedMethod mutated =
            isChosen
                ? new MutatedMethod(type, method, members, stringsOfTest, showsVariables)
                : null;
        insert(method, mutated, chosenLines, kinds);
      }
    }
    return file.write(type);
  }

  private void insert(
      MethodNode method,
      @Nullable MutatedMethod mutated,
      Map<Integer, Integer> chosenLines,
      Set<MutationKind> kinds) {
    JumpTargets targets = new JumpTargets(method);
    Set<AbstractInsnNode> catchBlocks = new HashSet<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      // A finally block can cover itself, so a step that threw there would loop.
      if (block.type != null) {
        catchBlocks.add(Code.instructionAt(block.handler));
      }
    }
    int firstSite = count();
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
        if (mutated != null && line != null && count() - firstSite < MAX_SITES_IN_A_METHOD) {
          int chosen = line;
          AbstractInsnNode next = Code.instructionAt(node.getNext());
          for (MutationKind kind : kinds) {
            MutationPoint.Sites sites = (detail, shown) -> newSite(chosen, kind, detail, shown);
            kind.offers.accept(new MutationPoint(mutated, node, next, startsLine, sites));
          }
        }
        startsLine = false;
      }
    }
    method.instructions.insert(step());
    method.maxStack += EXTRA_STACK;
  }

  private static AbstractInsnNode step() {
    return new MethodInsnNode(
        Opcodes.INVOKESTATIC, Type.getInternalName(Steps.class), "take", "()V");
  }

  private int newSite(int line, MutationKind kind, String detail, List<Variable> shown) {
    if (!shown.isEmpty()) {
      shownVariables.put(count(), shown);
    }
    String name = EnumNames.of(kind);
    descriptions.add(line + "," + name + "," + UNSAFE_IN_DETAIL.matcher(detail).replaceAll("_"));
    return descriptions.size() - 1;
  }
}
