package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.LOCATE;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Maven 3.9 and 4. The other tests use the Maven on the PATH. */
class MavenVersionsTest extends BuildTest {
  @Test
  void maven39OnJdk25LocatesInAParallelBuildOfSomeModules() throws Exception {
    Build build =
        Command.maven(project(Sample.MODULES), Tools.MAVEN_3_9)
            .withVariable("JAVA_HOME", Tools.jdk(25))
            .with("-B", "-V", "-T2", "-pl", "app", "-am", LOCATE)
            .withExperiments()
            .run();

    build.assertFailed().assertLocatedAt(1).assertSays("Java version: 25");
    assertThat(build.console()).doesNotContain("restricted method");
  }

  @Test
  void aGreenBuildOnJdk25PrintsNothing() throws Exception {
    Build build =
        Command.maven(project(Sample.FRAMEWORKS).fixed().alwaysOnInMaven(""), Tools.MAVEN_ON_PATH)
            .withVariable("JAVA_HOME", Tools.jdk(25))
            .with("-B", "-q", "test")
            .run();

    // Maven 3.8 has warnings of its own there.
    assertThat(build.assertPassed().assertStatus("no-failures").console())
        .doesNotContain("smartfl", "restricted", "native");
  }

  @Test
  void maven39IsAlwaysOn() throws Exception {
    Project project = project(Sample.FRAMEWORKS).alwaysOnInMaven("");

    Command.maven(project, Tools.MAVEN_3_9).with("-q", "test").run().assertFailed().assertLocated();
  }

  @Test
  void maven4LocatesAcrossModulesWithThePomUntouched() throws Exception {
    maven4(project(Sample.MODULES), LOCATE).assertFailed().assertLocated();
  }

  @Test
  void maven4IsAlwaysOnAndFindsTheFaultInAModuleThatIsNotBuilt() throws Exception {
    Project project = project(Sample.MODULES).alwaysOnInMaven("<model>paper</model>");
    maven4(project, "-T2", "package").assertFailed().assertLocatedAt(1);

    Build build = maven4(project, "-pl", "app", "test").assertFailed().assertLocatedAt(1);

    assertThat(build.console()).doesNotContain("Running com.shop.core");
    assertThat(build.report().model()).isEqualTo("paper");
  }

  private static Build maven4(Project project, String... arguments) throws Exception {
    return Command.maven(project, Tools.MAVEN_4).with("-B").with(arguments).run();
  }
}
