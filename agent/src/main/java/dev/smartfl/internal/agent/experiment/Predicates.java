package dev.smartfl.internal.agent.experiment;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.instrument.mutation.Variable;
import dev.smartfl.internal.agent.probe.mutation.ActiveMutation;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The simple conditions on the variables at a site, each under its spelling in Java. */
final class Predicates {
  /** A condition. The lower its tier, the likelier it is that a programmer forgot to check it. */
  static final class Fact implements ActiveMutation.Filter {
    final int tier;

    /** The result is null where the same expression in Java would throw. */
    final Function<Object[], @Nullable Boolean> holds;

    Fact(int tier, Function<Object[], @Nullable Boolean> holds) {
      this.tier = tier;
      this.holds = holds;
    }

    @Override
    public boolean admits(Object[] values, int visit) {
      return Boolean.TRUE.equals(holds.apply(values));
    }
  }

  private static final int EDGE_CASE_OF_ARGUMENT = 0;
  private static final int EDGE_CASE = 1;
  private static final int STATE = 2;
  private static final int RELATION = 3;
  private static final Pattern COLLECTION =
      Pattern.compile("Ljava/util/\\w*(Collection|List|Set|Map|Queue|Deque|Stack);");

  private final Map<String, Fact> facts = new LinkedHashMap<>();

  /** The integers and the sizes at the site, by their spelling. */
  private final Map<String, Function<Object[], @Nullable Long>> amounts = new LinkedHashMap<>();

  private Predicates() {}

  static Map<String, Fact> over(List<Variable> variables) {
    Predicates predicates = new Predicates();
    for (int i = 0; i < variables.size(); i++) {
      predicates.addOf(variables.get(i), i);
    }
    List<String> names = new ArrayList<>(predicates.amounts.keySet());
    for (int i = 0; i < names.size(); i++) {
      for (String other : names.subList(i + 1, names.size())) {
        predicates.addRelations(names.get(i), other);
      }
    }
    return predicates.facts;
  }

  private void addOf(Variable variable, int index) {
    String name = variable.name;
    String type = variable.type.getDescriptor();
    int sort = variable.type.getSort();
    int edgeCaseTier = variable.isParameter ? EDGE_CASE_OF_ARGUMENT : EDGE_CASE;
    if (sort == Type.BOOLEAN) {
      facts.put(name, new Fact(STATE, values -> (Boolean) values[index]));
      facts.put("!" + name, new Fact(STATE, values -> !(Boolean) values[index]));
    } else if (sort == Type.FLOAT || sort == Type.DOUBLE) {
      ToDoubleFunction<Object[]> real = values -> ((Number) values[index]).doubleValue();
      addFact(edgeCaseTier, name + " == 0", values -> real.applyAsDouble(values) == 0);
      addFact(edgeCaseTier, name + " < 0", values -> real.applyAsDouble(values) < 0);
      addFact(
          edgeCaseTier,
          "Double.isNaN(" + name + ")",
          values -> Double.isNaN(real.applyAsDouble(values)));
    } else if (sort >= Type.ARRAY) {
      addFact(edgeCaseTier, name + " == null", values -> values[index] == null);
      facts.put(name + " != null", new Fact(STATE, values -> values[index] != null));
      if (sort == Type.ARRAY) {
        addSize(name + ".length", name + ".length == 0", name + ".length > 0", index, edgeCaseTier);
      } else if (type.equals("Ljava/lang/String;") || COLLECTION.matcher(type).matches()) {
        String size = name + (type.startsWith("Ljava/lang/") ? ".length()" : ".size()");
        addSize(size, name + ".isEmpty()", "!" + name + ".isEmpty()", index, edgeCaseTier);
      }
    } else if (sort != Type.CHAR) {
      amounts.put(name, values -> ((Number) values[index]).longValue());
      addOfAmount(name, name + " == 0", edgeCaseTier, amount -> amount == 0);
      addOfAmount(name, name + " < 0", edgeCaseTier, amount -> amount < 0);
      addOfAmount(name, name + " > 0", STATE, amount -> amount > 0);
    }
  }

  private void addFact(int tier, String spelling, Function<Object[], @Nullable Boolean> holds) {
    facts.put(spelling, new Fact(tier, holds));
  }

  private void addSize(String size, String isEmpty, String hasSome, int index, int edgeCaseTier) {
    amounts.put(size, values -> sizeOf(values[index]));
    addOfAmount(size, isEmpty, edgeCaseTier, amount -> amount == 0);
    addOfAmount(size, hasSome, STATE, amount -> amount > 0);
  }

  private void addOfAmount(String amount, String spelling, int tier, LongPredicate test) {
    facts.put(
        spelling,
        new Fact(
            tier,
            requireNonNull(amounts.get(amount)).andThen(it -> it == null ? null : test.test(it))));
  }

  private void addRelations(String left, String right) {
    addRelation(left, " >= ", right, order -> order >= 0);
    addRelation(left, " <= ", right, order -> order <= 0);
    addRelation(left, " > ", right, order -> order > 0);
    addRelation(left, " < ", right, order -> order < 0);
    addRelation(left, " == ", right, order -> order == 0);
    addRelation(left, " != ", right, order -> order != 0);
  }

  private void addRelation(String left, String operator, String right, IntPredicate test) {
    Function<Object[], @Nullable Boolean> holds =
        values -> {
          Long a = requireNonNull(amounts.get(left)).apply(values);
          Long b = requireNonNull(amounts.get(right)).apply(values);
          return (a == null || b == null) ? null : test.test(a.compareTo(b));
        };
    facts.put(left + operator + right, new Fact(RELATION, holds));
  }

  /**
   * The size of an array, a string or one of the JDK's collections. Anything else has none, so that
   * no method of the user's own class is called.
   */
  private static @Nullable Long sizeOf(@Nullable Object value) {
    if (value != null && value.getClass().isArray()) {
      return (long) Array.getLength(value);
    }
    if (value == null || value.getClass().getClassLoader() != null) {
      return null;
    }
    if (value instanceof String) {
      return (long) ((String) value).length();
    }
    try {
      return (long)
          (value instanceof Map ? ((Map<?, ?>) value).size() : ((Collection<?>) value).size());
    } catch (RuntimeException e) {
      return null;
    }
  }
}
