import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.FileInputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.Test;

public class Exceptions {
  @Test
  public void aHandlerDependsOnTheInstructionThatThrew() {
    int zero = 0; // zero
    int unrelated = 1; // unrelated
    try {
      int quotient = 1 / zero; // divide <- zero
    } catch (ArithmeticException e) {
      int handled = 1; // <- divide
    }
    int after = 2; // << divide !unrelated
  }

  @Test
  public void aTryBlockThatEndsWellControlsNothing() {
    int one = 1;
    try {
      int quotient = 1 / one;
    } catch (ArithmeticException e) {
      throw new AssertionError();
    }
    int after = 2; // <-
  }

  @Test
  public void aBadIndexLeadsToTheArrayAndTheIndex() {
    long[] array = new long[1]; // array
    int index = -1; // index
    try {
      array[index] = 1; // store <- array index
    } catch (ArrayIndexOutOfBoundsException e) {
      int handled = 1; // <- store
    }
  }

  @Test
  public void aNullReceiverLeadsToWhereItWasSet() {
    Checked missing = null; // null
    try {
      missing.toString(); // call <- null
    } catch (NullPointerException e) {
      int handled = 1; // <- call
    }
  }

  @Test
  public void aBadCastLeadsToTheObject() {
    Object text = "text"; // text
    try {
      Integer number = (Integer) text; // cast <- text
    } catch (ClassCastException e) {
      int handled = 1; // <- cast
    }
  }

  @Test
  public void anExceptionCrossesTracedFrames() {
    int value = -1; // value
    try {
      Checks.indirectly(value);
    } catch (IllegalArgumentException e) {
      Object caught = e; // << throw guard value
    }
  }

  @Test(expected = IllegalArgumentException.class)
  public void anUncaughtExceptionEndsTheTrace() {
    int value = -1; // value
    Checks.indirectly(value);
  }

  @Test
  public void finallyRunsAndThrowsAgain() {
    int value = -1; // value
    try {
      try {
        Checks.positive(value);
      } finally {
        int cleanUp = 1; // << throw
      }
    } catch (IllegalArgumentException e) {
      int handled = 1; // << throw value
    }
  }

  @Test
  public void aResourceIsClosedOnTheWayOut() {
    int value = -1; // value
    Checked resource = new Checked(1);
    try (resource) {
      Checks.positive(value);
    } catch (IllegalArgumentException e) {
      boolean closed = resource.closed; // << closed throw
    }
  }

  @Test
  public void anExceptionFromALibraryDependsOnTheCallsArguments() {
    String text = "not a number"; // text
    try {
      Integer.parseInt(text); // parse <- text
    } catch (NumberFormatException e) {
      int handled = 1; // <- parse
    }
  }

  @Test
  public void anExceptionPassesThroughLibraryFrames() {
    int value = -1; // value
    try {
      List.of(value).forEach(Checks::positive); // forEach
    } catch (IllegalArgumentException e) {
      int handled = 1; // << forEach throw value
    }
  }

  @Test
  public void anExceptionThatALibrarySwallowsIsAnInputOfThatCall() {
    int value = -1; // value
    FutureTask<Integer> task = new FutureTask<>(() -> Checks.positive(value));
    task.run();
    boolean done = task.isDone(); // << throw value
    int after = 1; // <-
  }

  @Test
  public void aSuperConstructorThrows() {
    int value = -1; // value
    try {
      new Derived(value);
    } catch (IllegalArgumentException e) {
      int handled = 1; // << throw super value
    }
    int result = Checks.positive(1); // << return
  }

  @Test
  public void anArgumentOfASuperConstructorThrows() {
    int zero = 0; // zero
    try {
      new Derived(1, zero);
    } catch (ArithmeticException e) {
      int handled = 1; // << this zero
    }
  }

  @Test
  public void aLibrarysSuperConstructorThrows() {
    String name = ""; // name
    try {
      new NamedStream(name).close();
    } catch (IOException e) {
      int handled = 1; // << open name
    }
  }

  @Test
  public void aLibrarySwallowsWhatASuperConstructorThrows() {
    FutureTask<Derived> task = new FutureTask<>(Derived::new);
    task.run();
    int value = 1; // value
        int result = Checks.positive(value); // << value return
  }

  @Test
  public void aLibrarySwallowsWhatAConstructorsArgumentThrowsAndGoesOn() {
    CompletableFuture<Integer> zero = new CompletableFuture<>();
    zero.thenCombine(CompletableFuture.completedFuture(0), Derived::new);
    zero.complete(0);
    new Derived(1, 1);
    int value = 1; // value
    int result = Checks.positive(value); // << value return
  }

@Test
  public void theStackOverflowsInsideFinally() {
    Bottomless bottomless = new Bottomless();
    try {
      bottomless.withFinally();
    } catch (StackOverflowError e) {
      int handled = 1; // << finally
    }
    int value = 1; // value
    int result = Checks.positive(value); // << value return
    assertEquals(1, result);
  }

  @Test
  public void theStackOverflowsInsideSynchronized() {
    Bottomless bottomless = new Bottomless();
    try {
      bottomless.withLock();
    } catch (StackOverflowError e) {
      int handled = 1; // << locked
    }
    assertFalse(Thread.holdsLock(bottomless));
    int value = 1; // value
    int result = Checks.positive(value); // << value return
  }
}

class Checks {
  static int indirectly(int value) {
    return 1 + positive(value);
  }

  static int positive(int value) {
    if (value < 0) { // guard
      throw new IllegalArgumentException(); // throw
    }
    return value; // return
  }
}

class Checked implements AutoCloseable {
  boolean closed;

  Checked(int value) {
    Checks.positive(value);
  }

  @Override
  public void close() {
    closed = true; // closed
  }
}

class Derived extends Checked {
  Derived() {
    super(-1);
  }

  Derived(int value) {
    super(value); // super
  }

  Derived(int dividend, int divisor) {
    this(dividend / divisor); // this
  }
}

class NamedStream extends FileInputStream {
  NamedStream(String name) throws IOException {
    super(name); // open
  }
}

class Bottomless {
  int depth;

  void withFinally() {
    try {
      withFinally(); // finally
    } finally {
      depth++;
    }
  }

  void withLock() {
    synchronized (this) { // locked
      withLock(); // locked
    }
  }
}
