package dev.smartfl.internal.agent.scope;

import dev.smartfl.internal.agent.instrument.origin.Project;
import dev.smartfl.internal.agent.journal.CompiledClass;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.protocol.Keys;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sorts classes into main code, test code and library code. Takes internal class names. */
public final class Scope implements Project {
  private static final Pattern FRAMEWORK =
      Pattern.compile(
          "(java|junit|org/junit|org/testng|kotlin|io/kotest|spock|groovy|scala|org/scalatest)/.*");

  private final ClassRoots main;
  private final ClassRoots tests;
  private final List<String> roots;
  private final List<String> generatedSources;
  private final CompiledClassFinder origins;
  private final Map<String, String> relocated = new ConcurrentHashMap<>();
  private final Set<String> mayInheritTests = ConcurrentHashMap.newKeySet();
  private final ClassPatterns includes;
  private final ClassPatterns excludes;
  private final Set<String> declaringTests = ConcurrentHashMap.newKeySet();

  private Scope(Settings settings, List<String> testRoots) {
    main = new ClassRoots(settings.list(Keys.CLASSES));
    tests = new ClassRoots(testRoots);
    List<String> allRoots = settings.list(Keys.CLASSES);
    allRoots.addAll(settings.list(Keys.TEST_CLASSES));
    origins = new CompiledClassFinder(allRoots);
    // Test roots come first, as on a class path, where a test's class may replace a main one.
    roots = new ArrayList<>(testRoots);
    roots.addAll(settings.list(Keys.CLASSES));
    generatedSources = settings.list(Keys.GENERATED_SOURCES);
    includes =
        new ClassPatterns(
            settings.text(Keys.INCLUDES).isEmpty() ? "*" : settings.text(Keys.INCLUDES));
    excludes = new ClassPatterns(settings.text(Keys.EXCLUDES));
  }

  public static Scope mainCode(Settings settings) {
    return new Scope(settings, Collections.emptyList());
  }

  public static Scope mainAndTestCode(Settings settings) {
    List<String> testRoots = new ArrayList<>(settings.list(Keys.TEST_CLASSES));
    if (testRoots.isEmpty()) {
      for (String entry : settings.list(Keys.CLASS_PATH)) {
        if (new File(entry).isDirectory()) {
          testRoots.add(entry);
        }
      }
    }
    return new Scope(settings, testRoots);
  }

  /** The folders and jars of test code and main code. */
  public List<String> roots() {
    return roots;
  }

  /** Counts a class and those nested with it as test code, wherever they come from. */
  public void declaresTests(String className) {
    if (!FRAMEWORK.matcher(className).matches()) {
      declaringTests.add(outermost(className));
      mayInheritTests.add(className);
    }
  }

  /** Whether tests run in this very class, so that its superclass may declare some of them. */
  public boolean mayInheritTests(String className) {
    return mayInheritTests.contains(className);
  }

  private boolean isDeclaringTests(String className) {
    return declaringTests.contains(outermost(className));
  }

  public Role roleOf(String className) {
    if (isDeclaringTests(className)) {
      return Role.TEST;
    }
    String compiledName = relocated.getOrDefault(className, className);
    if (main.contains(compiledName)) {
      boolean wanted = includes.match(compiledName) && !excludes.match(compiledName);
      return wanted ? Role.MAIN : Role.LIBRARY;
    }
    return tests.contains(className) ? Role.TEST : Role.LIBRARY;
  }

  @Override
  public boolean isMainCode(String className) {
    return roleOf(className) == Role.MAIN;
  }

  /** The role of a loading class. In a jar, it may be main code that a shading tool has moved. */
  public Role roleOf(String className, @Nullable File source, byte[] bytes) {
    Role role = roleOf(className);
    if (role != Role.LIBRARY
        || source == null
        || !source.getName().endsWith(".jar")
        || main.contains(className)) {
      return role;
    }
    String compiledName = CompiledClassFinder.nameBeforeRelocation(className, main, source, bytes);
    if (compiledName == null) {
      return role;
    }
    relocated.put(className, compiledName);
    return roleOf(className);
  }

  public CompiledClass originOf(String className, @Nullable File source, byte[] bytes) {
    String compiledName = relocated.getOrDefault(className, className);
    return origins.of(compiledName, main.contains(compiledName) ? main : tests, source, bytes);
  }

  @Override
  public boolean generates(String sourceFile) {
    for (String folder : generatedSources) {
      if (new File(folder, sourceFile).isFile()) {
        return true;
      }
    }
    return false;
  }

  static String outermost(String className) {
    int nested = className.indexOf('$', className.lastIndexOf('/') + 2);
    return nested < 0 ? className : className.substring(0, nested);
  }
}
