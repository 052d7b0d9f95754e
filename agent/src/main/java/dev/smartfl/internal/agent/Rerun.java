package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.boundary.Adapters;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import dev.smartfl.internal.agent.probe.Trace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The main class of a rerun JVM: runs the batches of tests that the driver asks for. */
public final class Rerun {
  private static Rerun installed;

  private final Settings settings;
  private final Scope scope;
  private final RerunObserver observer;

  Rerun(Settings settings, Scope scope, RerunObserver observer) {
    this.settings = settings;
    this.scope = scope;
    this.observer = observer;
  }

  static void install(Rerun rerun) {
    installed = rerun;
  }

  public static void main(String[] args) throws InterruptedException {
    installed.serve(DriverChannel.takeOverStandardStreams());
  }

  private void serve(DriverChannel driver) throws InterruptedException {
    System.getProperties().putAll(settings.group("property."));
    if (Boolean.parseBoolean(settings.text("assertions"))) {
      ClassLoader.getSystemClassLoader().setDefaultAssertionStatus(true);
    }
    while (true) {
      driver.reply(runBatch(driver.nextCommand().iterator()));
    }
  }

  /** The command's words are described in docs/recording.md. Returns a problem, or "". */
  private String runBatch(Iterator<String> words) {
    boolean failing = words.next().equals("failing");
    boolean narrow = words.next().equals("narrow");
    long byteBudget = Long.parseLong(words.next());
    Map<Framework, List<TestId>> testsByFramework = new LinkedHashMap<>();
    Set<String> traced = new HashSet<>();
    while (words.hasNext()) {
      Framework framework = Framework.ofCode(Integer.parseInt(words.next()));
      TestId test = new TestId(framework, words.next(), "", words.next());
      testsByFramework.computeIfAbsent(framework, unused -> new ArrayList<>()).add(test);
      scope.declaresTests(test.className.replace('.', '/'));
      if (Boolean.parseBoolean(words.next())) {
        traced.add(test.selector);
      }
    }
    Trace.onlyMethodsSeenSoFar(narrow);
    observer.beginBatch(traced, byteBudget, failing);
    try {
      for (Map.Entry<Framework, List<TestId>> batch : testsByFramework.entrySet()) {
        Adapters.of(batch.getKey(), ClassLoader.getSystemClassLoader())
            .run(batch.getValue(), settings.group("configuration."));
      }
      return "";
    } catch (Exception | Error e) {
      return e.toString();
    } finally {
      observer.endBatch();
      // A test may have left the flag set.
      Thread.interrupted();
    }
  }
}
