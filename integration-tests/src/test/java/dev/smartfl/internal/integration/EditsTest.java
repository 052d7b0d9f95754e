package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.LOCATE;

import org.junit.jupiter.api.Test;

/**
 * Reverted files and patches are compiled with the build's own settings, which the tests' class
 * path does not show.
 */
class EditsTest extends BuildTest {
  private static void assertRevertsAndPatches(Build build) throws Exception {
    build.assertFailed().assertSays("Undoing your edit to " + build.faultyPlace() + " mends");
    build.assertOffersTheFix();
  }

  /**
   * The faulty file then compiles only if Lombok reads the two inner files, and not the outer one.
   */
  private Project withConfiguredLombok() throws Exception {
    String receipt = Sample.GENERATED.faultyFile();
    return project(Sample.GENERATED)
        .write("lombok.config", "lombok.log.fieldIsStatic = false")
        .write("src/lombok.config", "config.stopBubbling = true\nlombok.log.fieldName = outer")
        .write("src/main/java/com/lombok.config", "lombok.log.fieldName = journal")
        .replace(receipt, "@AutoValue\n", "@AutoValue\n@lombok.extern.java.Log\n")
        .replace(
            receipt,
            "abstract int net();",
            "abstract int net();\nstatic Object log() { return journal; }");
  }

  @Test
  void mavensProcessorPathsAreResolved() throws Exception {
    Project project = withConfiguredLombok();
    String paths =
        """
        <annotationProcessorPaths>
          <path><groupId>org.projectlombok</groupId><artifactId>lombok</artifactId><version>1.18.42</version></path>
          <path><groupId>com.google.auto.value</groupId><artifactId>auto-value</artifactId><version>1.11.1</version></path>
        </annotationProcessorPaths>
        """;
    String pom = project.read("pom.xml");
    project.write(
        "pom.xml",
        pom.replaceFirst(
            "<dependency>\\s*<groupId>[^<]*</groupId>\\s*<artifactId>auto-value<[\\s\\S]*?</dependency>",
            ""));
    project.replace("pom.xml", "<proc>full</proc>", paths);
    assertRevertsAndPatches(project.withTheFaultAsAnEdit().maven(LOCATE));
  }

  @Test
  void gradlesCompileOnlyLibrariesAndProcessorsAreUsed() throws Exception {
    Project project = withConfiguredLombok().withTheFaultAsAnEdit();
    assertRevertsAndPatches(
        Command.locateWith("Gradle", project).with("--configuration-cache").run());
  }

  @Test
  void anEditInAnotherModuleIsRevertedInItsJar() throws Exception {
    assertRevertsAndPatches(
        Command.locateWith("Gradle", project(Sample.MODULES).withTheFaultAsAnEdit()).run());
  }
}
