import org.junit.Test;

public class Control {
  static int counter;

  @Test
  public void aBranchControlsItsArmUpToThePostDominator() {
    int a = 1; // a
    if (a > 0) { // if << a
      int inside = 2; // <- if
    }
    int after = 3; // <-
  }

  @Test
  public void onlyTheInnermostBranchIsAParent() {
    int a = 1; // a
    if (a > 0) { // outer
      if (a < 5) { // inner <- a outer
        counter = 2; // <- inner
      }
      counter = 3; // <- outer
    }
  }

  @Test
  public void aSkippedAssignmentIsBlamedOnItsCondition() {
    int a = 1; // a
    int skipped = 0; // skipped
    int untouched = 0; // untouched
    if (a > 5) { // if <- a skipped
      skipped = 1;
    }
    int read = skipped; // <- if
    int other = untouched; // <- untouched
  }

  @Test
  public void anAssignmentInTheOtherArmIsBlamedToo() {
    int a = 1; // a
    long taken = 0;
    long skipped = 0; // skipped
    if (a > 0) { // if
      taken = 1; // taken
    } else {
      skipped = 1;
    }
    long read = skipped; // << if a skipped !taken
  }

  @Test
  public void aLoopThatNeverRunsIsBlamedForItsLocals() {
    int count = 0; // count
    int sum = 0; // sum
    while (count > 0) { // while
      sum += count--;
    }
    int read = sum; // << while count sum
  }

  @Test
  public void aSkippedWriteToAFieldIsNotBlamed() {
    counter = 0; // counter
    int a = 1;
    if (a > 5) { // if
      counter = 1;
    }
    int read = counter; // << counter !if
  }

  @Test
  public void aThrowingGuardControlsTheRestOfItsMethod() {
    int a = 1;
    if (a < 0) { // guard
      throw new IllegalArgumentException();
    }
    int after = 2; // <- guard
  }

  @Test
  public void anEarlyReturnControlsOnlyItsOwnMethod() {
    int result = sign(1); // << early
    int after = 2; // <-
  }

  static int sign(int value) {
    if (value < 0) { // early
      return -1;
    }
    return 1; // <- early
  }

  @Test
  public void controlReachesACalleeOnlyThroughItsParameters() {
    int a = 1;
    if (a > 0) { // if
      callee(2); // call <- if
    }
  }

  static void callee(int parameter) {
    int constant = 1; // <-
    int copy = parameter; // << if call
  }

  @Test
  public void aShortCircuitLeavesOutWhatItDidNotRead() {
    boolean left = true; // left
    boolean right = true; // right
    if (left || right) {
      int inside = 1; // << left !right
    }
  }

  @Test
  public void anEmptyBranchControlsNothing() {
    int a = 1; // a
    if (a > 0) {} // <- a
    int after = 2; // <-
  }

  @Test
  public void aLabelledBreakLeavesBothLoops() {
    int found = -1;
    search:
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        if (row * column == 2) { // test
          found = row; // found << test
          break search;
        }
      }
    }
    int read = found; // << found test
    int after = 1; // <-
  }
}
