package dev.smartfl.internal.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.provider.Provider;
import org.jspecify.annotations.NullUnmarked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What Gradle calls must return as usual, though the first thing that it touches throws. */
@NullUnmarked // It passes null for what is never reached.
class GuardTest {
  private int timesThrown;

  static Stream<Throwable> faults() {
    return Stream.of(
        new IllegalStateException(),
        new NoSuchMethodError(),
        new AssertionError(),
        new StackOverflowError());
  }

  @ParameterizedTest
  @MethodSource("faults")
  void applyingThePluginGoesOn(Throwable fault) {
    BuildSetup.apply(broken(Project.class, fault), null);

    assertThat(timesThrown).isOne();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aTestTaskRunsWithoutTheAgentAndMayStayUpToDate(Throwable fault) {
    Provider<SessionService> build = broken(Provider.class, fault);
    TestRecorder recorder = new TestRecorder(build, null);
    recorder.execute(null);

    assertThat(recorder.asArguments()).isEmpty();
    assertThat(new TestRecorder.UnlessRequested(build).isSatisfiedBy(null)).isTrue();
    assertThat(timesThrown).isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void theServiceListensAndCloses(Throwable fault) {
    SessionService service =
        new SessionService() {
          @Override
          @SuppressWarnings("OverridesJavaxInjectableMethod") // This test stands in for Gradle.
          public Settings getParameters() {
            return broken(Settings.class, fault);
          }
        };
    service.onFinish(null);
    service.close();

    assertThat(timesThrown).isOne();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aCompilerTaskIsNotSkipped(Throwable fault) {
    CompilerWatcher watcher = new CompilerWatcher(broken(Provider.class, fault));

    assertThat(watcher.isSatisfiedBy(broken(Task.class, fault))).isTrue();
    assertThat(timesThrown).isOne();
  }

  @SuppressWarnings("unchecked")
  private <T> T broken(Class<? super T> type, Throwable fault) {
    return (T)
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              timesThrown++;
              throw fault;
            });
  }
}
