package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.INIT_SCRIPT;
import static dev.smartfl.internal.integration.Command.locateWith;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds that are interrupted, run side by side or share a JVM. */
class ProcessesTest extends BuildTest {
  @ParameterizedTest(name = "{0} during the {1}")
  @CsvSource({"Maven, tests", "Maven, rerun", "Gradle, tests", "Gradle, rerun"})
  void ctrlCLeavesNoProcessLaunchRecordOrRanking(String tool, String step) throws Exception {
    Project project = project(Sample.FRAMEWORKS);
    Gate gate =
        step.equals("tests") ? Gate.afterTheBuildsOwnTests(project) : Gate.inTheFirstRerun(project);
    try (RunningBuild running = gate.start(locateWithoutDaemon(tool, project))) {
      running.await(gate::isReached);
      // A terminal does not reach the children of Gradle's daemon. Nor may a rerun depend on it.
      if (tool.equals("Maven") && step.equals("tests")) {
        running.interruptAll();
      } else {
        running.interrupt();
      }

      Build build = running.finish();

      assertThat(build.exitStatus()).as(build.console()).isNotZero();
      assertThat(build.console()).doesNotContain(build.faultyPlace());
      if (step.equals("tests")) {
        build.assertNoReport();
      } else {
        build.assertStatus("error");
        assertThat(build.reportFolder().resolve("report.json")).content().contains("was cancelled");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"Maven", "Gradle"})
  void namesWhatHangsWhileItHangsEvenWhenQuiet(String tool) throws Exception {
    Project project = project(Sample.FRAMEWORKS);
    Gate gate = Gate.afterTheBuildsOwnTests(project);
    Command command = locateWith(tool, project).with("-q", "-Dsmartfl.hangAfter=2");
    try (RunningBuild running = gate.start(command)) {
      running.await(() -> running.console().contains("at com.shop.PriceTest.passTheGate("));
      gate.open();
      Build build = running.finish().assertFailed().assertLocated();
      build.assertSays("smartfl: com.shop.PriceTest is still running after");
    }
  }

  @Test
  void twoBuildsAtOnceEachGetTheirOwnRanking() throws Exception {
    Project one = project(Sample.FRAMEWORKS);
    Project other = project(Sample.FRAMEWORKS).prepend(Sample.FRAMEWORKS.faultyFile(), "\n\n");
    Gate oneGate = Gate.afterTheBuildsOwnTests(one);
    Gate otherGate = Gate.inTheFirstRerun(other);
    try (RunningBuild maven = oneGate.start(locateWith("Maven", one))) {
      // The second build starts, and tidies up, while the first one's launch record is waiting.
      maven.await(oneGate::isReached);
      try (RunningBuild gradle = otherGate.start(locateWithoutDaemon("Gradle", other))) {
        gradle.await(otherGate::isReached);
        oneGate.open();
        otherGate.open();
        gradle.awaitEnd();

        maven.finish().assertFailed().assertLocated();
        gradle.finish().assertFailed().assertLocated();
      }
    }
  }

  /** The command line has Maven's report folder, and runs no test. */
  @Test
  void aRunThatStartsAndEndsDuringABuildTakesNothingFromIt() throws Exception {
    Project project = project(Sample.FRAMEWORKS);
    Gate gate = Gate.afterTheBuildsOwnTests(project);
    try (RunningBuild maven = gate.start(locateWith("Maven", project))) {
      maven.await(gate::isReached);
      String java = Tools.java(Tools.CURRENT_JDK);
      ProcessBuilder other =
          new ProcessBuilder(java, "-Djava.io.tmpdir=" + Footprint.temporaryFolder(project));
      other.command().addAll(List.of("-jar", Tools.SMARTFL_JAR, "run", "--out=target/smartfl"));
      other.command().addAll(List.of("--classes=target/classes", "--", java, "-version"));
      Process run = other.directory(project.root().toFile()).redirectErrorStream(true).start();
      assertThat(run.getInputStream()).asString(UTF_8).contains("No test ran");
      assertThat(run.waitFor()).isZero();
      gate.open();

      maven.finish().assertFailed().assertLocated();
    }
  }

  /** The init script and a build script each get a class loader. */
  @Test
  void aDaemonLoadsThePluginTwiceAndReusesIt() throws Exception {
    Project first = project(Sample.SHOP);
    Project second = project(Sample.FRAMEWORKS).alwaysOnInGradle();

    first.gradle(INIT_SCRIPT, "smartfl").assertLocated();
    second.gradle("smartfl").assertLocated();
    Build again = first.gradle(INIT_SCRIPT, "smartfl", "-Psmartfl.model=paper").assertLocated();

    assertThat(again.report().model()).isEqualTo("paper");
  }

  /** Without its agent, Gradle rewrites the plugin's jars, as Gradle 8.0 always does. */
  @Test
  void gradle8TracesUnderItsOwnOlderLauncherAndWithoutItsAgent() throws Exception {
    Project project =
        project(Sample.FRAMEWORKS).replace("build.gradle", "testRuntimeOnly", "// testRuntimeOnly");

    Command.gradle8(project)
        .with(
            INIT_SCRIPT,
            "smartfl",
            "-Dorg.gradle.internal.instrumentation.agent=false",
            "-Ptests=jupiter",
            "-Pframework=org.junit.jupiter:junit-jupiter:5.10.1")
        .run()
        .assertFailed()
        .assertLocated();
  }

  /** The root's clean task waits until the first test has started, and a second JVM follows it. */
  @Test
  void aCleanInParallelSpoilsNeitherAGreenBuildNorARanking() throws Exception {
    String slowClean =
        """
        apply plugin: 'base'
        def started = file('core/build/test-results/test/binary')
        clean.doFirst { for (int i = 0; i < 300 && !started.exists(); i++) sleep 100 }
        """;
    Project project = project(Sample.MODULES).append("build.gradle", slowClean);
    String[] arguments = {INIT_SCRIPT, "--parallel", "--max-workers=3", "clean", "test"};

    project.gradle(arguments).assertFailed().assertLocated();

    project.clean();
    assertThat(project.fixed().gradle(arguments).assertPassed().console())
        .doesNotContain("smartfl:");
  }

  /**
   * The shared daemon has a temporary folder of its own, and may still be cancelling after its
   * client.
   */
  private static Command locateWithoutDaemon(String tool, Project project) {
    return tool.equals("Maven")
        ? locateWith(tool, project)
        : Command.gradle8(project).with(INIT_SCRIPT, "smartfl");
  }
}
