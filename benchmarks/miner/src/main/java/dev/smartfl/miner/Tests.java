package dev.smartfl.miner;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs a test class, with each test's outcome and lines. Tests are named Class#method. */
final class Tests {
  static final String MISSING_API = "missing API";

  /**
   * One invocation.
   *
   * @param failure null if it passed
   */
  record Run(String test, String failure, BitSet lines, boolean wasRefused, long millis) {}

  /**
   * All that ran of a class.
   *
   * @param isWhole it ended in time, and nothing failed outside a test
   * @param overdue the test that was running when time ran out, or null
   */
  record ClassRun(List<Run> runs, boolean isWhole, String overdue, long millis) {}

  private final Launcher launcher;

  Tests(ClassLoader engines) {
    Thread.currentThread().setContextClassLoader(engines);
    launcher =
        LauncherFactory.create(
            LauncherConfig.builder().enableTestExecutionListenerAutoRegistration(false).build());
  }

  static String classOf(String test) {
    return test.substring(0, test.indexOf('#'));
  }

  static SortedSet<String> classesOf(Collection<String> tests) {
    return new TreeSet<>(tests.stream().map(Tests::classOf).toList());
  }

  @SuppressWarnings("deprecation")
  ClassRun run(ClassLoader loader, String className, Predicate<String> wanted, int seconds)
      throws InterruptedException {
    Listener listener = new Listener(className);
    PostDiscoveryFilter filter =
        test ->
            FilterResult.includedIf(
                !(test.getSource().orElse(null) instanceof MethodSource method)
                    || wanted.test(className + "#" + method.getMethodName()));
    Runnable execute =
        () -> {
          try {
            launcher.execute(
                LauncherDiscoveryRequestBuilder.request()
                    .selectors(DiscoverySelectors.selectClass(loader.loadClass(className)))
                    .filters(filter)
                    .build(),
                listener);
          } catch (Throwable unloadable) {
            listener.isWhole = false;
          }
        };
    Thread thread = new Thread(execute, "main");
    thread.setDaemon(true);
    thread.setContextClassLoader(loader);
    long start = System.currentTimeMillis();
    thread.start();
    thread.join(seconds * 1000L);
    boolean isLate = thread.isAlive();
    ClassRun result =
        new ClassRun(
            List.copyOf(listener.runs),
            listener.isWhole && !isLate,
            isLate ? listener.running : null,
            System.currentTimeMillis() - start);
    for (int i = 0; i < 300 && thread.isAlive(); i++) {
      thread.stop();
      thread.join(10);
    }
    return result;
  }

  /** The exception and its message, without what differs from run to run. */
  private static String describe(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < 20; depth++, cause = cause.getCause()) {
      if (cause instanceof LinkageError && !(cause instanceof ExceptionInInitializerError)) {
        return MISSING_API;
      }
    }
    String message =
        String.valueOf(failure.getMessage())
            .replace(System.getProperty("user.dir"), ".")
            .replaceAll("@[0-9a-f]{4,}", "@")
            .replaceAll("\\d{9,}", "N");
    return failure.getClass().getName()
        + ": "
        + message.substring(0, Math.min(400, message.length()));
  }

  private static final class Listener implements TestExecutionListener {
    final List<Run> runs = new CopyOnWriteArrayList<>();
    volatile boolean isWhole = true;
    volatile String running;
    private final String className;
    private TestPlan plan;
    private long start;

    Listener(String className) {
      this.className = className;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
      plan = started;
    }

    @Override
    public void executionStarted(TestIdentifier id) {
      if (id.isTest()) {
        running = nameOf(id);
        start = System.currentTimeMillis();
        Confinement.wasRefused = false;
        Coverage.clear();
      }
    }

    @Override
    public void executionFinished(TestIdentifier id, TestExecutionResult result) {
      boolean failed = result.getStatus() == TestExecutionResult.Status.FAILED;
      if (!id.isTest()) {
        isWhole &= !failed;
      } else if (result.getStatus() != TestExecutionResult.Status.ABORTED) {
        String failure = failed ? describe(result.getThrowable().orElseThrow()) : null;
        long millis = System.currentTimeMillis() - start;
        runs.add(new Run(nameOf(id), failure, Coverage.hits(), Confinement.wasRefused, millis));
      }
      running = null;
    }

    private String nameOf(TestIdentifier id) {
      for (TestIdentifier at = id; at != null; at = plan.getParent(at).orElse(null)) {
        if (at.getSource().orElse(null) instanceof MethodSource method) {
          // A suite would list other classes' tests a second time, under its own name.
          isWhole &= method.getClassName().startsWith(className);
          return className + "#" + method.getMethodName();
        }
      }
      return className + "#" + id.getDisplayName();
    }
  }
}
