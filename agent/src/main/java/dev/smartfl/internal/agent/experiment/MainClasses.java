package dev.smartfl.internal.agent.experiment;

import dev.smartfl.internal.agent.instrument.mutation.MutationSites;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Keeps the main classes as they loaded, and the mutated or patched versions that replace them. */
public final class MainClasses {
  private final Instrumentation instrumentation;

  /**
   * The mutated version of each class, by its name and original bytes. A mock library may load or
   * redefine a class with other bytes.
   */
  private final Map<String, Map<ByteBuffer, byte[]>> versions = new HashMap<>();

  private final Map<ByteBuffer, byte[]> countingSteps = new HashMap<>();
  private Map<String, byte[]> patched = new HashMap<>();

  public MainClasses(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Notes a class that is being defined. Returns its mutated or patched version, if it has one. */
  public synchronized byte @Nullable [] loading(String name, byte[] bytes) {
    byte[] mutable =
        versions
            .computeIfAbsent(name, unused -> new LinkedHashMap<>())
            .putIfAbsent(ByteBuffer.wrap(bytes), null);
    return patched.getOrDefault(name, mutable);
  }

  /** Like {@link #loading}, for a fresh loader, whose classes count steps and are not traced. */
  public synchronized byte[] loadingAgain(String name, byte[] bytes) {
    byte[] mutated = loading(name, bytes);
    return mutated != null
        ? mutated
        : countingSteps.computeIfAbsent(
            ByteBuffer.wrap(bytes), unused -> MutationSites.countingSteps(bytes));
  }

  /** Mutates classes. The mutator takes a class's name and its original bytes. */
  void mutate(Set<String> names, BiFunction<String, byte[], byte @Nullable []> mutator) {
    for (String name : names) {
      load(name);
      mutateVersions(name, mutator);
    }
    // If the JVM rejects a class, its sites are never visited, so no experiment names them.
    loaded(names).forEach(this::retransform);
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each wraps a whole array.
  private synchronized void mutateVersions(
      String name, BiFunction<String, byte[], byte @Nullable []> mutator) {
    versions
        .getOrDefault(name, new HashMap<>())
        .replaceAll((original, old) -> mutator.apply(name, original.array()));
  }

  /** Replaces the last patch. Returns whether the classes that are already loaded took it. */
  boolean patch(Map<String, byte[]> classes) {
    Set<String> names = new HashSet<>(classes.keySet());
    synchronized (this) {
      names.addAll(patched.keySet());
      patched = classes;
    }
    boolean isTaken = true;
    for (Class<?> type : loaded(names)) {
      isTaken &= retransform(type);
    }
    return isTaken;
  }

  /** Loads a class without running any of its code. */
  private static void load(String name) {
    try {
      Class.forName(name.replace('/', '.'), false, ClassLoader.getSystemClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      // Another loader defines this class.
    }
  }

  private List<Class<?>> loaded(Set<String> names) {
    List<Class<?>> found = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (names.contains(type.getName().replace('.', '/'))
          && !(type.getClassLoader() instanceof FreshClassLoader)) {
        found.add(type);
      }
    }
    return found;
  }

  private boolean retransform(Class<?> type) {
    try {
      instrumentation.retransformClasses(type);
      return true;
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }
}
