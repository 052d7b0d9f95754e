package shop;

public class Checksum {
  static int calls;

  public static int of(int[] numbers) {
    calls++; // bystander
    int sum = 0;
    for (int number : numbers) {
      sum += weigh(number);
    }
    return sum;
  }

  private static int weigh(int number) {
    int weight = 0;
    for (int rest = Math.abs(number); rest > 0; rest /= 3) {
      weight += rest % 3 == 0 ? 0 : 1;
    }
    if (number < 0) {
      weight += 1; // folded
    }
    return weight;
  }
}
