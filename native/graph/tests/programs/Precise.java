import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Test;

/** Its expectations hold under the precise rules. */
public class Precise {
  @Test
  public void elementsAreToldApart() {
    int[] array = new int[2];
    array[0] = 1; // same
    array[1] = 2; // other
    int read = array[0]; // << same !other
  }

  @Test
  public void aCalleeWithoutParametersDependsOnWhatMadeTheCall() {
    boolean isDue = true; // due
    if (isDue) {
      Meter.tick();
    }
    int read = Meter.ticks; // << due tick
  }

  @Test
  public void readingAListDoesNotWriteIt() {
    List<String> list = new ArrayList<>();
    list.add("a"); // added
    boolean found = list.contains("b"); // looked
    int size = list.size(); // << added !looked
  }

  @Test
  public void aWriteCountsThoughItsNameStartsLikeARead() {
    AtomicInteger counter = new AtomicInteger();
    counter.getAndIncrement(); // incremented
    counter.getAndSet(5); // set
    counter.compareAndSet(5, 6); // swapped
    counter.hashCode(); // hashed
    int read = counter.get(); // << incremented set swapped !hashed
  }

  @Test
  public void aNameIsJudgedByItsWholeFirstWord() {
    TallyLibrary tally = new TallyLibrary();
    tally.submit(); // submitted
    tally.subtract(); // subtracted
    tally.toggle(); // toggled
    tally.subTotal(); // looked
    int read = tally.subTotal(); // << submitted subtracted toggled !looked
  }

  @Test
  public void anIteratorWritesToItsList() {
    List<String> list = new ArrayList<>(List.of("a"));
    Iterator<String> iterator = list.iterator();
    iterator.next();
    iterator.remove(); // removed
    int size = list.size(); // << removed
  }

  @Test
  public void aMethodReferenceWritesToItsObject() {
    List<String> list = new ArrayList<>();
    String word = "a"; // word
    List.of(word).forEach(list::add);
    int size = list.size(); // << word
  }

  @Test(expected = IllegalStateException.class)
  public void closingAResourceOnlyPassesAnExceptionOn() throws IOException {
    try (ByteArrayOutputStream resource = new ByteArrayOutputStream()) {
      Meter.check(9, "too high");
    } finally {
      Meter.tick();
    }
  }

  @Test
  public void bytesFlowThroughAWrapper() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream data = new DataOutputStream(bytes);
    int number = 7; // number
    data.writeInt(number);
    byte[] written = bytes.toByteArray(); // << number
  }

  @Test
  public void aBranchIsBlamedForTheFieldThatItDidNotWrite() {
    Meter meter = new Meter();
    meter.add(-1);
    int total = meter.total; // << positive
    int limit = meter.limit; // << limit !positive
  }

  @Test
  public void aThrowDependsOnItsGuardAndNotOnItsMessage() {
    String message = "too high"; // message
    int level = 9; // level
    try {
      Meter.check(level, message);
    } catch (IllegalStateException e) {
      int handled = 1; // << level !message
    }
  }

  @Test
  public void aDivisionByZeroDependsOnTheDivisorOnly() {
    int dividend = 4; // dividend
    int divisor = 0; // divisor
    try {
      int quotient = dividend / divisor;
    } catch (ArithmeticException e) {
      int handled = 1; // << divisor !dividend
    }
  }

  @Test
  public void valuesAreRecorded() {
    long big = -5_000_000_000L; // big
    float half = 0.5f; // half
    char letter = "xyz".charAt(1); // letter
    String text = "ab".repeat(40); // text
    Object hostile = new Meter(); // hostile
    String login = System.getProperty("shop.login").substring(1); // login
    String version = System.getProperty("java.class.version").substring(2); // version
    Object nothing = null; // nothing
    int sum = 0;
    for (int i = 0; i < 100; i++) {
      sum = sum + i; // sum
    }
  }
}

class TallyLibrary {
  private int total;

  void submit() {
    total++;
  }

  void subtract() {
    total--;
  }

  void toggle() {
    total = -total;
  }

  int subTotal() {
    return total;
  }
}

class Meter {
  static int ticks;
  int total;
  int limit = 5; // limit

  static void tick() {
    ticks = 1; // tick
  }

  static void check(int level, String message) {
    if (level > 5) {
      throw new IllegalStateException(message); // origin
    }
  }

  void add(int amount) {
    if (amount > 0) { // positive
      total = amount;
    }
  }

  @Override
  public String toString() {
    throw new AssertionError("the agent called toString");
  }
}
