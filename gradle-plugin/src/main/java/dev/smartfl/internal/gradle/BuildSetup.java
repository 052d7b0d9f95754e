package dev.smartfl.internal.gradle;

import dev.smartfl.gradle.SmartflExtension;
import dev.smartfl.internal.driver.Options;
import dev.smartfl.internal.driver.SmartflException;
import java.io.File;
import org.gradle.api.InvalidUserDataException;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.execution.TaskExecutionGraph;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.plugins.JavaBasePlugin;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.testing.Test;

/** Registers the root's tasks and wires every project's tests and source sets to them. */
public final class BuildSetup {
  private static final String LOCATE_TASK = "smartfl";

  private final Project root;
  private final RecordedBuild.Settings settings;
  private final ConfigurableFileCollection sources;
  private final ConfigurableFileCollection testSources;
  private final Provider<RecordedBuild> build;
  private final TaskProvider<ReportTask> report;
  private final TaskProvider<Task> locate;

  private BuildSetup(Project root) {
    this.root = root;
    sources = root.getObjects().fileCollection();
    testSources = root.getObjects().fileCollection();
    var services = root.getGradle().getSharedServices();
    build = services.registerIfAbsent("smartfl", RecordedBuild.class, spec -> {});
    settings =
        (RecordedBuild.Settings) services.getRegistrations().getByName("smartfl").getParameters();
    report = root.getTasks().register("smartflReport", ReportTask.class);
    locate = root.getTasks().register(LOCATE_TASK);
  }

  public static void apply(Project root, SmartflExtension extension) {
    BuildSetup setup = new BuildSetup(root);
    setup.configureRoot(extension);
    root.allprojects(setup::configureProject);
    root.getGradle().getTaskGraph().whenReady(setup::noteRequest);
  }

  private void configureRoot(SmartflExtension extension) {
    settings.getProjectRoot().set(root.getLayout().getProjectDirectory());
    settings.getReportFolder().set(root.getLayout().getBuildDirectory().dir("reports/smartfl"));
    settings
        .getOptions()
        .set(root.provider(() -> GradleOptions.read(extension, root.getProviders())));
    settings.getRequested().convention(false);
    locate.configure(
        task -> {
          task.setGroup(JavaBasePlugin.VERIFICATION_GROUP);
          task.setDescription("Runs the tests and names the lines that are probably at fault.");
          task.finalizedBy(report);
        });
    report.configure(
        task -> {
          task.setDescription("Reports on the tests that this build ran. Follows them by itself.");
          task.usesService(build);
          task.getBuild().set(build);
          task.getSources().from(sources);
          task.getTestSources().from(testSources);
        });
  }

  private void configureProject(Project project) {
    var tests = project.getTasks().withType(Test.class);
    tests.configureEach(
        test -> {
          TestRecorder.attach(test, build);
          // A task that depended on the tests would not run when they fail.
          test.finalizedBy(report);
        });
    var unitTests = tests.matching(test -> test.getName().equals(JavaPlugin.TEST_TASK_NAME));
    locate.configure(task -> task.dependsOn(unitTests));
    project
        .getPluginManager()
        .withPlugin(
            "java-base",
            plugin ->
                project
                    .getExtensions()
                    .getByType(SourceSetContainer.class)
                    .configureEach(sourceSet -> addSourceSet(project, sourceSet)));
  }

  /** Only {@code main} is ranked. Fixtures and other source sets are trusted, as tests are. */
  private void addSourceSet(Project project, SourceSet sourceSet) {
    boolean isMain = SourceSet.isMain(sourceSet);
    SetProperty<File> classes = isMain ? settings.getClasses() : settings.getTestClasses();
    // Bare paths, so that one project's tests do not make Gradle compile every other project.
    classes.addAll(project.provider(() -> sourceSet.getOutput().getClassesDirs().getFiles()));
    (isMain ? sources : testSources)
        .from(
            sourceSet.getAllJava().getSourceDirectories(),
            sourceSet.getAllSource().getSourceDirectories());
    if (isMain) {
      report.configure(task -> task.getEncodings().add(encodingOf(project, sourceSet)));
    }
  }

  private static Provider<String> encodingOf(Project project, SourceSet sourceSet) {
    return project
        .provider(
            () ->
                project
                    .getTasks()
                    .named(sourceSet.getCompileJavaTaskName(), JavaCompile.class)
                    .get()
                    .getOptions()
                    .getEncoding())
        .orElse("");
  }

  private void noteRequest(TaskExecutionGraph graph) {
    if (!graph.hasTask(root.absoluteProjectPath(LOCATE_TASK))) {
      return;
    }
    settings.getRequested().set(true);
    // Someone who asked for a ranking should not wait for the tests to learn of a bad option.
    try {
      Options.parse(settings.getOptions().get());
    } catch (SmartflException e) {
      throw new InvalidUserDataException("smartfl: " + e.getMessage());
    }
  }
}
