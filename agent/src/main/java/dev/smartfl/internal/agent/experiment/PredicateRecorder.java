package dev.smartfl.internal.agent.experiment;

import dev.smartfl.internal.agent.probe.mutation.ActiveMutation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Notes which predicates hold where a mutation would apply, and keeps it from applying. */
final class PredicateRecorder implements ActiveMutation.Filter {
  /** After this many visits, only the target visit is examined. */
  private static final int MAX_VISITS = 500;

  private final Map<String, Predicates.Fact> facts;
  private final int targetVisit;
  private final Map<String, Integer> visitsHolding = new HashMap<>();
  private final Set<String> holdingAtTarget = new HashSet<>();
  private final Set<String> throwing = new HashSet<>();
  private int visits;

  /** A target of 0 means the last visit. */
  PredicateRecorder(Map<String, Predicates.Fact> facts, int targetVisit) {
    this.facts = facts;
    this.targetVisit = targetVisit;
  }

  synchronized void reset() {
    visits = 0;
    visitsHolding.clear();
    holdingAtTarget.clear();
    throwing.clear();
  }

  @Override
  public synchronized boolean admits(Object[] values, int visit) {
    if (visits >= MAX_VISITS && visit != targetVisit) {
      return false;
    }
    visits++;
    boolean isTarget = targetVisit == 0 || visit == targetVisit;
    if (isTarget) {
      holdingAtTarget.clear();
    }
    for (Map.Entry<String, Predicates.Fact> fact : facts.entrySet()) {
      Boolean holds = fact.getValue().holds.apply(values);
      if (holds == null) {
        throwing.add(fact.getKey());
      } else if (holds) {
        visitsHolding.merge(fact.getKey(), 1, Integer::sum);
        if (isTarget) {
          holdingAtTarget.add(fact.getKey());
        }
      }
    }
    return false;
  }

  /** The number of visits, then a field for each predicate that never throws. */
  synchronized String findings() {
    StringJoiner fields = new StringJoiner("\t").add(Integer.toString(visits));
    for (Map.Entry<String, Predicates.Fact> fact : facts.entrySet()) {
      String spelling = fact.getKey();
      if (!throwing.contains(spelling)) {
        int count = visitsHolding.getOrDefault(spelling, 0);
        boolean held = holdingAtTarget.contains(spelling);
        fields.add(fact.getValue().tier + "," + count + "," + held + "," + spelling);
      }
    }
    return fields.toString();
  }
}
