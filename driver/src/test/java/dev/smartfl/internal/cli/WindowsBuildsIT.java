package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The README's commands on a copy of examples/shop with CRLF. They need smartfl installed. */
@EnabledOnOs(OS.WINDOWS)
@EnabledIfSystemProperty(named = "plugins.version", matches = ".+")
class WindowsBuildsIT extends EndToEnd {
  private static final Path EXAMPLE = Path.of("../examples/shop");
  private static final String FAULTY = "src/main/java/com/shop/LineItem.java";
  private static final String INIT_SCRIPT =
      Path.of("../gradle-plugin/smartfl.init.gradle").toAbsolutePath().toString();

  @BeforeEach
  void checkOut() throws IOException {
    List<Path> files = FileTree.files(EXAMPLE.resolve("src"));
    List.of("pom.xml", "build.gradle", "settings.gradle")
        .forEach(name -> files.add(EXAMPLE.resolve(name)));
    for (Path file : files) {
      Path copy = folder.resolve(EXAMPLE.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.writeString(copy, Files.readString(file).replace("\n", "\r\n"));
    }
    String options = "-XX:TieredStopAtLevel=1";
    terminal.environment.put("MAVEN_OPTS", options);
    terminal.environment.put("GRADLE_OPTS", options);
  }

  private Exit type(String... words) throws IOException {
    List<String> command = new ArrayList<>(List.of("cmd", "/c"));
    command.addAll(List.of(words));
    return terminal.execute(command);
  }

  @Test
  void mavenLocatesAndItsPatchApplies() throws IOException {
    String version = System.getProperty("plugins.version");

    Exit exit = type("mvn", "-B", "dev.smartfl:smartfl-maven-plugin:" + version + ":locate");

    assertPatched(exit, "target/smartfl");
  }

  @Test
  void gradleLocatesAndItsPatchApplies() throws IOException {
    Exit exit = type("gradle", "--no-daemon", "-I", INIT_SCRIPT, "smartfl");

    assertPatched(exit, "build/reports/smartfl");
  }

  @Test
  void theCommandLineStartsMaven() throws IOException {
    Exit exit =
        terminal.smartfl(
            "run",
            "--classes=target/classes",
            "--sources=src/main/java",
            "--out=out",
            "--",
            "mvn",
            "-B",
            "test");

    assertPatched(exit, "out");
  }

  private void assertPatched(Exit exit, String out) throws IOException {
    assertThat(exit.output).as(exit.errors).contains("LineItem.java:", "makes the tests pass");
    assertThat(exit.status).isOne();
    Report report = Report.in(folder.resolve(out));
    assertThat(report.gapMessages()).isEmpty();
    assertThat(report.reproduced()).hasSize(2);

    assertThat(type("git", "apply", out + "/fix.patch").status).isZero();
    assertThat(Files.readString(folder.resolve(FAULTY)))
        .contains("saving = gross * BULK_PERCENT")
        .doesNotContainPattern("[^\r]\n");
  }
}
