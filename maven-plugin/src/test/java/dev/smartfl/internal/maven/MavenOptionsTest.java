package dev.smartfl.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Option;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.Test;

/** The POMs here stand for Maven's effective models. The integration tests let Maven merge them. */
class MavenOptionsTest {
  private final List<MavenProject> modules = new ArrayList<>();
  private final MavenExecutionRequest request = new DefaultMavenExecutionRequest();

  @Test
  void anExecutionCountsIfItIsInTheLifecycleOrTheCommandNamesIt() throws Exception {
    String watch = "<goals><goal>watch</goal></goals>";
    MavenProject root =
        module(
            "<top>1</top>",
            execution("bound", watch, "<top>2</top>")
                + execution("inherits", watch, "<top>1</top>")
                + execution("off", watch + "<phase>none</phase>", "<top>3</top>")
                + execution("default-cli", "", "<top>4</top>")
                + execution("nightly", "", "<top>5</top>"));

    request.setGoals(List.of("test"));
    assertThat(option(root, Option.TOP)).isEqualTo("2");
    request.setGoals(List.of("smartfl:locate"));
    assertThat(option(root, Option.TOP)).isEqualTo("4");
    request.setGoals(List.of("smartfl:locate@nightly"));
    assertThat(option(root, Option.TOP)).isEqualTo("5");
    request.getUserProperties().setProperty("smartfl.top", "6");
    assertThat(option(root, Option.TOP)).isEqualTo("6");
  }

  @Test
  void aPermissionReachesNeitherASiblingNorAChildThatDoesNotInheritIt() throws Exception {
    MavenProject root = module("<rerun>RootIT</rerun>", "");
    MavenProject allowed = module("<rerun>DbIT</rerun>", "");
    MavenProject child = module("", "");
    child.setParent(root);
    MavenProject aggregated = module("", "");

    assertThat(option(allowed, Option.RERUN)).isEqualTo("DbIT");
    assertThat(option(child, Option.RERUN)).isEmpty();
    assertThat(option(aggregated, Option.RERUN)).isEqualTo("RootIT");
  }

  @Test
  void barsAddUpFromEveryModuleAndWhateverWasOverridden() throws Exception {
    MavenProject root = module("<noRerun>Root</noRerun>", "");
    root.setParent(pom("<noRerun>Parent</noRerun>", ""));
    MavenProject app =
        module("", execution("any", "", "<noRerun><test>One</test><test>Two</test></noRerun>"));
    app.setOriginalModel(pom("<noRerun>${barred}</noRerun>", "").getModel());
    app.getProperties().setProperty("barred", "Overridden");
    app.getProperties().setProperty("smartfl.noRerun", "Property");
    request.getUserProperties().setProperty("smartfl.noRerun", "Typed");

    assertThat(BarredTests.of(session()).split(","))
        .containsExactlyInAnyOrder(
            "Root", "Parent", "One", "Two", "Overridden", "Property", "Typed");
  }

  @Test
  void aPropertyOfTheProjectsOwnIsNoOptionButAMisspeltOneIsRefused() throws Exception {
    MavenProject root = module("<top>1</top>", "");
    root.getProperties().setProperty("smartfl.origin", "here");
    assertThat(option(root, Option.TOP)).isEqualTo("1");
    request.getUserProperties().setProperty("smartfl.origin", "there");
    assertThat(option(root, Option.TOP)).isEqualTo("1");

    root.getProperties().setProperty("smartfl.no-rerun", "MailTest");
    assertThatThrownBy(() -> option(root, Option.TOP)).hasMessageContaining("no option 'no-rerun'");
  }

  private String option(MavenProject module, Option option) throws SmartflException {
    return MavenOptions.read(session(), module).get(option);
  }

  @SuppressWarnings("deprecation") // Maven 3 has no other constructor.
  private MavenSession session() {
    MavenSession session = new MavenSession(null, null, request, new DefaultMavenExecutionResult());
    session.setAllProjects(modules);
    session.setProjects(modules);
    return session;
  }

  /** The first one is the root. */
  private MavenProject module(String configuration, String executions) throws Exception {
    MavenProject module = pom(configuration, executions);
    module.setArtifactId("module" + modules.size());
    module.setExecutionRoot(modules.isEmpty());
    modules.add(module);
    return module;
  }

  private static MavenProject pom(String configuration, String executions) throws Exception {
    String pom =
        "<project><build><plugins><plugin><artifactId>smartfl-maven-plugin</artifactId>"
            + ("<configuration>" + configuration + "</configuration>")
            + ("<executions>" + executions + "</executions>")
            + "</plugin></plugins></build></project>";
    return new MavenProject(new MavenXpp3Reader().read(new StringReader(pom)));
  }

  private static String execution(String id, String binding, String configuration) {
    return String.format(
        "<execution><id>%s</id>%s<configuration>%s</configuration></execution>",
        id, binding, configuration);
  }
}
