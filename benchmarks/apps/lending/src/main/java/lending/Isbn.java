package lending;

import java.util.Locale;

final class Isbn {
  private Isbn() {}

  /** Takes either length, with or without hyphens, and gives the thirteen digits. */
  static String normalize(String text) {
    String digits = text.replace("-", "").toUpperCase(Locale.ROOT);
    if (digits.length() == 10) {
      String stem = "978" + digits.substring(0, 9);
      return stem + checkDigit(stem);
    }
    if (digits.length() != 13 || checkDigit(digits) != digits.charAt(12) - '0') {
      throw new Refusal("not an ISBN: " + text);
    }
    return digits;
  }

  private static int checkDigit(String digits) {
    int sum = 0;
    for (int i = 0; i < 12; i++) {
      int weight = i % 2 == 0 ? 1 : 3;
      sum += weight * (digits.charAt(i) - '0');
    }
    return (10 - sum % 10) % 10;
  }
}
