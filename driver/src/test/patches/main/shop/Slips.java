package shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Each method has one slip. */
public class Slips {
  private static int tariff;

  private final List<String> names = new ArrayList<>();
  private int owed;

  public static int capped(int fine, int cap) {
    return Math.max(fine, cap) * 2;
  }

  public static String stay(String from, String to) {
    return new Trip(to, from).toString();
  }

  public int charge(int cents) {
    owed = cents;
    return owed * 3;
  }

  public static int average(int[] prices) {
    int sum = 0;
    for (int price : prices) {
      sum += price;
    }
    return sum / prices.length;
  }

  public static int share(int cents, int people) {
    return cents / Math.max(people, 1);
  }

  public static String greeting(String name) {
    if (name.startsWith("Dr")) {
      return "Good day";
    }
    return "Hello";
  }

  public int invite(String name) {
    if (names.size() < 9) {
      names.add(name);
    }
    return names.size();
  }

  public static int fee(int band) {
    return Tables.FEES[band];
  }

  public static boolean isFragile(String ware) {
    return Tables.FRAGILE.contains(ware);
  }

  public static int night() {
    if (tariff == 0) {
      int day = 200;
      tariff = day - 70;
    }
    return tariff;
  }

  public static int version() {
    return 6;
  }

  public static String label(String name) {
    StringBuilder label = new StringBuilder(name);
    label.reverse();
    return label.toString();
  }

  public static boolean isAdult(int age) {
    return age > 18;
  }

  /** In Slips itself, their initialiser would be code that unrelated failures have in common. */
  static class Tables {
    static final int[] FEES = {
      100, 249, 400,
    };

    static final List<String> FRAGILE = Arrays.asList("glass", "porcelian", "eggs");
  }

  static class Trip {
    private final String route;

    Trip(String from, String to) {
      route = from + "-" + to;
    }

    @Override
    public String toString() {
      return route;
    }
  }
}
