package dev.smartfl.internal.maven;

import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Declares the driver's options for the help goal and for completion in IDEs.
 *
 * <p>{@link MavenOptions} reads the values, since the extension has no mojo to have them injected
 * into. They are text here so that a bad value gets the driver's message rather than Maven's.
 */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class MojoWithOptions extends AbstractMojo {
  /** The ranking model: default, paper, or a formula such as ochiai. */
  @Parameter(property = "smartfl.model", defaultValue = "default")
  String model;

  /** Run the tests without smartfl. */
  @Parameter(property = "smartfl.skip", defaultValue = "false")
  String skip;

  /** Rank only these classes, such as com.shop.*. */
  @Parameter(property = "smartfl.includes")
  List<String> includes;

  /** Neither trace nor rank these classes. */
  @Parameter(property = "smartfl.excludes")
  List<String> excludes;

  /** Never run these tests again, such as *IT,*#sendsMail. */
  @Parameter(property = "smartfl.noRerun")
  List<String> noRerun;

  /** Tests that may run again outside the sandbox, such as *IT. */
  @Parameter(property = "smartfl.rerun")
  List<String> rerun;

  /** Seconds for all that follows the test run. */
  @Parameter(property = "smartfl.timeLimit", defaultValue = "120")
  String timeLimit;

  /** Seconds after which a test that still runs is named, with its stack; 0 for never. */
  @Parameter(property = "smartfl.hangAfter", defaultValue = "30")
  String hangAfter;

  /** Short test runs to spend on experiments; 0 turns them off. */
  @Parameter(property = "smartfl.experiments", defaultValue = "800")
  String experiments;

  /** List and undo the edits since this Git revision; none ignores Git. */
  @Parameter(property = "smartfl.since", defaultValue = "HEAD")
  String since;

  /** Record and show the values that flowed in failing tests. */
  @Parameter(property = "smartfl.values", defaultValue = "true")
  String values;

  /** Also write these formats: gzoltar, flacoco, combinefl. */
  @Parameter(property = "smartfl.exports")
  List<String> exports;

  /** Suspects to show on the console. */
  @Parameter(property = "smartfl.top", defaultValue = "5")
  String top;

  /** Passing tests to trace. */
  @Parameter(property = "smartfl.passingTests", defaultValue = "50")
  String passingTests;

  /** Events in one trace. */
  @Parameter(property = "smartfl.traceLimit", defaultValue = "1200000")
  String traceLimit;

  /** Events in the whole graph. */
  @Parameter(property = "smartfl.graphLimit", defaultValue = "1000000")
  String graphLimit;

  /** The chance that a comparison is right by luck. */
  @Parameter(property = "smartfl.p0Narrow", defaultValue = "0.5")
  String p0Narrow;

  /** The chance that any other value is right by luck. */
  @Parameter(property = "smartfl.p0Wide", defaultValue = "0.01")
  String p0Wide;

  /** Threads for the analysis; 0 means one for each core. */
  @Parameter(property = "smartfl.threads", defaultValue = "0")
  String threads;

  /** Analyse in a child JVM, as Maven and Gradle always do. */
  @Parameter(property = "smartfl.isolate", defaultValue = "false")
  String isolate;
}
