import org.junit.jupiter.api.Test;

/** Runs a line of the library and fails, so that smartfl has something to rank. */
final class FailingTest {
  @Test
  void fails() throws ReflectiveOperationException {
    throw new AssertionError(
        Class.forName(System.getProperty("subject")).getConstructor().newInstance().getClass());
  }
}
