package dev.smartfl.internal.agent.flow;

import java.io.File;
import java.io.OutputStream;
import java.net.URI;
import java.nio.Buffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the value in one slot of a frame, packed into a long. It names an object by its
 * number in the trace, and so keeps none alive.
 */
final class ShadowValue {
  static final long PLAIN = 0;

  /** A secret number, or a shared object such as a small Integer that here stands for a secret. */
  static final long SECRET = 1;

  /** An object that can keep what one of its own methods is given. */
  static final long MUTABLE = 2;

  /** An object that a library fills when it is given as an argument. */
  static final long FILLABLE = 4;

  private static final int FLAG_BITS = 3;

  private static final Class<?>[] FILLABLE_TYPES = {
    Appendable.class, OutputStream.class, Buffer.class, Collection.class, Map.class
  };

  /** Ordinary code shares these with the code that handles a secret, and they keep nothing. */
  private static final Class<?>[] IMMUTABLE_TYPES = {
    String.class,
    Character.class,
    Boolean.class,
    Enum.class,
    Class.class,
    ClassLoader.class,
    Charset.class,
    Locale.class,
    Pattern.class,
    File.class,
    Path.class,
    URI.class,
    Base64.Encoder.class,
    Base64.Decoder.class
  };

  private static final ClassValue<Long> FLAGS =
      new ClassValue<Long>() {
        @Override
        protected Long computeValue(Class<?> type) {
          if (type.isArray() || isAnyOf(FILLABLE_TYPES, type)) {
            return MUTABLE | FILLABLE;
          }
          // No pattern may be compiled here, since a probe may run with almost no stack left.
          String name = type.getName();
          boolean isValue =
              (name.startsWith("java.lang.") && Number.class.isAssignableFrom(type))
                  || name.startsWith("java.time.")
                  || name.startsWith("java.math.")
                  || name.equals("java.util.HexFormat");
          return isValue || isAnyOf(IMMUTABLE_TYPES, type) ? PLAIN : MUTABLE;
        }
      };

  private ShadowValue() {}

  static long of(@Nullable Object object, long id) {
    return id << FLAG_BITS
        | (object == null || object instanceof String ? PLAIN : FLAGS.get(object.getClass()));
  }

  /** The number of its object, or 0. */
  static int id(long slot) {
    return (int) (slot >>> FLAG_BITS) & Integer.MAX_VALUE;
  }

  static boolean has(long slot, long flag) {
    return (slot & flag) != 0;
  }

  static boolean isBox(@Nullable Object object) {
    return object instanceof Character
        || (object instanceof Number && object.getClass().getName().startsWith("java.lang."));
  }

  private static boolean isAnyOf(Class<?>[] types, Class<?> type) {
    for (Class<?> candidate : types) {
      if (candidate.isAssignableFrom(type)) {
        return true;
      }
    }
    return false;
  }
}
