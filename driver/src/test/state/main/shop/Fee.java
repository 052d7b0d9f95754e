package shop;

import java.util.Random;

public class Fee {
  private static final int[] CODES = new int[40_000];

  static {
    Random random = new Random(1);
    for (int i = 0; i < CODES.length; i++) {
      CODES[i] = digitSum(random.nextInt(1 << 30));
    }
  }

  private static int digitSum(int number) {
    int sum = 0;
    for (int rest = number; rest > 0; rest /= 10) {
      sum += rest % 2 == 0 ? 2 : rest % 3 == 0 ? 3 : 1;
    }
    return sum;
  }

  public static int of(int code, int amount) {
    if (code >= CODES.length) {
      return -1;
    }
    if (amount > 100) { // boundary
      return 0;
    }
    return 5;
  }
}
