package shop;

/** Neighbouring iterations differ, so loop compression cannot shorten these. */
public class Checksum {
  public static int mix(int rounds) {
    int sum = 0;
    for (int i = 0; i < rounds; i++) {
      sum = i % 2 == 0 ? sum + i : sum ^ i;
    }
    return sum;
  }

  public static int stir(int rounds) {
    int sum = 1;
    for (int i = 0; i < rounds; i++) {
      sum = i % 2 == 0 ? sum * 3 : sum - i;
    }
    return sum;
  }
}
