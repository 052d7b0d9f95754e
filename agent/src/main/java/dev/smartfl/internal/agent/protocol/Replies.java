package dev.smartfl.internal.agent.protocol;

/**
 * How a rerun's replies start. Any other reply describes a problem. The native agent in
 * native/jni/src/agent.rs also sends {@link #NEEDS_COPY} and {@link #REACHED}.
 */
public final class Replies {
  /** It sets a reply's line apart from whatever the JVM or native code prints. */
  public static final String MARK = "smartfl-reply:";

  /** The command was carried out, and its answer follows. */
  public static final String ANSWER = "=";

  /** The JVM cannot go on, but one whose sandbox has something more could. */
  public static final String NEEDS = "needs ";

  /** A test wants to write to the project's file whose path follows. */
  public static final String NEEDS_COPY = NEEDS + "copy ";

  /** A test wants to load native code. */
  public static final String NEEDS_NATIVE = NEEDS + "native ";

  /** One of the user's listeners wants to reach outside. */
  public static final String NEEDS_SILENCE = NEEDS + "silence";

  /** A test was about to do what follows, which no sandbox allows. */
  public static final String REACHED = "reached ";

  private Replies() {}
}
