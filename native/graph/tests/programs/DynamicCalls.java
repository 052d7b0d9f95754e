import static org.junit.Assert.assertEquals;

import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.ToIntFunction;
import org.junit.Test;

public class DynamicCalls {
  record Pair(int left, long right) {} // record

  static class Box {
    int value;

    Box(int value) {
      this.value = value; // stored
    }

    int get() {
      return value; // get
    }
  }

  static int second(int a, int b) {
    return b < 0 ? 0 : b; // second
  }

  @Test
  public void aLambdaDependsOnTheArgumentThatItUses() {
    LongBinaryOperator last =
        (a, b) -> {
          return b; // body <- call
        };
    long a = 1; // a
    long b = 2; // b
    long result = last.applyAsLong(a, b); // call
    long after = result; // << b body !a
  }

  @Test
  public void aLambdaDependsOnWhatItCaptured() {
    long captured = 1; // captured
    int unused = 2; // unused
    IntUnaryOperator constant = ignored -> (int) captured;
    int result = constant.applyAsInt(unused);
    int after = result; // << captured !unused
  }

  @Test
  public void aLambdaWritesToACapturedObject() {
    Box box = new Box(1); // box
    Runnable change =
        () -> {
          box.value = 2; // change
        };
    change.run();
    int read = box.value; // <- box change
  }

  @Test
  public void aStaticMethodReferenceIsADirectCall() {
    IntBinaryOperator last = DynamicCalls::second;
    int a = 1; // a
    int b = 2; // b
    int result = last.applyAsInt(a, b);
    int after = result; // << b second !a
  }

  @Test
  public void aBoundMethodReferenceReadsItsReceiver() {
    Box box = new Box(1);
    IntSupplier getter = box::get;
    box.value = 2; // latest
    int result = getter.getAsInt(); // << get latest
  }

  @Test
  public void anUnboundMethodReferenceReadsItsArgument() {
    ToIntFunction<Box> getter = Box::get;
    Box box = new Box(1);
    box.value = 2; // latest
    int result = getter.applyAsInt(box); // << get latest
  }

  @Test
  public void aConstructorReferenceLeadsToItsArgument() {
    IntFunction<Box> maker = Box::new;
    int value = 1; // value
    Box box = maker.apply(value);
    int read = box.value; // << stored value
  }

  @Test
  public void aMethodReferenceMayBoxAndWiden() {
    Function<Integer, Object> widen = DynamicCalls::twice;
    int value = 1; // value
    Object result = widen.apply(value); // << twice value
    assertEquals(2L, result);
  }

  static long twice(long value) {
    return 2 * value; // twice
  }

  @Test
  public void aReferenceToALibraryMethodIsALibraryCall() {
    Function<String, String> trim = String::trim; // trim
    String text = " a "; // text
    String result = trim.apply(text); // <- trim text
  }

  @Test
  public void aConcatenationDependsOnEachPart() {
    int a = 1; // a
    double b = 2; // b
    String c = "c"; // c
    int other = 3; // other
    String joined = a + "-" + b + c; // <- a b c
  }

  @Test
  public void aRecordsAccessorDependsOnItsComponent() {
    int left = 1; // left
    long right = 2; // right
    Pair pair = new Pair(left, right);
    long read = pair.right(); // << right record !left
  }

  @Test
  public void aRecordsGeneratedMethodsDependOnAllComponents() {
    int left = 1; // left
    long right = 2; // right
    Pair pair = new Pair(left, right);
    String text = pair.toString(); // << left right record
    boolean same = new Pair(1, 2).equals(pair); // << left right
  }
}
