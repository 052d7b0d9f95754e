package dev.smartfl.miner;

import java.io.IOException;
import java.net.URLClassLoader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The new or changed tests that fail on the older release and pass on the fixed one. */
final class Triggers {
  /** Missing API, another class of exception than expected, or exhausted memory. */
  private static final String NO_BUG =
      "(?s)"
          + Tests.MISSING_API
          + "|.*(Unexpected exception type|Unexpected exception, expected|OutOfMemory"
          + "|NoSuchMethod|NoSuchField|ClassNotFound|ThreadDeath).*";

  /** How each fails on the older release. */
  final Map<String, String> failures = new TreeMap<>();

  /** By file and line, counted from 0, those that run it on the fixed release. */
  final Map<String, Map<Integer, Set<String>>> byLine = new TreeMap<>();

  Triggers(FixedRelease fixed) throws IOException, InterruptedException {
    Map<String, String> onOlder = failuresOnOlder(fixed);
    for (String testClass : Tests.classesOf(onOlder.keySet())) {
      for (Tests.Run run :
          fixed.sound(testClass, 15).map(FixedRelease.Sound::runs).orElse(List.of())) {
        if (onOlder.containsKey(run.test())) {
          failures.put(run.test(), onOlder.get(run.test()));
          run.lines().stream().mapToObj(Coverage::line).forEach(line -> add(line, run.test()));
        }
      }
    }
  }

  private void add(Coverage.Line line, String test) {
    byLine
        .computeIfAbsent(line.file(), file -> new HashMap<>())
        .computeIfAbsent(line.number() - 1, number -> new HashSet<>())
        .add(test);
  }

  private static Map<String, String> failuresOnOlder(FixedRelease fixed)
      throws IOException, InterruptedException {
    Job.Release older = fixed.job.older();
    Set<String> known = new HashSet<>();
    Jars.classes(older.tests()).values().forEach(c -> known.addAll(fingerprints(c).values()));
    Map<String, String> failures = new TreeMap<>();
    try (URLClassLoader loader = fixed.loaders.fresh(older, Jars.classes(older.jar()))) {
      for (String testClass : fixed.testClasses) {
        Set<String> changed = changedTests(testClass, fixed.testClassFiles, known);
        if (!changed.isEmpty()) {
          for (Tests.Run run : fixed.tests.run(loader, testClass, changed::contains, 12).runs()) {
            if (run.failure() != null && !run.failure().matches(NO_BUG)) {
              failures.putIfAbsent(run.test(), run.failure());
            }
          }
        }
      }
    }
    return failures;
  }

  private static Set<String> changedTests(
      String testClass, Map<String, byte[]> classes, Set<String> known) {
    Set<String> changed = new HashSet<>();
    String owner = testClass;
    while (classes.containsKey(owner)) {
      fingerprints(classes.get(owner))
          .forEach(
              (method, print) -> {
                if (!known.contains(print) && !method.startsWith("<")) {
                  changed.add(testClass + "#" + method);
                }
              });
      owner = new ClassReader(classes.get(owner)).getSuperName().replace('/', '.');
    }
    return changed;
  }

  /** What each method does, its lambdas included, apart from the names of locals and owners. */
  private static Map<String, String> fingerprints(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG);
    Map<String, String> prints = new HashMap<>();
    for (MethodNode method : type.methods) {
      StringBuilder print = new StringBuilder();
      method.instructions.forEach(instruction -> print.append(gist(instruction)));
      String name = method.name.replaceAll("^lambda\\$(.*)\\$\\d+$", "$1");
      prints.merge(name, print.toString(), String::concat);
    }
    return prints;
  }

  private static Object gist(AbstractInsnNode instruction) {
    if (instruction instanceof LdcInsnNode constant) {
      return constant.cst;
    }
    if (instruction instanceof MethodInsnNode call) {
      return call.name;
    }
    return instruction instanceof IntInsnNode number ? number.operand : instruction.getOpcode();
  }
}
