package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.INIT_SCRIPT;
import static dev.smartfl.internal.integration.Command.LOCATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Each place that can give {@code noRerun} bars one failing test, and no bar may be lost. Two more
 * tests start a process. Their own module allows one to run again, and another module allows all.
 */
class BarsTest extends BuildTest {
  private static final String PLUGIN =
      "<plugin><groupId>dev.smartfl</groupId><artifactId>smartfl-maven-plugin</artifactId>"
          + ("<version>" + Project.VERSION + "</version>%s</plugin>");

  @Test
  void mavenKeepsTheBarsThatAChildAProfileAnExecutionOrAFlagOverrides() throws Exception {
    String execution =
        "<executions><execution><goals><goal>watch</goal></goals>%s</execution></executions>"
            .formatted(barring("execution"));
    String module =
        """
        <properties>
          <smartfl.noRerun>*#property</smartfl.noRerun><smartfl.rerun>*#allowed</smartfl.rerun>
        </properties>
        <build><plugins>%s</plugins></build>
        <profiles><profile><id>ci</id><build><plugins>%s</plugins></build></profile></profiles>
        </project>
        """
            .formatted(
                PLUGIN.formatted(barring("module") + execution),
                PLUGIN.formatted(barring("profile")));
    Project project =
        withFailingTests("root", "property", "module", "execution", "profile", "flag")
            .withMavenPlugin(PLUGIN.formatted(barring("root")))
            .replace(
                "core/pom.xml",
                "</project>",
                "<properties><smartfl.rerun>*</smartfl.rerun></properties></project>")
            .replace("app/pom.xml", "</project>", module);

    assertRerunsOnlyWhatMayRunAgain(project.maven(LOCATE, "-Pci", "-Dsmartfl.noRerun=*#flag"), 6);
  }

  @Test
  void gradleKeepsTheBarsOfEveryProjectAndOfTheIncludingBuild() throws Exception {
    Project project =
        withFailingTests("outer", "root", "app", "core", "rootFile", "appFile", "flag")
            .append("build.gradle", "smartfl { noRerun = ['*#root'] }\n")
            .append("app/build.gradle", "smartfl { noRerun = ['*#app']; rerun = ['*#allowed'] }\n")
            .write("core/build.gradle", "smartfl { noRerun = ['*#core']; rerun = ['*'] }\n")
            .write("gradle.properties", "smartfl.noRerun=*#rootFile\n")
            .write("app/gradle.properties", "smartfl.noRerun=*#appFile\n")
            .write("outer/settings.gradle", "includeBuild('..') { name = 'modules' }\n")
            .write("outer/build.gradle", "smartfl { noRerun = ['*#outer'] }\n");

    assertRerunsOnlyWhatMayRunAgain(
        project.gradle(
            INIT_SCRIPT,
            "--project-dir=outer",
            "--configuration-cache",
            ":modules:app:test",
            "-Psmartfl.noRerun=*#flag"),
        7);
  }

  private static String barring(String test) {
    return "<configuration><noRerun>*#" + test + "</noRerun></configuration>";
  }

  private Project withFailingTests(String... names) throws IOException {
    String method =
        "@org.junit.jupiter.api.Test void %s() throws Exception { %s"
            + " org.junit.jupiter.api.Assertions.assertEquals(90, com.shop.core.Price.net(100, 10)); }";
    String reach = "new ProcessBuilder(\"git\", \"--version\").start().waitFor();";
    String methods =
        Stream.of(names).map(name -> method.formatted(name, "")).collect(Collectors.joining())
            + method.formatted("allowed", reach)
            + method.formatted("notAllowed", reach);
    return project(Sample.MODULES)
        .write(
            "app/src/test/java/com/shop/app/BarredTest.java",
            "package com.shop.app; class BarredTest {" + methods + "}");
  }

  private static void assertRerunsOnlyWhatMayRunAgain(Build build, int barred) throws IOException {
    assertThat(build.assertFailed().report().failures())
        .as(build.console())
        .hasSize(barred + 3)
        .filteredOn(Build.Failure::reproduced)
        .extracting(Build.Failure::test)
        .containsExactlyInAnyOrder(
            Sample.MODULES.failingTests().get(0), "com.shop.app.BarredTest#allowed");
  }
}
