package dev.smartfl.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProcessesTest {
  private static final ProcessHandle HEAD = ProcessHandle.current().parent().orElseThrow();
  private static final ProcessHandle LISTED = ProcessHandle.current();

  @Test
  void runningProcessHasItsDescendantsInItsFamily() {
    assertThat(Processes.familyOf(new ListingProcess(true))).containsExactly(HEAD, LISTED);
  }

  @Test
  void whatIsListedUnderAnEndedProcessIsNoFamily() {
    assertThat(Processes.familyOf(new ListingProcess(false))).containsExactly(HEAD);
  }

  /** Lists a descendant even when it has ended, as only Windows does. */
  private static final class ListingProcess extends Process {
    private final boolean alive;

    ListingProcess(boolean alive) {
      this.alive = alive;
    }

    @Override
    public boolean isAlive() {
      return alive;
    }

    @Override
    public ProcessHandle toHandle() {
      return HEAD;
    }

    @Override
    public Stream<ProcessHandle> descendants() {
      return Stream.of(LISTED);
    }

    @Override
    public OutputStream getOutputStream() {
      throw new UnsupportedOperationException();
    }

    @Override
    public InputStream getInputStream() {
      throw new UnsupportedOperationException();
    }

    @Override
    public InputStream getErrorStream() {
      throw new UnsupportedOperationException();
    }

    @Override
    public int waitFor() {
      throw new UnsupportedOperationException();
    }

    @Override
    public int exitValue() {
      throw new UnsupportedOperationException();
    }

    @Override
    public void destroy() {
      throw new UnsupportedOperationException();
    }
  }
}
