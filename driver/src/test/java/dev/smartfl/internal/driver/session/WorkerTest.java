package dev.smartfl.internal.driver.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.Journals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerTest {
  @TempDir Path folder;

  @Test
  void answersWithTheLibrarysResultAndThenExits() throws Exception {
    new Journals().passed().passed().writeTo(folder);
    List<String> log = new ArrayList<>();

    try (Worker worker = Worker.start()) {
      assertThat(worker.locate(request(), log::add).text()).as("%s", log).contains("All 2 tests");
    }

    assertThat(folder.resolve("report.json")).exists();
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aWorkerThatIsKilledIsReportedWithItsStatus() throws Exception {
    try (Worker worker = Worker.start()) {
      ProcessHandle process = ProcessHandle.current().children().findAny().orElseThrow();
      process.destroyForcibly();
      process.onExit().join();

      assertThatThrownBy(() -> worker.locate(request(), message -> {}))
          .hasMessageStartingWith("The analysis ended with status");
    }
  }

  @Test
  void anInterruptCancelsTheWorker() throws Exception {
    try (Worker worker = Worker.start()) {
      Thread.currentThread().interrupt();

      assertThatThrownBy(() -> worker.locate(request(), message -> {}))
          .hasMessageStartingWith("Locating was cancelled");
    }

    assertThat(Thread.interrupted()).isTrue();
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void otherOutputNeitherHidesAMessageNorPassesForOne() {
    String line = Messages.encode(new Messages.Step("tracing")).strip();

    assertThat(Messages.decode("no line break" + line))
        .isInstanceOfSatisfying(
            Messages.Step.class, step -> assertThat(step.name).isEqualTo("tracing"));
    assertThat(Messages.decode("[warning][os] Hello")).isInstanceOf(Messages.Debug.class);
    assertThat(Messages.decode(line.substring(0, 40))).isInstanceOf(Messages.Debug.class);
  }

  private Request request() throws SmartflException {
    return new Request(folder, folder, Options.parse(Map.of())).addRecording(folder);
  }
}
