package dev.smartfl.internal.agent.experiment;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.framework.TestInterrupter;
import dev.smartfl.internal.agent.framework.TestJvm;
import dev.smartfl.internal.agent.instrument.mutation.MutationKind;
import dev.smartfl.internal.agent.instrument.mutation.MutationSites;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.TestId;
import dev.smartfl.internal.agent.probe.mutation.ActiveMutation;
import dev.smartfl.internal.agent.probe.sandbox.Sandbox;
import java.util.Base64;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Carries out the commands that run a test with one mutation or patch. docs/traces.md gives the
 * arguments of each command and its answer.
 */
public final class Experiments {
  private final TestJvm jvm;
  private final MainClasses classes;
  private final Supplier<FreshClassLoader> freshClasses;
  private final Journal journal;
  private final TrialRunner trials;
  private final MutationSites sites = new MutationSites(ClassLoader.getSystemClassLoader());

  /** The first site of this round. Those of earlier rounds stay in their classes, unused. */
  private int firstSite;

  public Experiments(
      TestJvm jvm,
      TestInterrupter interrupter,
      MainClasses classes,
      Supplier<FreshClassLoader> freshClasses,
      Journal journal) {
    this.jvm = jvm;
    trials = new TrialRunner(jvm, new Watchdog(interrupter));
    this.classes = classes;
    this.freshClasses = freshClasses;
    this.journal = journal;
  }

  /** Ends the tracing, and puts mutation sites on the given lines. */
  public String prepare(Iterator<String> words) {
    journal.end();
    Sandbox.refuseExit();
    Set<MutationKind> kinds = EnumSet.noneOf(MutationKind.class);
    for (String kind : words.next().split(",", -1)) {
      kinds.add(MutationKind.valueOf(kind.toUpperCase(Locale.ROOT)));
    }
    boolean showsVariables = Boolean.parseBoolean(words.next());
    sites.useStringsOf(words.next().replace('.', '/'));
    Map<String, Map<Integer, Integer>> linesByClass = new TreeMap<>();
    for (int index = 0; words.hasNext(); index++) {
      linesByClass
          .computeIfAbsent(words.next(), name -> new TreeMap<>())
          .put(Integer.valueOf(words.next()), index);
    }
    firstSite = sites.count();
    classes.mutate(
        linesByClass.keySet(),
        (name, original) -> {
          try {
            return sites.insert(
                original, requireNonNull(linesByClass.get(name)), kinds, showsVariables);
          } catch (RuntimeException e) {
            // The class stays as it is. Its sites are never visited, so no experiment will name
            // them.
            return null;
          } finally {
            // A test's leftover thread may reach a site before the first trial.
            ActiveMutation.activate(sites.count(), -1, ActiveMutation.Action.NONE, 0);
          }
        });
    jvm.tests.observeWith(trials);
    return String.join(" ", sites.descriptionsFrom(firstSite));
  }

  public String tryMutation(TestId test, Iterator<String> words) {
    Trial trial = new Trial(test, words);
    String exception = words.next();
    String condition = words.next();
    Runnable activate =
        () -> {
          ActiveMutation.activate(sites.count(), trial.site, trial.action, trial.visit);
          ActiveMutation.throwing(ExceptionFactory.named(exception, jvm.testLoader()));
          if (!condition.isEmpty()) {
            ActiveMutation.onlyWhen(Predicates.over(sites.variablesAt(trial.site)).get(condition));
          }
        };
    StringJoiner answer = new StringJoiner(" ").add(trial.run(activate));
    boolean isUnmutated = trial.action == ActiveMutation.Action.NONE;
    int end = isUnmutated ? sites.count() : trial.site + 1;
    for (int i = isUnmutated ? firstSite : trial.site; i < end; i++) {
      answer.add(ActiveMutation.countsAt(i));
    }
    return answer.toString();
  }

  /** Runs a test unmutated, and tells which predicates held where the mutation would apply. */
  public String watch(TestId test, Iterator<String> words) {
    Trial trial = new Trial(test, words);
    PredicateRecorder recorder =
        new PredicateRecorder(Predicates.over(sites.variablesAt(trial.site)), trial.visit);
    trial.run(
        () -> {
          recorder.reset();
          ActiveMutation.activate(sites.count(), trial.site, trial.action, 0);
          ActiveMutation.onlyWhen(recorder);
        });
    return recorder.findings();
  }

  /** Puts compiled classes in place of the project's own, until the next patch. */
  public String patch(Iterator<String> words) {
    requireSandbox();
    Map<String, byte[]> compiled = new HashMap<>();
    while (words.hasNext()) {
      String name = words.next();
      compiled.put(name, MutationSites.countingSteps(Base64.getDecoder().decode(words.next())));
    }
    return Boolean.toString(classes.patch(compiled));
  }

  private static void requireSandbox() {
    if (!Sandbox.isOn()) {
      throw new IllegalStateException("mutated code runs only in the sandbox");
    }
  }

  /** Takes the action that the sandbox has just refused. */
  public void noteRefusal(String action) {
    trials.noteRefusal(action);
  }

  /** One run of a test, from the arguments that {@code try} and {@code watch} share. */
  private final class Trial {
    final TestId test;
    final boolean hasFreshClasses;
    final long maxSteps;
    final long timeoutMillis;
    final ActiveMutation.Action action;
    final int site;
    final int visit;

    Trial(TestId test, Iterator<String> words) {
      this.test = test;
      hasFreshClasses = Boolean.parseBoolean(words.next());
      maxSteps = Long.parseLong(words.next());
      timeoutMillis = Long.parseLong(words.next());
      action = ActiveMutation.Action.valueOf(words.next());
      if (action != ActiveMutation.Action.NONE) {
        requireSandbox();
      }
      int number = Integer.parseInt(words.next());
      site = action == ActiveMutation.Action.NONE ? -1 : firstSite + number;
      visit = Integer.parseInt(words.next());
    }

    String run(Runnable activateMutation) {
      Thread thread = Thread.currentThread();
      ClassLoader usual = thread.getContextClassLoader();
      try {
        return trials.run(
            test,
            maxSteps,
            timeoutMillis,
            () -> {
              if (hasFreshClasses) {
                jvm.setTestLoader(freshClasses.get());
                thread.setContextClassLoader(jvm.testLoader());
              }
              activateMutation.run();
            });
      } finally {
        jvm.setTestLoader(ClassLoader.getSystemClassLoader());
        thread.setContextClassLoader(usual);
      }
    }
  }
}
