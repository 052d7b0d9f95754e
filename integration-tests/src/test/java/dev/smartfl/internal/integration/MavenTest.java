package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.LOCATE;
import static dev.smartfl.internal.integration.Command.MAVEN_PLUGIN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MavenTest extends BuildTest {
  @Test
  void locatesUnderQuietAndLeavesNoOldRankingOnceTheBuildBreaksBeforeItsTests() throws Exception {
    Project shop = project(Sample.SHOP);
    Command.locateWith("Maven", shop)
        .with("-q")
        .withExperiments()
        .run()
        .assertFailed()
        .assertLocated()
        .assertOffersTheFix();

    Build broken = shop.append(Sample.SHOP.faultyFile(), "}").maven(LOCATE);

    broken.assertFailed().assertSays("COMPILATION ERROR").assertNoReport();
  }

  @Test
  void alwaysOnLocatesAndThenFallsSilentOnceTheBugIsFixed() throws Exception {
    Project shop = project(Sample.SHOP).alwaysOnInMaven("");
    shop.maven("-q", "test").assertFailed().assertLocated();
    shop.write("target/smartfl/notes.txt", "the user's own");

    Build green = shop.fixed().maven("test").assertPassed().assertStatus("no-failures");

    assertThat(green.console()).contains("Tests run: 12, Failures: 0").doesNotContain("smartfl");
    assertThat(shop.read("target/smartfl/notes.txt")).isEqualTo("the user's own");
  }

  @Test
  void bothFormsTogetherRunTheTestsOnceAndReportOnce() throws Exception {
    Build build =
        project(Sample.SHOP)
            .alwaysOnInMaven("")
            .maven("test", "smartfl:locate", "-Dmaven.test.failure.ignore");

    build.assertPassed().assertLocated();
    assertThat(build.console()).containsOnlyOnce("Running com.shop.CheckoutTest");
  }

  @Test
  void alwaysOnFindsTheFaultInASiblingsJarInAParallelBuild() throws Exception {
    project(Sample.MODULES)
        .alwaysOnInMaven("")
        .maven("-T2", "clean", "package")
        .assertFailed()
        .assertLocated();
  }

  @ParameterizedTest(name = "with Maven 4: {0}")
  @ValueSource(booleans = {false, true})
  void aRootThatIsCleanedAfterItsModulesKeepsOnlyTheRecordings(boolean withMaven4)
      throws Exception {
    Project project = project(Sample.MODULES).alwaysOnInMaven("");
    String parent = project.read("pom.xml").replaceAll("(?s)<modules>.*</modules>", "");
    project.write("parent/pom.xml", parent).replace("pom.xml", ">modules<", ">aggregator<");
    for (String pom : List.of("core/pom.xml", "app/pom.xml")) {
      project.replace(pom, "</parent>", "<relativePath>../parent</relativePath></parent>");
    }

    project.write("target/old/.gitignore", "");

    Command.maven(project, withMaven4 ? Tools.MAVEN_4 : Tools.MAVEN_ON_PATH)
        .with("-B", "clean", "test", "--fail-at-end")
        .run()
        .assertFailed()
        .assertLocated();

    assertThat(project.root().resolve("target/old")).doesNotExist();
  }

  @Test
  void saysThatAllTestsPassedAlsoUnderQuiet() throws Exception {
    Build build = project(Sample.SHOP).fixed().maven("-q", LOCATE);

    build.assertPassed().assertStatus("no-failures").assertSays("12 tests passed");
  }

  @Test
  void saysThatThereAreNoTestsAlsoUnderQuiet() throws Exception {
    Build build = project(Sample.SHOP).withoutTests().maven("-q", LOCATE);

    build.assertPassed().assertStatus("no-tests").assertSays("No test ran");
  }

  @Test
  void takesOptionsFromPropertiesThenConfigurationThenTheCommandLine() throws Exception {
    Project shop =
        project(Sample.SHOP)
            .alwaysOnInMaven("<model>paper</model><excludes><name>*.Coupon</name></excludes>")
            .replace(
                "pom.xml",
                "</properties>",
                "<smartfl.model>default</smartfl.model><smartfl.top>1</smartfl.top></properties>");

    Build configured = shop.maven("-q", "test");

    assertThat(configured.report().model()).isEqualTo("paper");
    assertThat(configured.report().suspects())
        .isNotEmpty()
        .noneMatch(suspect -> suspect.path().endsWith("Coupon.java"));
    assertThat(configured.plainConsole().lines().filter(line -> line.matches(" +\\d+\\. .*")))
        .as("one suspect, and not marked as an error: %s", configured.console())
        .hasSize(1);
    assertThat(shop.maven(LOCATE, "-Dsmartfl.model=ochiai").report().model()).isEqualTo("ochiai");
  }

  @Test
  void helpDescribesTheOptionsAndTheGoalRefusesABadValueBeforeRunningTests() throws Exception {
    Build build =
        project(Sample.SHOP)
            .maven(
                MAVEN_PLUGIN + ":help", "-Ddetail", "-Dgoal=locate", LOCATE, "-Dsmartfl.top=many");

    build.assertSays("smartfl.timeLimit").assertSays("The ranking model");
    build.assertFailed().assertNoReport().assertSays("The option top cannot be 'many'.");
    assertThat(build.console()).doesNotContain("Tests run");
  }

  @Test
  void anUnknownOptionIsNamedButLeavesTheVerdictOfMvnTestAlone() throws Exception {
    Build build =
        project(Sample.SHOP).alwaysOnInMaven("").fixed().maven("test", "-Dsmartfl.modle=paper");

    build.assertPassed().assertNoReport().assertSays("There is no option 'modle'.");
    assertThat(build.console()).contains("Tests run: 12, Failures: 0");
  }

  @Test
  void skipRunsTheTestsAlone() throws Exception {
    Build build = project(Sample.SHOP).alwaysOnInMaven("").maven("test", "-Dsmartfl.skip");

    build.assertFailed().assertNoReport();
    assertThat(build.console()).contains("Tests run: 12, Failures: 2").doesNotContain("smartfl");
  }
}
