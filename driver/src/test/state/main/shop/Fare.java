package shop;

public class Fare {
  public static int price(int km) {
    int distance = km * 100;
    if (km > 10) {
      distance = distance + 50; // discount
    }
    return 300 + distance;
  }
}
