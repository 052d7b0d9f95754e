package dev.smartfl.internal.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.smartfl.internal.compiler.BuildOutputs;
import dev.smartfl.internal.compiler.BuiltProject;
import dev.smartfl.internal.compiler.CompileError;
import dev.smartfl.internal.compiler.CompileResult;
import dev.smartfl.internal.compiler.Compiler;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PatchCompilerTest {
  private static final String OLD = "class Name { boolean of(String s) { return s.isEmpty(); } }";
  private static final String NEW = OLD.replace("isEmpty", "isBlank");

  private BuiltProject project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new BuiltProject(folder);
  }

  private CompileResult compile(String unedited, String edited) throws Exception {
    Path file = project.root.resolve("src/Name.java");
    try (BuildOutputs outputs = project.outputs();
        Compiler compiler = new Compiler(project.scratch, () -> false)) {
      PatchCompiler patches = new PatchCompiler(outputs, compiler);
      assertThat(patches.compile(file, "Name", unedited).errors).isEmpty();
      return patches.compile(file, "Name", edited);
    }
  }

  @Test
  void aPatchMayNotCallAMethodThatIsNewerThanTheRelease() throws Exception {
    project.build("Name", OLD, "--release", "8");

    assertThat(compile(OLD, NEW).errors)
        .extracting(CompileError::symbol)
        .containsExactly("isBlank");
  }

  @Test
  void aFileThatCallsNewerMethodsAlreadyStillGetsPatches() throws Exception {
    project.build("Name", NEW, "-source", "8", "-target", "8");

    assertThat(compile(NEW, NEW.replace("return ", "return !")).classes).containsOnlyKeys("Name");
  }

  @Test
  void processorsRunOnlyForAFileThatUsesLombok() throws Exception {
    project.build("lombok/Data", "package lombok; public @interface Data {}");
    project.build("Entity", "@interface Entity {}");
    project.build("Name", OLD);
    project.describe().processorPath.add(project.buildProcessor().toFile());

    assertThat(compile("@Entity " + OLD, "@Entity " + NEW).classes).containsOnlyKeys("Name");
    assertThat(compile("@lombok.Data " + OLD, "@lombok.Data " + NEW).classes)
        .containsOnlyKeys("Name", "Made");
  }

  @Test
  void saysSoIfTheBuildDidNotMakeTheClass() {
    assertThatThrownBy(() -> compile(OLD, NEW))
        .hasMessage("its class is not among those that the build made");
  }
}
