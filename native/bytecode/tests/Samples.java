/** Compiled by classes.rs, which finds lines by the names in their comments. */
abstract class Samples {
  int field;

  abstract void withoutCode();

  static int branches(int a) {
    int b = 0; // before
    if (a > 0) { // outer
      if (a > 5) { // inner
        b = 1;
      }
      a++; // innerJoin
    } else {
      long c = 2;
    }
    return b; // outerJoin
  }

  static int guard(int a) {
    if (a < 0) { // guard
      throw new IllegalArgumentException();
    }
    return a;
  }

  static int loop(int n) {
    int sum = 0; // start
    for (int i = 0; i < n; i++) { // for
      sum += i; // body
    }
    return sum; // exit
  }

  static void endless(int a) {
    while (true) {
      if (a > 0) { // endless
        a--;
      }
    }
  }

  static int table(int key) {
    switch (key) { // table
      case Integer.MAX_VALUE - 2:
      case Integer.MAX_VALUE - 1:
        key = 1; // shared
        break;
      case Integer.MAX_VALUE:
        key = 2; // last
        break;
      default:
        key = 3; // default
    }
    return key; // tableJoin
  }

  static long frames(long a, double b, String c) {
    try {
      return a + (b > 0 ? 1 : new StringBuilder(c == null ? "" : c).length());
    } catch (RuntimeException e) {
      return 0;
    }
  }

  static Runnable dynamic(String name) {
    String text = "Hello, " + name;
    return text::length;
  }
}
