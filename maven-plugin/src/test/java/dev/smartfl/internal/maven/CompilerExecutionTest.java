package dev.smartfl.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.compiler.Compilation;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilerExecutionTest {
  @TempDir Path folder;
  private final MavenProject module = new MavenProject();
  private Toolchain ofBuild;
  private List<Toolchain> required = List.of();

  @BeforeEach
  void describeModule() {
    module.setFile(folder.resolve("pom.xml").toFile());
    module.getBuild().setOutputDirectory(folder.resolve("main").toString());
    module.getBuild().setTestOutputDirectory(folder.resolve("checks").toString());
  }

  private static <T> T fake(Class<T> type, Function<String, Object> answerByMethod) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answerByMethod.apply(method.getName())));
  }

  @SuppressWarnings("deprecation") // Maven 3 has no other constructor.
  private Compilation compilation(String goal, String configuration) throws Exception {
    ToolchainManager toolchains =
        fake(ToolchainManager.class, name -> name.equals("getToolchains") ? required : ofBuild);
    MavenSession session =
        new MavenSession(
            fake(PlexusContainer.class, name -> toolchains),
            new DefaultRepositorySystemSession(),
            new DefaultMavenExecutionRequest(),
            new DefaultMavenExecutionResult());
    session.setProjects(List.of(module));
    MojoExecution execution = new MojoExecution(new Plugin(), goal, "default");
    execution.setConfiguration(
        Xpp3DomBuilder.build(new StringReader("<all>" + configuration + "</all>")));
    Map<String, Object> event =
        Map.of("getSession", session, "getProject", module, "getMojoExecution", execution);
    return new CompilerExecution(fake(ExecutionEvent.class, event::get))
        .compilation()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "compile | <parameters>${on}</parameters> | -parameters",
        "compile | <parameters>${unset}</parameters> | ''",
        "compile | <enablePreview>true</enablePreview> | --enable-preview",
        "compile | <release>8</release><testRelease>17</testRelease> | --release 8",
        "testCompile | <release>8</release><testRelease>17</testRelease> | --release 17",
        "testCompile | <release>8</release><testRelease>${unset}</testRelease> | --release 8",
        "compile | <compilerArgs><arg>-Aa=1</arg></compilerArgs> | -Aa=1",
        "compile | <compilerArgument>-Aa=1</compilerArgument> | -Aa=1",
        "compile | <compilerArguments><Aa>1</Aa><parameters/></compilerArguments> | -Aa=1 -parameters",
        "testCompile | <testCompilerArguments><Aa>2</Aa></testCompilerArguments> | -Aa=2"
      })
  void readsEveryWayToGiveAnArgument(String goal, String configuration, String arguments)
      throws Exception {
    module.getProperties().setProperty("on", "true");

    assertThat(String.join(" ", compilation(goal, configuration).javacArguments))
        .isEqualTo(arguments);
  }

  @Test
  void tellsWhereEachGoalsResourcesGo() throws Exception {
    Resource fixtures = new Resource();
    fixtures.setDirectory("fixtures");
    module.addTestResource(fixtures);

    assertThat(compilation("compile", "").resourceOutputs).isEmpty();
    assertThat(compilation("testCompile", "").resourceOutputs)
        .isEqualTo(
            Map.of(
                folder.toRealPath().resolve("fixtures").toFile(),
                folder.resolve("checks").toFile()));
  }

  private File javacSaying(String version) throws IOException {
    File javac =
        Files.writeString(folder.resolve(version), "#!/bin/sh\necho javac " + version).toFile();
    assertThat(javac.setExecutable(true)).isTrue();
    return javac;
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({"1.8.0_412, 8, true", "17.0.15, 17, true", "25, 25, false"})
  void theJavacThatCompilesDecidesIfProcessorsAreFoundOnTheClassPath(
      String version, int release, boolean findsThem) throws Exception {
    File javac = javacSaying(version);
    Toolchain toolchain = fake(Toolchain.class, name -> javac.getPath());
    String executable = "<executable>" + javac + "</executable>";

    assertThat(compilation("compile", executable).javac).as("without a fork").isNull();
    Compilation forked = compilation("compile", "<fork>true</fork>" + executable);
    required = List.of(toolchain);
    Compilation byPlugin =
        compilation("compile", "<jdkToolchain><version>1</version></jdkToolchain>");
    ofBuild = toolchain;
    Compilation byBuild = compilation("compile", "");

    for (Compilation compilation : List.of(forked, byPlugin, byBuild)) {
      assertThat(compilation.javac).isEqualTo(javac);
      assertThat(compilation.javacRelease).isEqualTo(release);
      assertThat(compilation.processorPath)
          .isEqualTo(findsThem ? compilation.classPath : List.of());
    }
  }
}
