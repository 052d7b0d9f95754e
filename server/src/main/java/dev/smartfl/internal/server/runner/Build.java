package dev.smartfl.internal.server.runner;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Maven or Gradle build, and the program that runs it. */
public final class Build {
  final Project project;
  final BuildTool tool;
  final List<String> program;
  private final Path folder;

  private Build(Project project, BuildTool tool, Path folder, List<String> program) {
    this.project = project;
    this.tool = tool;
    this.folder = tool == BuildTool.GRADLE ? gradleRoot(project, folder) : folder;
    this.program = program;
  }

  /** The nearest build in or above a folder. Of two, one with a wrapper goes first, then Maven. */
  public static Build find(Project project, Path start) throws SmartflException {
    for (Path folder : project.upFrom(start)) {
      List<BuildTool> tools =
          Stream.of(BuildTool.values())
              .filter(tool -> tool.builds(project, folder))
              .collect(Collectors.toList());
      if (!tools.isEmpty()) {
        return withProgram(project, folder, tools);
      }
    }
    throw new SmartflException(
        "There is no pom.xml, build.gradle or settings.gradle in "
            + start
            + ". Name the folder of a Maven or Gradle build.");
  }

  public static boolean startsIn(Project project, Path folder) {
    return Stream.of(BuildTool.values()).anyMatch(tool -> tool.builds(project, folder));
  }

  private static Build withProgram(Project project, Path folder, List<BuildTool> tools)
      throws SmartflException {
    for (BuildTool tool : tools) {
      Optional<List<String>> wrapper = tool.wrapper(project, folder);
      if (wrapper.isPresent()) {
        return new Build(project, tool, folder, wrapper.get());
      }
    }
    for (BuildTool tool : tools) {
      Optional<List<String>> installed = tool.onPath();
      if (installed.isPresent()) {
        return new Build(project, tool, folder, installed.get());
      }
    }
    throw new SmartflException(
        "The build has no wrapper, and "
            + tools.get(0).program
            + " is not on the PATH that the server was started with. Add one or the other.");
  }

  /** Only the root project has the smartfl task. */
  private static Path gradleRoot(Project project, Path folder) {
    return project.upFrom(folder).stream()
        .filter(
            above ->
                project.findFile(above, "settings.gradle").isPresent()
                    || project.findFile(above, "settings.gradle.kts").isPresent())
        .findFirst()
        .orElse(folder);
  }

  public Path folder() {
    return folder;
  }
}
