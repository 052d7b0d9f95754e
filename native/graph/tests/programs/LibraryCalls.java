import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.junit.Test;

public class LibraryCalls {
  @Test
  public void aResultDependsOnEveryArgument() {
    int a = 1; // a
    int b = 2; // b
    int other = 3; // other
    int larger = Math.max(a, b); // <- a b
  }

  @Test
  public void aCallWritesItsReceiver() {
    List<Integer> list = new ArrayList<>(); // list
    List<Integer> other = new ArrayList<>();
    int item = 1; // item
    list.add(item); // add
    other.add(2); // other
    int size = list.size(); // << list add item !other
  }

  @Test
  public void aCallWritesAnArrayArgument() {
    int[] array = new int[2]; // array
    array[0] = 1; // store
    Arrays.fill(array, 2); // fill <- array store
    int read = array[0]; // <- array fill
  }

  @Test
  public void aCallReadsEveryStoreToAnArray() {
    int[] array = new int[2];
    array[0] = 1; // first
    array[1] = 2; // second
    int hash = Arrays.hashCode(array); // << first second
  }

  @Test
  public void aCallRewritesEveryFieldOfAnArgument() {
    Key key = new Key(); // key
    key.id = 1; // before
    UntracedLibrary.touch(key); // touch
    int read = key.id; // <- key touch
    key.id = 2; // after
    int again = key.id; // <- key after
  }

  @Test
  public void aCallbackIsJoinedToTheCallThatMadeIt() {
    int value = 1; // value
    int result = UntracedLibrary.apply(new Doubler(), value); // call
    int after = result; // after << doubled value
  }

  @Test
  public void eachOfSeveralCallbacksIsAnInput() {
    Key key = new Key();
    key.id = 1; // id
    Set<Key> keys = new HashSet<>();
    keys.add(key);
    boolean found = keys.contains(new Key(1)); // << hash equals id
  }

  @Test
  public void aLibraryMethodOfTheSameNameIsNotTakenForItsCallback() {
    List<Key> list = Collections.unmodifiableList(List.of(new Key(1))); // list
    int hash = list.hashCode(); // call
    int after = hash; // << call hash list
  }

  @Test
  public void aReflectiveCallIsACallback() throws ReflectiveOperationException {
    int value = 1; // value
    Object result = Doubler.class.getMethod("applyAsInt", int.class).invoke(new Doubler(), value);
    Object after = result; // << doubled value
  }

  @Test
  public void assertionsAreLibraryCalls() {
    int value = new Doubler().applyAsInt(1);
    assertEquals(2, value); // equal
    assertTrue(value > 0); // positive
  }
}

class Key {
  int id;

  Key() {}

  Key(int id) {
    this.id = id;
  }

  @Override
  public int hashCode() {
    return id; // hash
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Key key && key.id == id; // equals
  }
}

class Doubler implements IntUnaryOperator {
  @Override
  public int applyAsInt(int value) {
    return Math.multiplyExact(2, value); // doubled
  }
}

class UntracedLibrary {
  static void touch(Object object) {}

  static int apply(IntUnaryOperator operator, int value) {
    return operator.applyAsInt(value);
  }
}
