package shop;

import java.io.IOException;

public final class Fare {
  private Fare() {}

  public static int of(int miles) {
    int cents = 200;
    cents += Rates.perMile(miles);
    if (miles > 10) {
      cents -= 50;
    }
    return cents;
  }

  public static int atNight(int cents) throws IOException {
    return cents + Rates.setting("night.extra");
  }

  public static boolean needsPause(int seconds) {
    return seconds >= Limits.PAUSE;
  }

  public static String label(int cents) {
    return "EUR " + cents;
  }
}
