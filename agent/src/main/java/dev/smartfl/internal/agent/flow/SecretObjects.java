package dev.smartfl.internal.agent.flow;

import dev.smartfl.internal.agent.secret.KnownSecrets;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which objects and fields of a JVM are secret. Objects go by their numbers in the trace. */
public final class SecretObjects {
  /** A later piece of a longer text is searched when the code cuts it out. */
  private static final int MAX_SEARCHED = 2048;

  private final KnownSecrets known;
  private final BitSet classified = new BitSet();
  private final BitSet literals = new BitSet();

  /** Objects that a library made from a secret, so that all their content is secret. */
  private final BitSet secret = new BitSet();

  /** Objects that a secret was put into. Their other fields stay ordinary. */
  private final BitSet holders = new BitSet();

  private final Set<Long> secretFields = new HashSet<>();
  private final Set<Integer> lambdasWithSecrets = new HashSet<>();

  /** For a writer or the like, the object that it writes to. */
  private final Map<Integer, Integer> wrapped = new HashMap<>();

  public SecretObjects(KnownSecrets known) {
    this.known = known;
  }

  /**
   * Returns the shadow value for an object that has entered a frame. An object is classified when
   * it is first seen, so an ordinary string stays ordinary when it comes out of a map that also
   * holds a secret.
   */
  long classify(@Nullable Object object, long id, boolean isDerivedFromSecret) {
    long slot = ShadowValue.of(object, id);
    if (object == null || object instanceof Boolean || object instanceof Enum) {
      return slot;
    }
    if (ShadowValue.isBox(object)) {
      return classifyBox(object, slot, isDerivedFromSecret);
    }
    if (!classified.get(ShadowValue.id(slot))) {
      boolean tellsNothing = object instanceof Class || "".equals(object);
      if (!tellsNothing && (isDerivedFromSecret || spellsSecret(object))) {
        secret.set(ShadowValue.id(slot));
      }
      classified.set(ShadowValue.id(slot));
    }
    return slot;
  }

  /** The JDK shares the boxes of small values, so only the slot can say that one is secret. */
  private long classifyBox(Object box, long slot, boolean isDerivedFromSecret) {
    double value = box instanceof Number ? ((Number) box).doubleValue() : (Character) box;
    if (!isDerivedFromSecret && !(box instanceof Number && known.includes(value))) {
      return slot;
    }
    if (Math.abs(value) > 128) {
      secret.set(ShadowValue.id(slot));
    }
    return slot | ShadowValue.SECRET;
  }

  long classifyLiteral(@Nullable Object literal, long id) {
    long slot = ShadowValue.of(literal, id);
    if (literal instanceof String && !literals.get(ShadowValue.id(slot))) {
      secret.set(ShadowValue.id(slot), known.occurWholeIn((String) literal));
      classified.set(ShadowValue.id(slot));
      literals.set(ShadowValue.id(slot));
    }
    return slot;
  }

  private boolean spellsSecret(Object object) {
    String text;
    if (object instanceof String || object instanceof StringBuilder) {
      CharSequence whole = (CharSequence) object;
      text = whole.subSequence(0, Math.min(whole.length(), MAX_SEARCHED)).toString();
    } else if (object instanceof char[]) {
      char[] letters = (char[]) object;
      text = new String(letters, 0, Math.min(letters.length, MAX_SEARCHED));
    } else if (object instanceof byte[]) {
      byte[] bytes = (byte[]) object;
      text = new String(bytes, 0, Math.min(bytes.length, MAX_SEARCHED), StandardCharsets.UTF_8);
    } else {
      return false;
    }
    return known.occurIn(text);
  }

  boolean isKnownNumber(double number) {
    return known.includes(number);
  }

  /** Whether the slot's value is a secret, or an object with one inside. */
  boolean touchesSecret(long slot) {
    return ShadowValue.has(slot, ShadowValue.SECRET) || touchesSecret(ShadowValue.id(slot));
  }

  public boolean touchesSecret(int object) {
    return object != 0 && (secret.get(object) || holders.get(object));
  }

  boolean isSecret(long slot) {
    return ShadowValue.has(slot, ShadowValue.SECRET) || secret.get(ShadowValue.id(slot));
  }

  /** Whether the object stands for a secret only here, and its own number would tell which. */
  public boolean isSharedValue(@Nullable Object object, int id) {
    return (object instanceof String || ShadowValue.isBox(object)) && !secret.get(id);
  }

  void makeSecret(long slot) {
    secret.set(ShadowValue.id(slot));
  }

  void putSecretInto(long slot) {
    Integer object = ShadowValue.id(slot);
    while (object != null && object != 0 && !holders.get(object)) {
      holders.set(object);
      object = wrapped.get(object);
    }
  }

  void noteWrapping(long outer, long inner) {
    wrapped.put(ShadowValue.id(outer), ShadowValue.id(inner));
  }

  /**
   * Notes a store into a field. The owner is plain for a static field, and for an object whose
   * constructor has not yet called {@code super}. Such a field stays secret for good, since it may
   * be any object's.
   */
  void putField(long owner, int field, long value) {
    if (ShadowValue.has(value, ShadowValue.SECRET)) {
      secretFields.add(key(ShadowValue.id(owner), field));
    } else if (ShadowValue.id(owner) != 0 && !secretFields.isEmpty()) {
      secretFields.remove(key(ShadowValue.id(owner), field));
    }
    if (touchesSecret(value)) {
      putSecretInto(owner);
    }
  }

  boolean isSecretField(long owner, int field) {
    return isSecret(owner)
        || (!secretFields.isEmpty()
            && (secretFields.contains(key(ShadowValue.id(owner), field))
                || secretFields.contains(key(0, field))));
  }

  private static long key(int object, int field) {
    return (long) object << 32 | Integer.toUnsignedLong(field);
  }

  void noteSecretCapturedBy(int lambda) {
    lambdasWithSecrets.add(lambda);
  }

  boolean hasCapturedSecret(int lambda) {
    return !lambdasWithSecrets.isEmpty() && lambdasWithSecrets.contains(lambda);
  }
}
