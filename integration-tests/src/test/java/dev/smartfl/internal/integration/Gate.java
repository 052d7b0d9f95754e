package dev.smartfl.internal.integration;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Holds one run of the gated tests, so that a test knows how far a build has come. */
record Gate(Path folder, String run, Path signs) {
  /** By then the failure has been recorded. */
  static Gate afterTheBuildsOwnTests(Project project) throws IOException {
    return holding(project, "build", folderOf(project));
  }

  /** A rerun leaves its sign in its sandbox, which lies in the build's temporary folder. */
  static Gate inTheFirstRerun(Project project) throws IOException {
    return holding(project, "rerun", Footprint.temporaryFolder(project));
  }

  private static Gate holding(Project project, String run, Path signs) throws IOException {
    Path folder = Files.createDirectory(folderOf(project));
    Files.createFile(folder.resolve("hold-" + run));
    return new Gate(folder, run, signs);
  }

  private static Path folderOf(Project project) {
    return project.root().resolveSibling("gate");
  }

  /** Starts a Maven or Gradle build of the gated tests. */
  RunningBuild start(Command command) throws IOException {
    return command
        .with("-Dtests=gated", "-Dorg.gradle.project.tests=gated")
        .withVariable("GATE", folder)
        .start();
  }

  boolean isReached() {
    return holdsSign(signs.toFile());
  }

  void open() throws IOException {
    Files.delete(folder.resolve("hold-" + run));
  }

  /** Unlike {@link Files#walk}, this does not mind that the build deletes folders meanwhile. */
  private boolean holdsSign(File file) {
    File[] children = file.listFiles();
    return children == null
        ? file.getName().equals("arrived-" + run)
        : Arrays.stream(children).anyMatch(this::holdsSign);
  }
}
