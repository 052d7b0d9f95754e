package shop;

import java.util.HashMap;
import java.util.Map;

public class Tariff {
  private static Tariff instance;
  private final Map<String, Integer> prices = new HashMap<>();

  public static Tariff get() {
    if (instance == null) { // check
      instance = new Tariff();
      instance.load();
    }
    return instance;
  }

  private void load() {
    int day = 100; // day
    int night = day - 50; // night
    prices.put("day", day);
    prices.put("night", night);
  }

  public int price(String time, int km) {
    return prices.get(time) * km;
  }
}
