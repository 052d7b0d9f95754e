import static org.junit.Assert.assertThrows;

import org.junit.Before;
import org.junit.Test;

public class Initialisers {
  int prepared;
  int declared = 1; // declared

  @Before
  public void setUp() {
    prepared = declared > 0 ? 2 : 3; // setUp
  }

  @Test
  public void aTestSeesItsConstructorAndItsSetUp() {
    int a = declared; // <- declared
    int b = prepared; // <- setUp
  }

  @Test
  public void aStaticInitialiserRunsInsideTheReadThatTriggersIt() {
    int before = 1; // before
    int read = before + ReadFirst.value; // <- before initial
  }

  @Test
  public void aStaticInitialiserDoesNotTakeTheArgumentsOfTheCallThatTriggersIt() {
    int argument = 1; // argument
    int result = CalledFirst.add(argument); // call <- argument sum
    int after = result; // << argument base
  }

  @Test
  public void anInstanceInitialiserRunsInTheConstructor() {
    WithBlock object = new WithBlock(); // object
    int read = object.value; // <- object block
  }

  @Test
  public void aFailedStaticInitialiserLeadsToItsError() {
    try {
      int read = Broken.value;
    } catch (ExceptionInInitializerError e) {
      int handled = 1; // << zero
    }
    assertThrows(NoClassDefFoundError.class, () -> Broken.value++);
  }

  @Test
  public void firstUseOfTheCache() {
    int read = Cache.INSTANCE.size; // << filled
  }

  @Test
  public void laterUseOfTheCache() {
    int read = Cache.INSTANCE.size; // later <-
  }
}

class ReadFirst {
  static int value = 1; // initial
}

class CalledFirst {
  static int base = 1; // base <-

  static int add(int value) {
    return base + value; // sum
  }
}

class WithBlock {
  int value;

  {
    value = 1; // block
  }
}

class Broken {
  static int zero = 0; // zero
  static int value = 1 / zero;
}

class Cache {
  static final Cache INSTANCE = new Cache(); // created
  int size = 3; // filled
  int unused = 4; // unused
}
