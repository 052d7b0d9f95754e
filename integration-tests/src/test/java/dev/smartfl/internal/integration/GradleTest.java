package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.INIT_SCRIPT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradleTest extends BuildTest {
  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "junit4,  junit:junit:4.13.2",
    "jupiter, org.junit.jupiter:junit-jupiter:6.0.3",
    "testng,  org.testng:testng:7.11.0",
  })
  void locatesWithTheBuildUntouchedAndUnderQuiet(String tests, String framework) throws Exception {
    Command.locateWith("Gradle", project(Sample.FRAMEWORKS))
        .with("-q", "-Ptests=" + tests, "-Pframework=" + framework)
        .withExperiments()
        .run()
        .assertFailed()
        .assertLocated()
        .assertOffersTheFix();
  }

  @Test
  void findsTheFaultInAnotherProjectAndKeepsJvmArgumentsAndEnvironment() throws Exception {
    project(Sample.MODULES)
        .gradle(INIT_SCRIPT, "smartfl", "--configuration-cache")
        .assertFailed()
        .assertLocated();
  }

  @Test
  void findsTheFaultInAnIncludedBuild() throws Exception {
    Project project = composite();
    Command.locateWith("Gradle", project)
        .withExperiments()
        .run()
        .assertFailed()
        .assertLocatedAt(1)
        .assertOffersTheFix();

    project.withLocalGradlePlugins();
    project.prepend("build.gradle", "plugins { " + Project.GRADLE_PLUGIN + " }\n");
    project.gradle("test", "--configuration-cache", "--parallel").assertFailed().assertLocated();
  }

  @Test
  void anIncludedBuildsOwnTestsGetAReportOfItsOwn() throws Exception {
    Project project =
        composite().replace("core/src/test/java/com/shop/core/PriceTest.java", ", 0)", ", 1)");

    Build build = project.gradle(INIT_SCRIPT, ":core:test").assertFailed().assertNoReport();

    build.assertSays("core/build/reports/smartfl/index.html");
    assertThat(build.plainConsole()).contains(build.faultyPlace());
  }

  private Project composite() throws Exception {
    Project project = project(Sample.MODULES);
    return project
        .replace("settings.gradle", "include 'core', 'app'", "include 'app'\nincludeBuild 'core'")
        .replace("app/build.gradle", "project(':core')", "'com.shop:core'")
        .write("core/settings.gradle", "rootProject.name = 'core'")
        .write(
            "core/build.gradle",
            project
                .read("build.gradle")
                .replace("subprojects {", "allprojects { group = 'com.shop'"));
  }

  @Test
  void appliedToASubprojectAndByTheInitScriptItReportsOnce() throws Exception {
    project(Sample.MODULES)
        .withLocalGradlePlugins()
        .prepend("app/build.gradle", "plugins { " + Project.GRADLE_PLUGIN + " }\n")
        .gradle(INIT_SCRIPT, "test", "--parallel")
        .assertFailed()
        .assertLocated();
  }

  @Test
  void reusesTheConfigurationCacheAndFallsSilentOnceTheBugIsFixed() throws Exception {
    Project shop = applied("");
    shop.gradle("test", "--configuration-cache").assertFailed().assertLocated();

    Build again = shop.gradle("test", "--configuration-cache").assertFailed().assertLocated();
    assertThat(again.console()).contains("Reusing configuration cache.");

    Build green = shop.fixed().gradle("-q", "test", "--configuration-cache");
    green.assertPassed().assertStatus("no-failures");
    assertThat(green.console()).isBlank();
  }

  @Test
  void cachedTestsStayCachedAndLeaveNoStaleRanking() throws Exception {
    Project shop =
        applied("")
            .replace(
                "settings.gradle",
                "rootProject.name",
                "buildCache { local { directory = file('.gradle/build-cache') } }\nrootProject.name")
            .fixed();
    shop.gradle("test", "--build-cache").assertPassed();
    shop.replace(Sample.SHOP.faultyFile(), "gross * BULK", "product.price() * BULK");
    shop.gradle("test", "--build-cache").assertFailed().assertLocated();

    Build cached = shop.fixed().gradle("test", "--build-cache", "-Dsmartfl.model=ochiai");
    assertThat(cached.console()).contains(":test FROM-CACHE");
    cached.assertPassed().assertNoReport();

    Build requested = shop.gradle("smartfl", "--build-cache");
    requested.assertPassed().assertStatus("no-failures").assertSays("12 tests passed");
  }

  @Test
  void takesOptionsFromTheExtensionThenTheCommandLine() throws Exception {
    Project shop = applied("smartfl { model = 'paper'; p0Wide = 0.02; excludes = ['*.Coupon'] }");

    Build.Report configured = shop.gradle("smartfl", "--configuration-cache").report();
    assertThat(configured.model()).isEqualTo("paper");
    assertThat(configured.suspects())
        .isNotEmpty()
        .noneMatch(suspect -> suspect.path().endsWith("Coupon.java"));

    Build overridden = shop.gradle("smartfl", "--configuration-cache", "-Dsmartfl.model=ochiai");
    assertThat(overridden.report().model()).isEqualTo("ochiai");
  }

  @Test
  void takesOptionsFromTheKotlinDsl() throws Exception {

    String script =
        """
        plugins {
            java
            id("dev.smartfl") version "%s"
        }
        repositories { mavenCentral() }
        sourceSets.test { java.setSrcDirs(listOf("src/junit4/java")) }
        dependencies { testImplementation("junit:junit:4.13.2") }
        smartfl {
            model = "paper"
            p0Wide = 0.02
            excludes = listOf("*.Coupon")
        }
        """;
    Project project = project(Sample.FRAMEWORKS).withLocalGradlePlugins();
    Files.delete(project.root().resolve("build.gradle"));

    Build build =
        project.write("build.gradle.kts", script.formatted(Project.VERSION)).gradle("test");

    assertThat(build.assertFailed().assertLocated().report().model()).isEqualTo("paper");
  }

  @Test
  void aBadOptionStopsTheTaskButLeavesTheVerdictOfTestAlone() throws Exception {
    Project shop = applied("").fixed().write("gradle.properties", "smartfl.origin=here");

    shop.gradle("smartfl", "-Psmartfl.top=many")
        .assertFailed()
        .assertSays("smartfl.origin is no option, so it is ignored")
        .assertSays("The option top cannot be 'many'.");
    shop.gradle("test", "-Dsmartfl.modle=paper")
        .assertPassed()
        .assertNoReport()
        .assertSays("There is no option 'modle'.");
  }

  @Test
  void isListedAmongTheTasksAndSaysThatThereAreNoTests() throws Exception {
    Build build = applied("").withoutTests().gradle("tasks", "--group=verification", "smartfl");

    build.assertPassed().assertSays("smartfl - Runs the tests");
    build.assertStatus("no-tests").assertSays("No test ran");
  }

  private Project applied(String configuration) throws IOException {
    return project(Sample.SHOP).alwaysOnInGradle().append("build.gradle", configuration);
  }
}
