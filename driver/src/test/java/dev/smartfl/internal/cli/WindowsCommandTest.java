package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsCommandTest {
  @TempDir Path folder;

  private String file(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.createFile(folder.resolve(name)).toString();
  }

  private List<String> resolve(String... words) {
    String path = folder.resolve("first") + ";\"" + folder.resolve("the second") + "\"";
    return WindowsCommand.resolve(
        List.of(words), folder.resolve("project").toFile(), path, ".EXE;.VBS;.BAT;.CMD");
  }

  @Test
  void findsABatchFileAndNotTheShellScriptBesideIt() throws IOException {
    file("first/mvn");
    file("first/mvn.vbs");
    String batch = file("the second/mvn.cmd");

    assertThat(resolve("mvn", "test")).containsExactly(batch, "test");
    assertThat(resolve("mvn.cmd")).containsExactly(batch);
  }

  @Test
  void prefersTheWorkingFolderAndSearchesNoOtherForAPath() throws IOException {
    file("first/gradlew.exe");
    file("first/tools/build.bat");
    String wrapper = file("project/gradlew.bat");

    assertThat(resolve("gradlew")).containsExactly(wrapper);
    assertThat(resolve(folder.resolve("project/gradlew").toString())).containsExactly(wrapper);
    assertThat(resolve("tools/build")).containsExactly("tools/build");
  }

  @Test
  void keepsArgumentsFromTheShellOnlyWhereOneReadsThem() throws IOException {
    file("first/mvn.cmd");
    file("first/java.exe");

    assertThat(resolve("mvn", "-q", "-Dgroups=a&b")).endsWith("-q", "\"-Dgroups=a&b\"");
    assertThat(resolve("java", "-Dgroups=a&b")).endsWith("-Dgroups=a&b");
  }
}
