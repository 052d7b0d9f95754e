import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class Switches {
  enum Size {
    SMALL,
    LARGE
  }

  @Test
  public void aTableSwitchControlsItsCaseAndWhatThatFallsInto() {
    int key = 2; // key
    switch (key) { // switch << key
      case 1:
        int one = 1;
        break;
      case 2:
        int two = 2; // <- switch
      case 3:
        int three = 3; // <- switch
        break;
      default:
    }
    int after = 4; // <-
  }

  @Test
  public void aLookupSwitchControlsItsDefault() {
    int key = 5; // key
    switch (key) { // switch << key
      case -1000:
        break;
      case 1000:
        break;
      default:
        int other = 1; // <- switch
    }
    int after = 2; // <-
  }

  @Test
  public void aTableMayEndAtTheLargestInt() {
    int key = Integer.MAX_VALUE; // key
    int result = 0;
    switch (key) { // switch
      case Integer.MAX_VALUE - 2:
        result = 1;
        break;
      case Integer.MAX_VALUE - 1:
        result = 2;
        break;
      case Integer.MAX_VALUE:
        result = 3; // <- switch
        break;
      default:
    }
    assertEquals(3, result);
  }

  @Test
  public void aLookupMaySpanAllInts() {
    int key = Integer.MAX_VALUE; // key
    switch (key) { // switch << key
      case Integer.MIN_VALUE:
        break;
      case Integer.MAX_VALUE:
        int last = 1; // <- switch
        break;
      default:
    }
  }

  @Test
  public void aStringSwitchTellsEqualHashesApart() {
    String key = "BB"; // key
    int unrelated = 1; // unrelated
    switch (key) { // switch
      case "Aa":
        throw new AssertionError();
      case "BB":
        int taken = 2; // << switch key !unrelated
        break;
      default:
    }
  }

  @Test
  public void anEnumSwitchDependsOnItsKey() {
    Size key = Size.LARGE; // key
    int small = 1; // small
    int large = 2; // large
    int result =
        switch (key) {
          case SMALL -> small;
          case LARGE -> large;
        };
    int after = result; // << key large !small
  }

  static class Box {
    final int value;

    Box(int value) {
      this.value = value;
    }
  }

  /** javac keeps the uninitialised object in locals while the try block runs. */
  @Test
  public void aSwitchWithATryBlockMayBeAConstructorsArgument() {
    int zero = 0; // zero
    Box box =
        new Box(
            switch (zero) {
              default -> {
                try {
                  yield 1 / zero;
                } catch (ArithmeticException e) {
                  yield 7; // fallback
                }
              }
            });
    int read = box.value; // << fallback zero
  }
}
