package dev.smartfl.internal.agent.probe.mutation;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Decides at each mutation site whether to apply its mutation on this visit. All sites are compiled
 * in at once (mutant schemata), so that an experiment costs no more than a test run.
 */
public final class ActiveMutation {
  public static final int EQUAL = 0;
  public static final int NOT_EQUAL = 1;
  public static final int LESS = 2;
  public static final int AT_LEAST = 3;
  public static final int GREATER = 4;
  public static final int AT_MOST = 5;

  /** What to do at a site. */
  public enum Action {
    NONE,
    JUMP,
    STAY,
    FLIP,
    BOUNDARY,
    /** Take the other branch when the left number is the lower. */
    BELOW,
    ABOVE,
    PLUS_ONE,
    MINUS_ONE,
    ZERO,
    NEGATE,
    /** Skip, swap, return or throw, whichever the site offers. */
    DIVERT
  }

  /** Decides, at each visit that the mutation would alter, whether it may. */
  public interface Filter {
    boolean admits(Object[] values, int visit);
  }

  private static final int VISITS = 0;

  private static final int JUMPS = 1;
  private static final int TIES = 2;
  private static final int LOWER = 3;
  private static final int HIGHER = 4;

  /**
   * This count has a bit for each of the first visits, which is set if it jumped. The lowest bit is
   * for the last visit.
   */
  private static final int WAYS = 5;

  private static final int COUNTS = 6;

  private static int[] counts = new int[0];
  private static @Nullable Filter filter;
  private static Object @Nullable [] values;
  private static int activeSite = -1;
  private static int activeVisit;
  private static Action action = Action.NONE;
  private static @Nullable Throwable exception;

  private ActiveMutation() {}

  // The mutated code fetches the exception, and its stack trace is of no interest.
  @SuppressWarnings("StaticAssignmentOfThrowable")
  public static void throwing(@Nullable Throwable expected) {
    exception = expected;
  }

  public static @Nullable Throwable exception() {
    return exception;
  }

  /** Activates one site's mutation on one of its visits, or on every visit if that is 0. */
  public static void activate(int siteCount, int site, Action newAction, int visit) {
    counts = new int[siteCount * COUNTS];
    filter = null;
    values = null;
    activeSite = site;
    activeVisit = visit;
    action = newAction;
  }

  public static void onlyWhen(@Nullable Filter condition) {
    filter = condition;
  }

  public static void deactivate() {
    activeSite = -1;
  }

  /** The site's counts, without the zeros at their end. */
  public static String countsAt(int site) {
    int end = COUNTS;
    while (end > 1 && counts[site * COUNTS + end - 1] == 0) {
      end--;
    }
    StringJoiner text = new StringJoiner(",");
    for (int i = 0; i < end; i++) {
      text.add(Integer.toString(counts[site * COUNTS + i]));
    }
    return text.toString();
  }

  /** A site calls this just before it asks whether its mutation applies. */
  public static void showVariables(Object[] inScope, int site) {
    if (site == activeSite) {
      values = inScope;
    }
  }

  public static boolean applies(int site) {
    return isChosen(site) && isAdmitted(site);
  }

  /** Whether to skip the use of a null receiver. Only visits with null are counted. */
  public static boolean skipsNull(Object receiver, int site) {
    return receiver == null && applies(site);
  }

  private static boolean isChosen(int site) {
    int visit = ++counts[site * COUNTS + VISITS];
    return site == activeSite && (activeVisit == 0 || activeVisit == visit);
  }

  private static boolean isAdmitted(int site) {
    return filter == null
        || (values != null && filter.admits(values, counts[site * COUNTS + VISITS]));
  }

  public static boolean branch(int a, int b, int relation, int site) {
    if (a != b || relation >= LESS) {
      counts[site * COUNTS + (a == b ? TIES : a < b ? LOWER : HIGHER)]++;
    }
    return decide(holds(a, b, relation), Integer.compare(a, b), site);
  }

  public static boolean branch(Object a, Object b, int relation, int site) {
    return decide((a == b) == (relation == EQUAL), 0, site);
  }

  private static boolean holds(int a, int b, int relation) {
    switch (relation) {
      case EQUAL:
        return a == b;
      case NOT_EQUAL:
        return a != b;
      case LESS:
        return a < b;
      case AT_LEAST:
        return a >= b;
      case GREATER:
        return a > b;
      default:
        return a <= b;
    }
  }

  private static boolean decide(boolean jump, int order, int site) {
    boolean isChosen = isChosen(site);
    int at = site * COUNTS;
    counts[at + WAYS] &= ~1;
    if (jump) {
      counts[at + JUMPS]++;
      counts[at + WAYS] |=
          counts[at + VISITS] < Integer.SIZE - 1 ? 1 << counts[at + VISITS] | 1 : 1;
    }
    return jump != (isChosen && reverses(jump, order) && isAdmitted(site));
  }

  private static boolean reverses(boolean jump, int order) {
    switch (action) {
      case JUMP:
        return !jump;
      case STAY:
        return jump;
      case BOUNDARY:
        return order == 0;
      case BELOW:
        return order < 0;
      case ABOVE:
        return order > 0;
      default:
        return true;
    }
  }

  public static boolean value(boolean value, int site) {
    return decide(value, 0, site);
  }

  public static int value(int value, int site) {
    return (int) value((long) value, site);
  }

  public static long value(long value, int site) {
    if (!applies(site)) {
      return value;
    }
    return action == Action.ZERO ? 0 : action == Action.NEGATE ? -value : value + step();
  }

  public static float value(float value, int site) {
    return (float) value((double) value, site);
  }

  public static double value(double value, int site) {
    if (!applies(site)) {
      return value;
    }
    return action == Action.ZERO ? 0 : action == Action.NEGATE ? -value : value + step();
  }

  public static @Nullable String value(@Nullable String value, int site) {
    return applies(site) ? (value == null || !value.isEmpty() ? "" : null) : value;
  }

  private static int step() {
    return action == Action.PLUS_ONE ? 1 : -1;
  }
}
