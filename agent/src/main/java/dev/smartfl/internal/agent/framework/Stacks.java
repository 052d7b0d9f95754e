package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a thread's stack shows of the test framework. */
public final class Stacks {
  private Stacks() {}

  public static boolean isInFramework(StackTraceElement[] stack) {
    // A launcher's main method stays on the stack after the run.
    for (int i = 0; i < stack.length - 2; i++) {
      if (isFramework(stack[i].getClassName())) {
        return true;
      }
    }
    return false;
  }

  /**
   * The class whose code a framework is running outside any test, or null. The id has no selector,
   * since a stack does not show how to run it again.
   */
  public static @Nullable TestId classSetUpOn(StackTraceElement[] stack) {
    for (int caller = stack.length - 1; caller > 0; caller--) {
      int callee = caller - 1;
      while (callee > 0 && isInJdk(stack[callee].getClassName())) {
        callee--;
      }
      String called = stack[callee].getClassName();
      if (callee < caller - 1
          && callsTestCode(stack[caller].getClassName())
          && !isFramework(called)
          && !isInJdk(called)) {
        return new TestId(Framework.PLATFORM, called, "", "");
      }
    }
    return null;
  }

  /** Returns a stack without the agent's probes and the runner that led to the user's code. */
  public static List<StackTraceElement> aboveFramework(StackTraceElement[] stack) {
    int end = stack.length;
    for (int caller = 2; caller < stack.length && end == stack.length; caller++) {
      if (isFramework(stack[caller].getClassName())
          && stack[caller - 1].getClassName().equals("java.lang.reflect.Method")) {
        end = caller;
        while (end > 1 && isInJdk(stack[end - 1].getClassName())) {
          end--;
        }
      }
    }
    List<StackTraceElement> frames = new ArrayList<>(Arrays.asList(stack).subList(0, end));
    frames.removeIf(frame -> frame.getClassName().startsWith("dev.smartfl.internal.agent."));
    return frames;
  }

  /** The line that the test method was at, or 0 if the stack does not show it. */
  public static int lineOfTestMethod(StackTraceElement[] stack, String testClass) {
    for (int callee = 0; callee + 1 < stack.length; callee++) {
      int caller = callee + 1;
      if (!isReflection(stack[caller])
          || isReflection(stack[callee])
          || stack[callee].getLineNumber() <= 0) {
        continue;
      }
      while (caller + 1 < stack.length && isReflection(stack[caller])) {
        caller++;
      }
      // The code under test may call methods by reflection too.
      if (stack[callee].getClassName().equals(testClass)
          || isFramework(stack[caller].getClassName())) {
        return stack[callee].getLineNumber();
      }
    }
    return 0;
  }

  private static boolean isReflection(StackTraceElement frame) {
    String type = frame.getClassName();
    return type.startsWith("jdk.internal.reflect.")
        || type.startsWith("sun.reflect.")
        || type.startsWith("java.lang.reflect.");
  }

  private static boolean callsTestCode(String type) {
    return type.startsWith("org.junit.runners.")
        || type.equals("org.junit.platform.commons.util.ReflectionUtils")
        || type.startsWith("org.testng.internal.");
  }

  private static boolean isFramework(String type) {
    return type.startsWith("org.junit.")
        || type.startsWith("junit.")
        || type.startsWith("org.testng.");
  }

  /** Such frames lie between a framework and the code that it runs by reflection. */
  private static boolean isInJdk(String type) {
    return type.startsWith("java.lang.")
        || type.startsWith("jdk.internal.")
        || type.startsWith("sun.");
  }
}
