package dev.smartfl.internal.driver.options;

import dev.smartfl.internal.driver.SmartflException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A checked value for every {@link Option}. */
public final class Options implements Serializable {
  private static final long serialVersionUID = 1L;

  private final EnumMap<Option, String> values = new EnumMap<>(Option.class);

  private Options() {}

  /** Reads values keyed by {@link Option#key()}. Absent options take their defaults. */
  public static Options parse(Map<String, String> given) throws SmartflException {
    Options options = new Options();
    for (Map.Entry<String, String> entry : given.entrySet()) {
      Option option = named(entry.getKey());
      String value = entry.getValue().strip();
      // A bare -Dsmartfl.skip arrives empty.
      if (value.isEmpty() && option.kind() == Option.Kind.FLAG) {
        value = "true";
      }
      if (!option.kind().accepts(value)) {
        throw new SmartflException(
            String.format(
                "The option %s cannot be '%s'. Give %s.",
                option.key(), value, option.kind().expectation));
      }
      options.values.put(option, value);
    }
    return options;
  }

  private static Option named(String key) throws SmartflException {
    for (Option option : Option.values()) {
      if (option.key().equals(key)) {
        return option;
      }
    }
    String known =
        Arrays.stream(Option.values()).map(Option::key).collect(Collectors.joining(", "));
    throw new SmartflException("There is no option '" + key + "'. Use one of: " + known + ".");
  }

  /**
   * Picks the {@code smartfl.} properties that a project keeps for its own ends, such as {@code
   * smartfl.version}. A name that differs from an option's only in case or punctuation is a mistake
   * instead, and is left for {@link #parse} to refuse.
   *
   * @param names without that prefix
   */
  public static Set<String> projectsOwn(Collection<String> names) {
    Set<String> own = new TreeSet<>(names);
    for (Option option : Option.values()) {
      own.removeIf(name -> name.replaceAll("\\P{Alnum}", "").equalsIgnoreCase(option.key()));
    }
    return own;
  }

  /** What to tell the user of such properties, since each may yet be a misspelt option. */
  public static List<String> noticesOf(Set<String> projectsOwn) {
    return projectsOwn.stream()
        .filter(name -> !name.equals("version"))
        .map(name -> "The property smartfl." + name + " is no option, so it is ignored.")
        .collect(Collectors.toList());
  }

  /** Joins lists of patterns into one that has each pattern once. */
  public static String unionOf(Collection<String> lists) {
    return lists.stream()
        .flatMap(list -> Arrays.stream(list.split(",")))
        .map(String::strip)
        .filter(pattern -> !pattern.isEmpty())
        .distinct()
        .collect(Collectors.joining(","));
  }

  public String get(Option option) {
    return values.getOrDefault(option, option.defaultValue());
  }

  /** A copy in which one option has another value, which the caller has checked. */
  public Options with(Option option, String value) {
    Options changed = new Options();
    changed.values.putAll(values);
    changed.values.put(option, value);
    return changed;
  }

  /** A copy that also obeys what another module forbids: showing values, and rerunning tests. */
  public Options restrictedBy(Options other) {
    Options barring = alsoBarring(other.get(Option.NO_RERUN));
    return other.isOn(Option.VALUES) ? barring : barring.with(Option.VALUES, "false");
  }

  /** A copy with further patterns for {@code noRerun}. */
  public Options alsoBarring(String patterns) {
    return with(Option.NO_RERUN, unionOf(List.of(get(Option.NO_RERUN), patterns)));
  }

  public boolean isGiven(Option option) {
    return values.containsKey(option);
  }

  public boolean isOn(Option option) {
    return Boolean.parseBoolean(get(option));
  }

  public int number(Option option) {
    return Integer.parseInt(get(option));
  }

  /** Memory grows with the limits, and running out of it would take the whole JVM down. */
  public boolean needsOwnJvm() {
    return isOn(Option.ISOLATE) || isRaised(Option.TRACE_LIMIT) || isRaised(Option.GRAPH_LIMIT);
  }

  private boolean isRaised(Option option) {
    return number(option) > Integer.parseInt(option.defaultValue());
  }
}
