package dev.smartfl.gradle;

import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/**
 * The <code>smartfl { }</code> block. {@code -Psmartfl.NAME} and {@code -Dsmartfl.NAME} override
 * it.
 */
public interface SmartflExtension {
  /** The ranking model: default, paper, or a formula such as ochiai. */
  Property<String> getModel();

  /** Run the tests without smartfl. */
  Property<Boolean> getSkip();

  /** Rank only these classes, such as com.shop.*. */
  ListProperty<String> getIncludes();

  /** Neither trace nor rank these classes. */
  ListProperty<String> getExcludes();

  /** Never run these tests again, such as *IT,*#sendsMail. */
  ListProperty<String> getNoRerun();

  /** Tests that may run again outside the sandbox, such as *IT. */
  ListProperty<String> getRerun();

  /** Seconds for all that follows the test run. */
  Property<Integer> getTimeLimit();

  /** Seconds after which a test that still runs is named, with its stack; 0 for never. */
  Property<Integer> getHangAfter();

  /** Short test runs to spend on experiments; 0 turns them off. */
  Property<Integer> getExperiments();

  /** List and undo the edits since this Git revision; none ignores Git. */
  Property<String> getSince();

  /** Record and show the values that flowed in failing tests. */
  Property<Boolean> getValues();

  /** Also write these formats: gzoltar, flacoco, combinefl. */
  ListProperty<String> getExports();

  /** Suspects to show on the console. */
  Property<Integer> getTop();

  /** Passing tests to trace. */
  Property<Integer> getPassingTests();

  /** Events in one trace. */
  Property<Integer> getTraceLimit();

  /** Events in the whole graph. */
  Property<Integer> getGraphLimit();

  /** The chance that a comparison is right by luck. */
  Property<Number> getP0Narrow();

  /** The chance that any other value is right by luck. */
  Property<Number> getP0Wide();

  /** Threads for the analysis; 0 means one for each core. */
  Property<Integer> getThreads();

  /** Analyse in a child JVM, as Maven and Gradle always do. */
  Property<Boolean> getIsolate();
}
