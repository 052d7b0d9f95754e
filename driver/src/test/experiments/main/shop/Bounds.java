package shop;

/** The program in the SmartFL paper's Figure 1. */
public class Bounds {
  public static boolean foo(int a) {
    if (a <= 2) { // fault
      a = a + 1;
    }
    return a <= 2;
  }
}
