package dev.smartfl.internal.agent.experiment;

import dev.smartfl.internal.agent.instrument.change.ChangeSites;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.TestId;
import dev.smartfl.internal.agent.probe.Change;
import dev.smartfl.internal.agent.probe.Guard;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * Turns a rerun JVM into one that runs tests with one thing changed, and cannot affect the world.
 */
public final class Experiments {
  private final Instrumentation instrumentation;
  private final MainClasses classes;
  private final Journal journal;
  private final TrialRunner trials = new TrialRunner();
  private final Set<String> changedClasses = new HashSet<>();
  private ChangeSites sites;

  public Experiments(Instrumentation instrumentation, MainClasses classes, Journal journal) {
    this.instrumentation = instrumentation;
    this.classes = classes;
    this.journal = journal;
  }

  /**
   * Arms the guards and makes lines changeable. The words name each line by class and number.
   *
   * @return "unsafe" and a reason, or "ready" and each site's description
   */
  public String prepare(Iterator<String> words) {
    journal.end();
    Guard.arm();
    if (!Guard.loophole().isEmpty()) {
      return "unsafe " + Guard.loophole();
    }
    Map<String, Map<Integer, Integer>> linesByClass = new TreeMap<>();
    // The sites of an earlier series go.
    sites = new ChangeSites();
    changedClasses.forEach(name -> classes.change(name, original -> null));
    for (int index = 0; words.hasNext(); index++) {
      linesByClass
          .computeIfAbsent(words.next(), name -> new TreeMap<>())
          .put(Integer.valueOf(words.next()), index);
    }
    changedClasses.addAll(linesByClass.keySet());
    linesByClass.forEach(
        (name, lines) -> classes.change(name, original -> changeable(original, lines)));
    // A test's leftover thread may reach a site before the first trial.
    Change.select(sites.descriptions.size(), -1, Change.Action.NONE, 0);
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (changedClasses.contains(type.getName().replace('.', '/'))) {
        retransform(type);
      }
    }
    trials.begin(journal);
    return "ready " + String.join(" ", sites.descriptions);
  }

  private byte[] changeable(byte[] original, Map<Integer, Integer> lines) {
    try {
      return sites.insert(original, lines);
    } catch (RuntimeException e) {
      // Its sites are never visited, so no experiment will name them.
      return null;
    }
  }

  private void retransform(Class<?> type) {
    try {
      instrumentation.retransformClasses(type);
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      // The same holds here.
    }
  }

  /** The words are a limit on steps, a change, a site, a visit, and a class to throw or "". */
  public String tryChange(TestId test, Iterator<String> words) {
    if (!Guard.isArmed() || !Guard.loophole().isEmpty()) {
      throw new IllegalStateException("the guards are not in place");
    }
    long maxSteps = Long.parseLong(words.next());
    Change.Action action = Change.Action.valueOf(words.next());
    int site = Integer.parseInt(words.next());
    int visit = Integer.parseInt(words.next());
    Change.throwing(Exceptions.named(words.next()));
    int siteCount = sites.descriptions.size();
    StringJoiner answer = new StringJoiner(" ");
    answer.add(trials.run(test, maxSteps, () -> Change.select(siteCount, site, action, visit)));
    for (int i = 0; action == Change.Action.NONE && i < siteCount; i++) {
      answer.add(Change.countsAt(i));
    }
    return answer.toString();
  }
}
