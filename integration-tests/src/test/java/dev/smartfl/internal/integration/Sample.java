package dev.smartfl.internal.integration;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A project that tests build, with its one fault and the tests that reveal it. */
record Sample(
    Path folder,
    String faultyFile,
    String faultyCode,
    String rightCode,
    List<String> failingTests) {
  static final Sample SHOP =
      new Sample(
          Path.of("../examples/shop"),
          "src/main/java/com/shop/LineItem.java",
          "saving = product.price() * BULK_PERCENT",
          "saving = gross * BULK_PERCENT",
          List.of(
              "com.shop.CheckoutTest#pricesAnOfficeOrder",
              "com.shop.CheckoutTest#pricesAWeddingOrderWithACoupon"));
  static final Sample FRAMEWORKS =
      new Sample(
          Path.of("projects/frameworks"),
          "src/main/java/com/shop/Price.java",
          "gross + discount",
          "gross - discount",
          List.of("com.shop.PriceTest#testDiscount"));
  static final Sample MODULES =
      new Sample(
          Path.of("projects/modules"),
          "core/src/main/java/com/shop/core/Price.java",
          "gross + discount",
          "gross - discount",
          List.of("com.shop.app.InvoiceTest#takesOffTheDiscount"));
  static final Sample KOTLIN =
      new Sample(
          Path.of("projects/kotlin"),
          "code/Discounts.kt",
          "gross + amount",
          "gross - amount",
          List.of("com.shop.InvoiceTest#takes off the coupon"));
  static final Sample SPOCK =
      new Sample(
          Path.of("projects/spock"),
          "src/main/java/com/shop/Price.java",
          "gross + discount",
          "gross - discount",
          List.of("com.shop.PriceTest#takes off the discount"));
  static final Sample SPRING =
      new Sample(
          Path.of("projects/spring"),
          "src/main/java/com/shop/Prices.java",
          "gross + discount",
          "gross - discount",
          List.of("com.shop.PricesTest#takesOffTheCoupon"));
  static final Sample GENERATED =
      new Sample(
          Path.of("projects/generated"),
          "src/main/java/com/shop/Receipt.java",
          "net += order",
          "net -= order",
          List.of("com.shop.ReceiptTest#takesOffTheDiscount"));

  static final Sample FARES = fare("fares", "src/main/java/demo/Fare.java");
  static final Sample EFFECTS = fare("effects", "src/main/java/demo/Fare.java");
  static final Sample COROUTINES = fare("coroutines", "src/main/kotlin/demo/Fare.kt");
  static final Sample NAMESAKES = fare("namesakes", "coast/src/main/java/demo/Fare.java");
  static final Sample SHADED = fare("shaded", "core/src/main/java/demo/core/Fare.java");
  static final Sample SCALA =
      new Sample(
          Path.of("projects/scala"),
          "src/main/scala/demo/Fare.scala",
          "perKm + 50",
          "perKm - 50",
          List.of());
  static final Sample MULTI_RELEASE =
      new Sample(
          Path.of("projects/multi-release"),
          "lib/src/main/java17/demo/Fare.java",
          "= -50",
          "= 50",
          List.of());
  static final Sample CONTEXT =
      new Sample(
          Path.of("projects/context"), "src/main/java/c/Shop.java", ":5O}", ":50}", List.of());

  /**
   * Where the shipped model puts the fault without experiments. In {@link #MODULES} and {@link
   * #KOTLIN} it prefers the class that the failing test is named for.
   */
  int rank() {
    return Map.of(MODULES, 2, KOTLIN, 3).getOrDefault(this, 1);
  }

  /** Its failing tests are named by each framework in its own way. */
  private static Sample fare(String folder, String file) {
    return new Sample(
        Path.of("projects", folder), file, "distance + 50", "distance - 50", List.of());
  }
}
