package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.experiment.Experiments;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.journal.TestId;
import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.probe.sandbox.Checkpoint;
import dev.smartfl.internal.agent.probe.sandbox.FileReads;
import dev.smartfl.internal.agent.probe.sandbox.Sandbox;
import dev.smartfl.internal.agent.probe.trace.Trace;
import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.agent.protocol.Replies;
import dev.smartfl.internal.agent.scope.Scope;
import dev.smartfl.internal.agent.secret.Secrets;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Carries out the driver's commands in a rerun JVM, one at a time. */
public final class CommandLoop {

  private final Settings settings;
  private final Scope scope;
  private final TestJvm jvm;
  private final DriverChannel driver;
  private final RerunExit exit;
  private final TraceRecorder traces;
  private final Experiments experiments;
  private final ReadFiles readFiles;
  private boolean hasRunTests;

  CommandLoop(
      Settings settings,
      Scope scope,
      TestJvm jvm,
      DriverChannel driver,
      RerunExit exit,
      TraceRecorder traces,
      Experiments experiments) {
    this.settings = settings;
    this.scope = scope;
    this.jvm = jvm;
    this.driver = driver;
    this.exit = exit;
    this.traces = traces;
    this.experiments = experiments;
    readFiles = new ReadFiles(settings);
  }

  /** Never returns. The JVM ends when the driver closes its input. */
  public void serve() throws InterruptedException {
    driver.takeOverStandardStreams(exit::exit);
    System.getProperties().putAll(settings.group(Keys.PROPERTY_PREFIX));
    if (settings.flag(Keys.ASSERTIONS)) {
      ClassLoader.getSystemClassLoader().setDefaultAssertionStatus(true);
    }

    Sandbox.onRestartNeeded(driver::giveUp);
    Sandbox.onRefusal(this::refuse);
    while (true) {
      driver.reply(execute(driver.nextCommand().iterator()));
    }
  }

  /**
   * Handles an action that the sandbox refused. A traced test gets no exception, since it might
   * fail because of that and seem to have failed as it first did. Its JVM ends instead.
   */
  private void refuse(String action) {
    if (jvm.listeners.isOnThisThreadsStack()) {
      driver.giveUp(Replies.NEEDS_SILENCE);
    } else if (traces.awaitsTests()) {
      driver.giveUp(Replies.REACHED + Secrets.mask(action));
    }
    experiments.noteRefusal(action);
  }

  /** Returns one of the {@link Replies}. */
  private String execute(Iterator<String> words) {
    try {
      Command command = Command.valueOf(words.next().toUpperCase(Locale.ROOT));
      switch (command) {
        case PERMIT:
          words.forEachRemaining(jvm.allowedTests::add);
          return Replies.ANSWER;
        case PREPARE:
          // The files that a framework writes as it starts must outlast the experiments, as its
          // state in memory does.
          if (hasRunTests) {
            Checkpoint.take(new File(settings.text(Keys.CHECKPOINT)).toPath());
          }
          return Replies.ANSWER + experiments.prepare(words);
        case TRY:
          return Replies.ANSWER + experiments.tryMutation(nextTest(words), words);
        case WATCH:
          return Replies.ANSWER + experiments.watch(nextTest(words), words);
        case PATCH:
          return Replies.ANSWER + experiments.patch(words);
        case SIZE:
          return Replies.ANSWER + traces.traceBytes();
        case PATIENCE:
          traces.giveUpAfter(Long.parseLong(words.next()));
          return Replies.ANSWER;
        case FAILING:
        case PASSING:
          return Replies.ANSWER + Secrets.mask(runBatch(command == Command.FAILING, words));
      }
      throw new AssertionError(command);
    } catch (Exception | Error e) {
      return Secrets.mask(e.toString());
    } finally {
      // A test may have left the thread's interrupt flag set.
      Thread.interrupted();
    }
  }

  private TestId nextTest(Iterator<String> words) {
    Framework framework = Framework.ofCode(Integer.parseInt(words.next()));
    TestId test = new TestId(framework, words.next(), "", words.next());
    scope.declaresTests(test.className.replace('.', '/'));
    return test;
  }

  /** Returns why some of the tests were left out, or "". */
  private String runBatch(boolean failing, Iterator<String> words)
      throws ReflectiveOperationException {
    boolean narrow = words.next().equals("narrow");
    long byteBudget = Long.parseLong(words.next());
    Map<Framework, List<TestId>> testsByFramework = new LinkedHashMap<>();
    Set<String> traced = new HashSet<>();
    Set<String> selectors = new HashSet<>();
    while (words.hasNext()) {
      TestId test = nextTest(words);
      testsByFramework.computeIfAbsent(test.framework, unused -> new ArrayList<>()).add(test);
      selectors.add(test.selector);
      if (Boolean.parseBoolean(words.next())) {
        traced.add(test.selector);
      }
    }
    Trace.onlyMethodsSeenSoFar(narrow);
    traces.beginBatch(selectors, traced, byteBudget, failing);
    FileReads.setListener(failing ? readFiles : null);
    try {
      String refusal = "";
      for (Map.Entry<Framework, List<TestId>> batch : testsByFramework.entrySet()) {
        String own = jvm.run(batch.getKey(), batch.getValue());
        refusal = own.isEmpty() ? refusal : own;
      }
      return refusal;
    } finally {
      FileReads.setListener(null);
      traces.endBatch();
      hasRunTests = true;
      if (failing) {
        readFiles.save();
      }
      jvm.tests.forgetRunning();
    }
  }
}
