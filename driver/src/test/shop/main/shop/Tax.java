package shop;

public class Tax {
  private static int percent = 10;

  public static void raise() {
    percent = 20;
  }

  public static int on(int amount) {
    return amount * percent / 100; // tax
  }
}
