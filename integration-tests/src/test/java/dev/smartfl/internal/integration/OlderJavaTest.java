package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.INIT_SCRIPT;
import static dev.smartfl.internal.integration.Command.LOCATE;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Builds whose tests run on an older JVM than the build does. */
class OlderJavaTest extends BuildTest {
  private static final String NOT_RECORDED = "Tests that ran on Java 7 were not recorded.";

  @Test
  void mavenLocatesInTestsOnJava8() throws Exception {
    Command.locateWith("Maven", project(Sample.FRAMEWORKS))
        .with("-Djvm=" + Tools.java(Tools.jdk(8)))
        .withExperiments()
        .run()
        .assertFailed()
        .assertLocated();
  }

  /** There Gradle gives its workers their class path through a security manager. */
  @Test
  void gradleLocatesInTestsOnJava8() throws Exception {
    project(Sample.FRAMEWORKS)
        .append("build.gradle", "java.toolchain.languageVersion = JavaLanguageVersion.of(8)\n")
        .gradle(INIT_SCRIPT, "smartfl", "-Porg.gradle.java.installations.paths=" + Tools.jdk(8))
        .assertFailed()
        .assertLocated();
  }

  @Test
  void testsOnJava7KeepTheirVerdictAndGetOneMessage() throws Exception {
    String javac = Tools.jdk(7).resolve("bin/javac").toString();
    String[] onJava7 = {
      LOCATE,
      "-Djvm=" + Tools.java(Tools.jdk(7)),
      "-Dsurefire.version=2.22.2",
      "-Dmaven.compiler.fork",
      "-Dmaven.compiler.executable=" + javac,
      "-Dmaven.compiler.source=7",
      "-Dmaven.compiler.target=7"
    };
    Project project = project(Sample.FRAMEWORKS);

    Build red = project.maven(onJava7).assertFailed().assertSays(NOT_RECORDED);
    assertThat(red.testReports()).hasSize(2).containsValue(TestReports.FAILED);

    Build green = project.fixed().maven(onJava7).assertPassed().assertSays(NOT_RECORDED);
    assertThat(green.testReports()).hasSize(2);
  }
}
