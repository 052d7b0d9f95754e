import org.junit.Test;

public class LongTests {
  @Test
  public void callsABusyMethod() {
    int seed = 7; // seed
    int unrelated = 1; // unrelated
    int mixed = Work.busy(seed, 5000); // call
    int result = Work.brief(mixed);
    int end = result; // end << seed brief !unrelated
  }

  @Test
  public void loopsInItsOwnBody() {
    int state = 7; // start
    for (int i = 0; i < 5000; i++) {
      if (i % 2 == 0) {
        state += i; // even
      } else {
        state ^= i;
      }
    }
    int result = Work.brief(state);
    int end = result; // end << even brief
  }

  @Test
  public void passesItsByteBudget() {
    int seed = 7; // seed
    int spun = Work.spin(400_000);
    int result = Work.brief(seed + spun);
    int end = result; // end << seed brief spin
  }
}

class Work {
  /** No two iterations in a row are alike, so compression cannot shorten it. */
  static int busy(int seed, int rounds) {
    int state = seed;
    for (int i = 0; i < rounds; i++) {
      if (i % 2 == 0) {
        state += i; // busy
      } else {
        state ^= i;
      }
    }
    return state;
  }

  static int spin(int rounds) {
    int sum = 0;
    for (int i = 0; i < rounds; i++) {
      sum += i; // spin
    }
    return sum;
  }

  static int brief(int value) {
    return value + 1; // brief
  }
}
