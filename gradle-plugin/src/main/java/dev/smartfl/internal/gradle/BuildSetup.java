package dev.smartfl.internal.gradle;

import dev.smartfl.gradle.SmartflExtension;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gradle.api.InvalidUserDataException;
import org.gradle.api.Project;
import org.gradle.api.execution.TaskExecutionGraph;
import org.gradle.api.plugins.JavaBasePlugin;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.testing.Test;
import org.gradle.build.event.BuildEventsListenerRegistry;

/** Registers the root's tasks and wires every project's tests and source sets to them. */
public final class BuildSetup {
  private static final String LOCATE_TASK = "smartfl";

  private final Project root;
  private final SessionService.Settings settings;
  private final Provider<SessionService> build;
  private final TaskProvider<ReportTask> report;
  private final TaskProvider<LocateTask> locate;

  private BuildSetup(Project root) {
    this.root = root;
    var services = root.getGradle().getSharedServices();
    build = services.registerIfAbsent("smartfl", SessionService.class, spec -> {});
    settings =
        (SessionService.Settings) services.getRegistrations().getByName("smartfl").getParameters();
    report = root.getTasks().register("smartflReport", ReportTask.class);
    locate = root.getTasks().register(LOCATE_TASK, LocateTask.class);
  }

  /** Does nothing if the plugin has been applied to this build before. */
  public static void apply(Project project, BuildEventsListenerRegistry events) {
    Guard.run(() -> applyToRoot(project.getRootProject(), events));
  }

  private static void applyToRoot(Project root, BuildEventsListenerRegistry events) {
    // This goes by name, since an init script and a build script each have a copy of our classes.
    if (root.getExtensions().findByName(GradleOptions.BLOCK) != null) {
      return;
    }
    BuildSetup setup = new BuildSetup(root);
    setup.configureRoot();
    root.allprojects(Guard.action(setup::configureProject));
    root.getGradle().getTaskGraph().whenReady(graph -> setup.whenReady(graph, events));
  }

  private void configureRoot() {
    settings.getProjectRoot().set(root.getLayout().getProjectDirectory());
    settings.getReportFolder().set(root.getLayout().getBuildDirectory().dir("reports/smartfl"));
    // Options that cannot be read may hold a bar, so smartfl must then run no test again.
    Map<String, String> skip = Map.of(Option.SKIP.key(), "true");
    settings.getOptions().set(readOnce(() -> GradleOptions.read(root), skip));
    settings.getAllowedTests().set(readOnce(() -> GradleOptions.allowedTests(root), Map.of()));
    settings.getRequested().convention(false);
    locate.configure(
        Guard.action(
            task -> {
              task.setGroup(JavaBasePlugin.VERIFICATION_GROUP);
              task.setDescription("Runs the tests and names the lines that are probably at fault.");
              task.finalizedBy(report);
            }));
    report.configure(
        Guard.action(
            task -> {
              task.setDescription(
                  "Reports on the tests that this build ran. Follows them by itself.");
              task.usesService(build);
              task.getBuild().set(build);
              task.getReportFolder().set(settings.getReportFolder());
            }));
  }

  /**
   * Once Gradle has stored its configuration cache it discards the projects, and may then ask the
   * provider again. A second reading would find no blocks.
   */
  private Provider<Map<String, String>> readOnce(
      Supplier<Map<String, String>> reading, Map<String, String> fallback) {
    AtomicReference<Map<String, String>> first = new AtomicReference<>();
    return root.provider(
        () -> first.updateAndGet(known -> known != null ? known : Guard.get(reading, fallback)));
  }

  private void configureProject(Project project) {
    // With one block for all, a project's patterns would replace those of another.
    project.getExtensions().create(GradleOptions.BLOCK, SmartflExtension.class);
    var tests = project.getTasks().withType(Test.class);
    tests.configureEach(
        Guard.action(
            test -> {
              // A task that depended on the tests would not run when they fail.
              test.finalizedBy(report);
              TestRecorder.attach(test, build);
            }));
    project
        .getTasks()
        .withType(JavaCompile.class)
        .configureEach(Guard.action(task -> CompilerWatcher.attach(task, build)));
    var unitTests = tests.matching(test -> test.getName().equals(JavaPlugin.TEST_TASK_NAME));
    locate.configure(task -> task.dependsOn(unitTests));
    project
        .getPluginManager()
        .withPlugin("java-base", Guard.action(plugin -> addSourceSets(project)));
  }

  private void addSourceSets(Project project) {
    project
        .getExtensions()
        .getByType(SourceSetContainer.class)
        .configureEach(Guard.action(new SourceSets(project, settings)::add));
  }

  /** A bad option is the user's to fix, and the one thing for which smartfl stops a build. */
  private void whenReady(TaskExecutionGraph graph, BuildEventsListenerRegistry events) {
    Optional<String> badOption = Guard.get(() -> noteRequest(graph, events), Optional.empty());
    if (badOption.isPresent()) {
      throw new InvalidUserDataException("smartfl: " + badOption.get());
    }
  }

  /** Someone who asked for a ranking should not wait for the tests to learn of a bad option. */
  private Optional<String> noteRequest(
      TaskExecutionGraph graph, BuildEventsListenerRegistry events) {
    if (!graph.hasTask(root.absoluteProjectPath(LOCATE_TASK))) {
      return Optional.empty();
    }
    settings.getRequested().set(true);
    events.onTaskCompletion(build);
    filterTests(graph);
    Options.noticesOf(GradleOptions.projectsOwn(root))
        .forEach(notice -> root.getLogger().warn("smartfl: {}", notice));
    try {
      Options.parse(settings.getOptions().get());
      return Optional.empty();
    } catch (SmartflException e) {
      return Optional.of(e.getMessage());
    }
  }

  /** Gradle runs only the tests that match both these patterns and the build's own filters. */
  private void filterTests(TaskExecutionGraph graph) {
    List<String> patterns = locate.get().testPatterns();
    if (patterns.isEmpty()) {
      return;
    }
    List<Test> tasks =
        graph.getDependencies(locate.get()).stream()
            .filter(Test.class::isInstance)
            .map(Test.class::cast)
            .collect(Collectors.toList());
    for (Test task : tasks) {
      task.setTestNameIncludePatterns(patterns);
      // Most projects of a build have none of these tests.
      if (tasks.size() > 1) {
        task.getFilter().setFailOnNoMatchingTests(false);
      }
    }
  }
}
