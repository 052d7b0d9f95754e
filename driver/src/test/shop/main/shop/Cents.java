package shop;

public class Cents {
  public static int checked(int amount) {
    if (amount < 0) {
      throw new IllegalArgumentException("negative"); // negative
    }
    return amount;
  }
}
