package dev.smartfl.internal.driver.options;

import java.util.List;
import java.util.Locale;

/** Every option, defined once for the command line, Maven and Gradle. */
public enum Option {
  MODEL(
      "model",
      Kind.MODEL,
      "default",
      "The ranking model: default, paper, or a formula such as ochiai."),
  SKIP("skip", Kind.FLAG, "false", "Run the tests without smartfl."),
  INCLUDES("includes", Kind.PATTERNS, "", "Rank only these classes, such as com.shop.*."),
  EXCLUDES("excludes", Kind.PATTERNS, "", "Neither trace nor rank these classes."),
  NO_RERUN("noRerun", Kind.PATTERNS, "", "Never run these tests again, such as *IT,*#sendsMail."),
  RERUN("rerun", Kind.PATTERNS, "", "Tests that may run again outside the sandbox, such as *IT."),
  TIME_LIMIT("timeLimit", Kind.POSITIVE, "120", "Seconds for all that follows the test run."),
  HANG_AFTER(
      "hangAfter",
      Kind.COUNT,
      "30",
      "Seconds after which a test that still runs is named, with its stack; 0 for never."),
  EXPERIMENTS(
      "experiments",
      Kind.COUNT,
      "800",
      "Short test runs to spend on experiments; 0 turns them off."),
  SINCE(
      "since",
      Kind.REVISION,
      "HEAD",
      "List and undo the edits since this Git revision; none ignores Git."),
  VALUES("values", Kind.FLAG, "true", "Record and show the values that flowed in failing tests."),
  EXPORTS("exports", Kind.EXPORTS, "", "Also write these formats: gzoltar, flacoco, combinefl."),
  TOP("top", Kind.POSITIVE, "5", "Suspects to show on the console."),
  PASSING_TESTS("passingTests", Kind.COUNT, "50", "Passing tests to trace."),
  TRACE_LIMIT("traceLimit", Kind.POSITIVE, "1200000", "Events in one trace."),
  GRAPH_LIMIT("graphLimit", Kind.POSITIVE, "1000000", "Events in the whole graph."),
  P0_NARROW("p0Narrow", Kind.PROBABILITY, "0.5", "The chance that a comparison is right by luck."),
  P0_WIDE("p0Wide", Kind.PROBABILITY, "0.01", "The chance that any other value is right by luck."),
  THREADS("threads", Kind.COUNT, "0", "Threads for the analysis; 0 means one for each core."),
  ISOLATE("isolate", Kind.FLAG, "false", "Analyse in a child JVM, as Maven and Gradle always do.");

  /** The numbers that decide how a recording is read, and that report.json therefore keeps. */
  public static final List<Option> FOR_READING =
      List.of(EXPERIMENTS, PASSING_TESTS, TRACE_LIMIT, GRAPH_LIMIT);

  private static final String FORMULAS =
      "ochiai|anderberg|barinel|dstar|ideal|jaccard|kulczynski2|naish1|ochiai2|opt|rogerstanimoto"
          + "|russelrao|sbi|simplematching|sorensendice|tarantula";

  /** The values that an option takes. */
  public enum Kind {
    MODEL("default, paper, or one of the formulas " + FORMULAS.replace("|", ", ")),
    REVISION("a Git revision, such as origin/main, or none"),
    EXPORTS("any of gzoltar, flacoco and combinefl, separated by commas"),
    FLAG("true or false"),
    PATTERNS("names separated by commas, with * for any text"),
    COUNT("a whole number from 0 to 1000000000"),
    POSITIVE("a whole number from 1 to 1000000000"),
    PROBABILITY("a number above 0 and below 1, such as 0.5");

    final String expectation;

    Kind(String expectation) {
      this.expectation = expectation;
    }

    boolean accepts(String value) {
      switch (this) {
        case MODEL:
          return value.matches("default|paper|" + FORMULAS);
        case REVISION:
          return value.matches("[^-\\p{Cntrl}]\\P{Cntrl}*");
        case EXPORTS:
          return value.matches("( *(gzoltar|flacoco|combinefl) *(,|$))*");
        case FLAG:
          return value.matches("true|false");
        case COUNT:
          return value.matches("[0-9]{1,9}|1000000000");
        case POSITIVE:
          return COUNT.accepts(value) && Integer.parseInt(value) > 0;
        case PROBABILITY:
          return value.matches("[0-9]*\\.?[0-9]+([eE]-?[0-9]+)?")
              && Double.parseDouble(value) > 0
              && Double.parseDouble(value) < 1;
        case PATTERNS:
          return true;
      }
      throw new AssertionError(this);
    }
  }

  private final String key;
  private final Kind kind;
  private final String defaultValue;
  private final String description;

  Option(String key, Kind kind, String defaultValue, String description) {
    this.key = key;
    this.kind = kind;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  /** The name in a POM or a Gradle script, such as {@code timeLimit}. */
  public String key() {
    return key;
  }

  /** The name on the command line, such as {@code --time-limit}. */
  public String flag() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Kind kind() {
    return kind;
  }

  public String defaultValue() {
    return defaultValue;
  }

  public String description() {
    return description;
  }
}
