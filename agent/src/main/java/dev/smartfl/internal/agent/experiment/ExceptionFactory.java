package dev.smartfl.internal.agent.experiment;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/** Makes the exception that a test expected, for a mutation to throw. */
final class ExceptionFactory {
  private ExceptionFactory() {}

  /** An empty name gives none. A class that cannot be made gives an IllegalArgumentException. */
  static @Nullable Throwable named(String className, ClassLoader loader) {
    if (className.isEmpty()) {
      return null;
    }
    try {
      Class<?> type = Class.forName(className, false, loader);
      for (Constructor<?> constructor : type.asSubclass(Throwable.class).getConstructors()) {
        Throwable made = make(constructor);
        if (made != null) {
          return made;
        }
      }
    } catch (ClassNotFoundException | ClassCastException | LinkageError e) {
      // Then the experiment merely fails.
    }
    return new IllegalArgumentException();
  }

  private static @Nullable Throwable make(Constructor<?> constructor) {
    Class<?>[] types = constructor.getParameterTypes();
    Object[] zeros = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      zeros[i] = Array.get(Array.newInstance(types[i], 1), 0);
    }
    try {
      return (Throwable) constructor.newInstance(zeros);
    } catch (ReflectiveOperationException | RuntimeException e) {
      return null;
    }
  }
}
