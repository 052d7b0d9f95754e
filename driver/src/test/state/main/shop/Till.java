package shop;

public class Till {
  private static int percent = 100;

  public static int inSale(int cents) {
    percent = 80; // left behind
    return charge(cents);
  }

  public static int charge(int cents) {
    return cents * percent / 100;
  }
}
