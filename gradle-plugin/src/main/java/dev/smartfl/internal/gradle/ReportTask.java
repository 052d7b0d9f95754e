package dev.smartfl.internal.gradle;

import dev.smartfl.internal.driver.report.Result;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.LocalState;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Locates the fault after the build's last test task. Never fails: the verdict is the tests'. */
@UntrackedTask(because = "It reports on the tests that ran in this very build.")
public abstract class ReportTask extends DefaultTask {
  private final ObjectFactory objects;

  @Inject
  @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle makes the subclass.
  public ReportTask(ObjectFactory objects) {
    this.objects = objects;
  }

  @Internal
  public abstract Property<SessionService> getBuild();

  /** Declared so that Gradle never runs this task while another deletes the folder. */
  @LocalState
  public abstract DirectoryProperty getReportFolder();

  @TaskAction
  public void report() {
    Guard.run(() -> finish(getBuild().get()));
  }

  private void finish(SessionService build) {
    try (Console console = Console.open(getLogger(), objects)) {
      build
          .finish(console)
          .ifPresent(
              result ->
                  console.show(levelOf(result.status(), build.wasRequested()), result.text()));
    }
    build.session().problems().forEach(problem -> getLogger().error("smartfl: {}", problem));
  }

  private static LogLevel levelOf(Result.Status status, boolean requested) {
    switch (status) {
      case RANKED:
        return LogLevel.QUIET;
      case ERROR:
        return LogLevel.ERROR;
      default:
        return requested ? LogLevel.QUIET : LogLevel.INFO;
    }
  }
}
