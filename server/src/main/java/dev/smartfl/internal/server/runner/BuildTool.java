package dev.smartfl.internal.server.runner;

import dev.smartfl.internal.server.project.Project;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How a build tool's files and programs are found. */
enum BuildTool {
  MAVEN("mvn", ".cmd", "pom.xml"),
  GRADLE(
      "gradle",
      ".bat",
      "settings.gradle",
      "settings.gradle.kts",
      "build.gradle",
      "build.gradle.kts");

  private static final boolean WINDOWS = File.separatorChar == '\\';

  final String program;
  private final String windowsEnding;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> buildFiles;

  BuildTool(String program, String windowsEnding, String... buildFiles) {
    this.program = program;
    this.windowsEnding = windowsEnding;
    this.buildFiles = List.of(buildFiles);
  }

  boolean builds(Project project, Path folder) {
    return buildFiles.stream().anyMatch(name -> project.findFile(folder, name).isPresent());
  }

  /** The command of the nearest wrapper in or above a folder. */
  Optional<List<String>> wrapper(Project project, Path folder) {
    return project.upFrom(folder).stream()
        .flatMap(above -> project.findFile(above, fileName(program + "w")).stream())
        .findFirst()
        // An archive or a checkout made on Windows loses the permission to execute.
        .map(
            file ->
                WINDOWS || Files.isExecutable(file)
                    ? List.of(file.toString())
                    : List.of("sh", file.toString()));
  }

  Optional<List<String>> onPath() {
    return Stream.ofNullable(System.getenv("PATH"))
        .flatMap(path -> Stream.of(path.split(File.pathSeparator)))
        .map(folder -> new File(folder, fileName(program)))
        .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
        .findFirst()
        .map(file -> List.of(file.toString()));
  }

  private String fileName(String name) {
    return WINDOWS ? name + windowsEnding : name;
  }
}
