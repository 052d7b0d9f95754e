package dev.smartfl.internal.gradle;

import java.util.ArrayList;
import java.util.List;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;
import org.gradle.api.tasks.testing.Test;
import org.gradle.process.CommandLineArgumentProvider;

/**
 * Puts the agent on one test task's JVMs. It declares no input or output, so that neither paths nor
 * options reach the task's cache key, and no recording is ever restored from a cache.
 */
final class TestRecorder implements Action<Task>, CommandLineArgumentProvider {
  private final Provider<SessionService> build;
  private final IncludedCode included;

  /** Empty until the task runs, so that an IDE that copies the JVM's arguments gets no agent. */
  private final List<String> arguments = new ArrayList<>();

  TestRecorder(Provider<SessionService> build, IncludedCode included) {
    this.build = build;
    this.included = included;
  }

  static void attach(Test test, Provider<SessionService> build) {
    TestRecorder recorder = new TestRecorder(build, new IncludedCode(test));
    test.usesService(build);
    test.doFirst("Start smartfl's recording", recorder);
    test.getJvmArgumentProviders().add(recorder);
    // The cast avoids the internal type that Test declares for its outputs.
    ((Task) test).getOutputs().upToDateWhen(new UnlessRequested(build));
  }

  @Override
  public void execute(Task task) {
    Guard.run(() -> build.get().record((Test) task, included).ifPresent(arguments::add));
  }

  @Override
  public List<String> asArguments() {
    return arguments;
  }

  /** Tests that do not run leave no recording, so {@code gradle smartfl} always runs them. */
  static final class UnlessRequested implements Spec<Task> {
    private final Provider<SessionService> build;

    UnlessRequested(Provider<SessionService> build) {
      this.build = build;
    }

    @Override
    public boolean isSatisfiedBy(Task task) {
      return Guard.get(() -> !build.get().wasRequested(), true);
    }
  }
}
