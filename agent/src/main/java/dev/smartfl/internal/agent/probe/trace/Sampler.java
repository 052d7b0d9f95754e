package dev.smartfl.internal.agent.probe.trace;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which values one trace holds, and describes objects without running their code. */
final class Sampler {
  private static final int FREE_SAMPLES = 100_000;

  /**
   * After the free samples each method gets this many more, so that a busy method cannot crowd out
   * one that runs only near the failure.
   */
  private static final int FURTHER_SAMPLES_PER_METHOD = 1000;

  private static final int MAX_CHARS = 60;

  private final Set<Long> described = new HashSet<>();
  private int freeSamplesTaken;
  private int[] takenByMethod = new int[0];

  /** Counts a sample, if the method has room for one. */
  boolean take(int method) {
    if (freeSamplesTaken < FREE_SAMPLES) {
      freeSamplesTaken++;
      return true;
    }
    if (method >= takenByMethod.length) {
      takenByMethod = Arrays.copyOf(takenByMethod, method * 2 + 1);
    }
    if (takenByMethod[method] == FURTHER_SAMPLES_PER_METHOD) {
      return false;
    }
    takenByMethod[method]++;
    return true;
  }

  /**
   * Describes an object by a letter for its form and then its text, as docs/traces.md lists them.
   * Returns null if it has been described already, or the method has no samples left.
   */
  @Nullable String describeOnce(@Nullable Object object, long id, int method, boolean isSecret) {
    if (object == null || described.contains(id) || !take(method)) {
      return null;
    }
    described.add(id);
    if (isSecret) {
      return object instanceof String ? "H" : "C" + object.getClass().getName();
    }
    if (object instanceof String) {
      String text = (String) object;
      String shown = text.substring(0, Math.min(text.length(), MAX_CHARS));
      return (shown.length() < text.length() ? "T" : "S") + shown;
    }
    if (object instanceof Enum) {
      return "L" + ((Enum<?>) object).name();
    }
    if (object instanceof Character) {
      return "Q" + object;
    }
    String type = object.getClass().getName();
    boolean isBox =
        object instanceof Boolean || (object instanceof Number && type.startsWith("java.lang."));
    return isBox ? "L" + object : "C" + type;
  }
}
