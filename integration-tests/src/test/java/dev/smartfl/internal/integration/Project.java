package dev.smartfl.internal.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A copy of a sample, to edit and build. */
record Project(Sample sample, Path root) {
  static final String VERSION = System.getProperty("plugins.version");

  private static final Set<String> BUILD_OUTPUT = Set.of("target", "build", ".gradle");

  static Project copyOf(Sample sample, Path temporaryFolder) throws IOException {
    // With a space, so that every test also checks the quoting of paths.
    Path root = temporaryFolder.resolve("my project");
    copy(sample.folder(), root);
    return new Project(sample, root);
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.copy(from, to);
    if (Files.isDirectory(from)) {
      try (Stream<Path> children = Files.list(from)) {
        for (Path child : children.toList()) {
          String name = child.getFileName().toString();
          if (!BUILD_OUTPUT.contains(name)) {
            copy(child, to.resolve(name));
          }
        }
      }
    }
  }

  Project replace(String file, String text, String replacement) throws IOException {
    String content = Files.readString(root.resolve(file));
    assertThat(content).containsOnlyOnce(text);
    Files.writeString(root.resolve(file), content.replace(text, replacement));
    return this;
  }

  Project prepend(String file, String text) throws IOException {
    Files.writeString(root.resolve(file), text + Files.readString(root.resolve(file)));
    return this;
  }

  Project withoutTests() throws IOException {
    Files.move(root.resolve("src/test"), root.resolve("src/unused"));
    return this;
  }

  Project fixShop() throws IOException {
    return replace(sample.faultyFile(), sample.faultyCode(), "saving = gross * BULK_PERCENT");
  }

  int faultyLine() throws IOException {
    String source = Files.readString(root.resolve(sample.faultyFile()));
    return (int) source.substring(0, source.indexOf(sample.faultyCode()) + 1).lines().count();
  }

  Build maven(String... arguments) throws IOException, InterruptedException {
    return build(List.of("mvn", "-B", "--no-transfer-progress"), arguments, "target/smartfl");
  }

  /** Every Gradle build also checks that nothing deprecated is used. */
  Build gradle(String... arguments) throws IOException, InterruptedException {
    List<String> gradle = List.of(GradleCommand.PATH, "--no-daemon", "--warning-mode=fail");
    return build(gradle, arguments, "build/reports/smartfl");
  }

  private Build build(List<String> tool, String[] arguments, String reportFolder)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(tool);
    command.addAll(List.of(arguments));
    return Build.run(this, command, root.resolve(reportFolder));
  }
}
