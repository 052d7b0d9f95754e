import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class WideValues {
  static class Box {
    int narrow;
    long wide;
  }

  @Test
  public void dup() {
    int value = 1; // value
    int a;
    int b = a = value; // both <- value
    int sum = a + b; // <- both
  }

  @Test
  public void dupX1() {
    Box box = new Box(); // box
    int value = 1; // value
    int copy = box.narrow = value; // store
    int read = copy; // << value !box
    int stored = box.narrow; // <- box store
  }

  @Test
  public void dupX2() {
    int[] array = new int[1]; // array
    int index = 0; // index
    int value = 1; // value
    int copy = array[index] = value; // store
    int read = copy; // << value !array !index
    int stored = array[0]; // <- array store
  }

  @Test
  public void dup2OfOneWideValue() {
    long value = 1; // value
    long before = value++; // step <- value
    long read = before + value; // <- step
  }

  @Test
  public void dup2OfTwoNarrowValues() {
    int[] array = {1}; // array
    int index = 0; // index
    array[index] += 2; // store <- array index
    int stored = array[0]; // <- array store
  }

  @Test
  public void dup2X1() {
    Box box = new Box(); // box
    long value = 1; // value
    long copy = box.wide = value; // store
    long read = copy; // << value !box
    long stored = box.wide; // <- box store
  }

  @Test
  public void dup2X2() {
    double[] array = new double[1]; // array
    int index = 0; // index
    double value = 1; // value
    double copy = array[index] = value; // store
    double read = copy; // << value !array !index
    double stored = array[0]; // <- array store
    assertEquals(1, stored, 0);
  }

  @Test
  public void aDiscardedWideResultLeavesTheStack() {
    int kept = 1; // kept
    System.nanoTime();
    int read = kept > 0 ? kept : 0; // <- kept
  }

  /** Each ternary has a stack map frame, at which replay checks the depth. */
  @Test
  public void everyOperatorKeepsTheStackInStep() {
    int i = 7; // i
    long j = 7; // j
    float f = 7; // f
    double d = 7; // d
    boolean z = true; // z
    int ints = (-i + i - i * i / i % i & i | i ^ i << i >> i >>> i) + (z ? 1 : 0); // <- i z
    long longs = (-j + j - j * j / j % j & j | j ^ j) + (j < 0 ? 1 : 0); // <- j
    long shifts = (j << i >> i >>> i) + (z ? 1 : 0); // <- i j z
    float floats = -f + f - f * f / f % f + (f < 0 || f > 0 ? 1 : 0); // <- f
    double doubles = -d + d - d * d / d % d + (d < 0 || d > 0 ? 1 : 0); // <- d
    int toInt = (byte) i + (char) i + (short) i + (int) j + (int) f + (int) d; // <- i j f d
    long toLong = (long) i + (long) f + (long) d + (z ? 1 : 0); // <- i f d z
    float toFloat = (float) i + (float) j + (float) d + (z ? 1 : 0); // <- i j d z
    double toDouble = (double) i + (double) j + (double) f + (z ? 1 : 0); // <- i j f z
  }
}
