import org.junit.Test;

public class Loops {
  static int a;
  static int b;
  static int d;

  @Test
  public void oneOddIteration() {
    for (int i = 0; i < 201; i++) {
      a++; // a
      if (i != 100) {
        b++; // b
      } else {
        d++; // d
      }
    }
  }

  @Test
  public void innerLoopsOfDifferentLengths() {
    for (int i = 0; i < 50; i++) {
      a++; // a
      for (int j = 0; j < i + 2; j++) {
        b++; // b
      }
    }
  }

  @Test
  public void alternatingIterations() {
    for (int i = 0; i < 4; i++) {
      if (i % 2 == 0) {
        a++; // a
      } else {
        b++; // b
      }
    }
  }

  @Test
  public void aCallWhosePathChangesOnce() {
    for (int i = 0; i < 100; i++) {
      visit(i);
    }
  }

  static void visit(int i) {
    if (i == 50) {
      d++; // d
    } else {
      b++; // b
    }
  }

  @Test
  public void aLoopAtTheStartOfItsMethod() {
    countDown(100);
  }

  static void countDown(int left) {
    do {
      a++; // a
      b++; // b
    } while (--left > 0);
  }

  @Test
  public void aLoopThatCatches() {
    int zero = 0;
    for (int i = 0; i < 100; i++) {
      try {
        a = 1 / zero; // a
      } catch (ArithmeticException e) {
        b++; // b
      }
    }
  }

  static class Cell {
    int value;
  }

  @Test
  public void aWriteInARemovedIterationIsStillSeen() {
    Cell[] cells = new Cell[100];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = new Cell();
    }
    int seed = 1; // seed
    long sum = 0; // start
    for (Cell cell : cells) {
      cell.value = seed; // write
      sum += seed; // add
    }
    int read = cells[57].value; // << write seed !add
    long total = sum; // << add seed start !write
  }
}
