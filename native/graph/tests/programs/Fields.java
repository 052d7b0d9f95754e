import org.junit.Test;

public class Fields {
  static int first;
  static int second;

  static class Point { // constructor
    int x;
    int y;
    Point next;
  }

  static class Pixel extends Point {
    int readX() {
      return x;
    }
  }

  class Inner {
    final int copy;

    Inner(int value) {
      copy = value + (value > 0 ? offset : 0); // copy
    }
  }

  int offset;

  @Test
  public void aReadDependsOnTheReferenceAndTheLastWriteToThatField() {
    Point p = new Point(); // p
    p.x = 1; // stale
    p.x = 2; // x
    p.y = 3; // y
    int read = p.x; // <- p x
  }

  @Test
  public void objectsOfOneClassAreToldApart() {
    Point p = new Point(); // p
    Point q = new Point(); // q
    p.x = 1; // px
    q.x = 2; // qx
    int read = p.x; // <- p px
  }

  @Test
  public void aWriteThroughAnAliasIsSeen() {
    Point p = new Point(); // p
    Point holder = new Point();
    holder.next = p;
    holder.next.x = 1; // alias
    int read = p.x; // <- p alias
  }

  @Test
  public void aFieldThatWasNeverWrittenDependsOnTheConstructor() {
    Point p = new Point(); // p
    int read = p.x; // <- p constructor
  }

  @Test
  public void anInheritedFieldIsOneFieldUnderEitherName() {
    Pixel pixel = new Pixel();
    ((Point) pixel).x = 1; // x
    pixel.y = 2; // y
    int read = pixel.readX(); // << x !y
  }

  @Test
  public void anInnerClassReadsItsOuterObject() {
    offset = 1; // offset
    int value = 2; // value
    Inner inner = new Inner(value);
    int read = inner.copy; // << copy offset value
  }

  @Test
  public void aStaticDependsOnItsOwnLastWrite() {
    first = 1; // stale
    first = 2; // first
    second = 3; // second
    int read = first; // <- first
  }

  interface Defaults {
    int LIMIT = Integer.parseInt("3"); // limit
  }

  static class Base {
    static int inherited;
    static int hidden;
  }

  static class Derived extends Base implements Defaults {
    static int hidden;
  }

  @Test
  public void aStaticIsOneFieldUnderEachClassThatInheritsIt() {
    Base.inherited = 1; // inherited
    Derived.hidden = 2; // own
    Base.hidden = 3; // hidden
    int limit = Defaults.LIMIT;
    int read = Derived.inherited; // <- inherited
    read = Derived.hidden; // <- own
    read = Derived.LIMIT; // <- limit
  }

  static class Touchy {
    int value;

    @Override
    public int hashCode() {
      throw new AssertionError();
    }

    @Override
    public boolean equals(Object other) {
      throw new AssertionError();
    }

    @Override
    public String toString() {
      throw new AssertionError();
    }
  }

  @Test
  public void anObjectIsIdentifiedWithoutCallingItsMethods() {
    Touchy touchy = new Touchy(); // touchy
    touchy.value = 1; // value
    int read = touchy.value; // <- touchy value
  }
}
