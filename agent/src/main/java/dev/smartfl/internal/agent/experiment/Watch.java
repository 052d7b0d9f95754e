package dev.smartfl.internal.agent.experiment;

import dev.smartfl.internal.agent.probe.Change;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Notes which predicates hold at the visits that a change would alter, and lets it alter none. */
final class Watch implements Change.Filter {
  /** Beyond these, only the visit in question is looked at. */
  private static final int MAX_VISITS = 500;

  private final Map<String, Predicates.Fact> facts;
  private final int visitInQuestion;
  private final Map<String, Integer> visitsHolding = new HashMap<>();
  private final Set<String> holdingInQuestion = new HashSet<>();
  private final Set<String> throwing = new HashSet<>();
  private int visits;

  /** Takes 0 for the last visit. */
  Watch(Map<String, Predicates.Fact> facts, int visitInQuestion) {
    this.facts = facts;
    this.visitInQuestion = visitInQuestion;
  }

  synchronized void reset() {
    visits = 0;
    visitsHolding.clear();
    holdingInQuestion.clear();
    throwing.clear();
  }

  @Override
  public synchronized boolean admits(Object[] values, int visit) {
    if (visits >= MAX_VISITS && visit != visitInQuestion) {
      return false;
    }
    visits++;
    boolean isInQuestion = visitInQuestion == 0 || visit == visitInQuestion;
    if (isInQuestion) {
      holdingInQuestion.clear();
    }
    for (Map.Entry<String, Predicates.Fact> fact : facts.entrySet()) {
      Boolean holds = fact.getValue().holds.apply(values);
      if (holds == null) {
        throwing.add(fact.getKey());
      } else if (holds) {
        visitsHolding.merge(fact.getKey(), 1, Integer::sum);
        if (isInQuestion) {
          holdingInQuestion.add(fact.getKey());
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
        boolean held = holdingInQuestion.contains(spelling);
        fields.add(fact.getValue().tier + "," + count + "," + held + "," + spelling);
      }
    }
    return fields.toString();
  }
}
