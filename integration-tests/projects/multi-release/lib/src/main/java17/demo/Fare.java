package demo;

public class Fare {
  public int price(int km, boolean night) {
    var rebate = 0;
    if (km > 10) rebate = -50; // FAULT: 50
    var total = 300 + km * Rates.perKm() - rebate;
    var factor = night ? 2 : 1;
    return total * factor;
  }
}
