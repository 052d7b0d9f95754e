package dev.smartfl.internal.agent.probe;

/**
 * Decides, at each site that can be changed, whether this visit is the one to change. Every site is
 * compiled in once, so that an experiment costs no more than a test run.
 */
public final class Change {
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
    PLUS_ONE,
    MINUS_ONE,
    ZERO,
    NEGATE,
    /** Skip, swap, return or throw, whichever the site offers. */
    DIVERT
  }

  private static int[] visits = new int[0];
  private static int[] jumps = new int[0];
  private static int[] ties = new int[0];
  private static int activeSite = -1;
  private static int activeVisit;
  private static Action action = Action.NONE;
  private static Throwable exception;

  private Change() {}

  // The changed code fetches it, and its stack trace is of no interest.
  @SuppressWarnings("StaticAssignmentOfThrowable")
  public static void throwing(Throwable expected) {
    exception = expected;
  }

  public static Throwable exception() {
    return exception;
  }

  /** Visit 0 means every visit. */
  public static void select(int siteCount, int site, Action change, int visit) {
    visits = new int[siteCount];
    jumps = new int[siteCount];
    ties = new int[siteCount];
    activeSite = site;
    activeVisit = visit;
    action = change;
  }

  public static void deselect() {
    activeSite = -1;
  }

  /** A site's visits, how many of them jumped, and how many compared equal numbers. */
  public static String countsAt(int site) {
    return visits[site] + "," + jumps[site] + "," + ties[site];
  }

  public static boolean applies(int site) {
    int visit = ++visits[site];
    return site == activeSite && (activeVisit == 0 || activeVisit == visit);
  }

  public static boolean branch(int a, int b, int relation, int site) {
    if (a == b && relation >= LESS) {
      ties[site]++;
    }
    return decide(holds(a, b, relation), a == b, site);
  }

  public static boolean branch(Object a, Object b, int relation, int site) {
    return decide((a == b) == (relation == EQUAL), false, site);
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

  private static boolean decide(boolean jump, boolean isTie, int site) {
    if (jump) {
      jumps[site]++;
    }
    if (!applies(site)) {
      return jump;
    }
    switch (action) {
      case JUMP:
        return true;
      case STAY:
        return false;
      case BOUNDARY:
        return jump != isTie;
      default:
        return !jump;
    }
  }

  public static boolean value(boolean value, int site) {
    return decide(value, false, site);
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

  public static String value(String value, int site) {
    return applies(site) ? (value == null || !value.isEmpty() ? "" : null) : value;
  }

  private static int step() {
    return action == Action.PLUS_ONE ? 1 : -1;
  }
}
