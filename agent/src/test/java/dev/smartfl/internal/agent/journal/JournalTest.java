package dev.smartfl.internal.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  @TempDir Path folder;

  @Test
  void aFinishedTestEndsWithABitForEachAssertionErrorAmongItsCauses() throws IOException {
    @SuppressWarnings("serial")
    class Mismatch extends AssertionError {}
    assertThat(lastByteAfter(new Mismatch())).isEqualTo(0b1);
    assertThat(lastByteAfter(new RuntimeException(new Error(new Mismatch())))).isEqualTo(0b100);
    assertThat(lastByteAfter(new IllegalStateException())).isZero();
  }

  private int lastByteAfter(Throwable failure) throws IOException {
    Path file = Files.createTempFile(folder, "journal", null);
    Journal journal = new Journal(file.toFile());
    TestRun test = new TestRun(new TestId(Framework.JUNIT4, "shop.CartTest", "adds", ""), null);
    journal.testStarted(test);
    test.fail(failure);
    journal.testFinished(test);
    byte[] bytes = Files.readAllBytes(file);
    return bytes[bytes.length - 1];
  }
}
