package dev.smartfl.internal.integration;

import static dev.smartfl.internal.integration.Command.LOCATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Edits are undone with the build's own settings, which the tests' class path does not show. */
class EditsTest extends BuildTest {
  /** Commits the right code, and leaves the sample's fault as the one edit. */
  private static Project withTheFaultAsAnEdit(Project project) throws Exception {
    Sample sample = project.sample();
    String faulty = project.read(sample.faultyFile());
    project.fixed();
    for (String words : List.of("init", "add .", "commit -m Start")) {
      List<String> command = new ArrayList<>(List.of("git", "-c", "commit.gpgSign=false"));
      command.addAll(List.of("-c", "user.name=test", "-c", "user.email="));
      command.addAll(List.of(words.split(" ")));
      assertThat(new ProcessBuilder(command).directory(project.root().toFile()).start().waitFor())
          .isZero();
    }
    return project.write(sample.faultyFile(), faulty);
  }

  private static void assertUndoingMends(Build build) throws Exception {
    build.assertFailed().assertSays("Undoing your edit to " + build.faultyPlace() + " mends");
  }

  @Test
  void mavensProcessorPathsAreResolved() throws Exception {
    Project project = project(Sample.GENERATED);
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
    assertUndoingMends(withTheFaultAsAnEdit(project).maven(LOCATE));
  }

  @Test
  void gradlesCompileOnlyLibrariesAndProcessorsAreUsed() throws Exception {
    assertUndoingMends(
        Command.locateWith("Gradle", withTheFaultAsAnEdit(project(Sample.GENERATED))).run());
  }

  @Test
  void anEditInAnotherModuleIsUndoneInItsJar() throws Exception {
    assertUndoingMends(
        Command.locateWith("Gradle", withTheFaultAsAnEdit(project(Sample.MODULES))).run());
  }
}
