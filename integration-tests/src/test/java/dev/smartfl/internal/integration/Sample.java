package dev.smartfl.internal.integration;

import java.nio.file.Path;
import java.util.List;

/** A project that tests build, with its one fault and the tests that reveal it. */
record Sample(Path folder, String faultyFile, String faultyCode, List<String> failingTests) {
  static final Sample SHOP =
      new Sample(
          Path.of("../examples/shop"),
          "src/main/java/com/shop/LineItem.java",
          "saving = product.price() * BULK_PERCENT",
          List.of(
              "com.shop.CheckoutTest#pricesAnOfficeOrder",
              "com.shop.CheckoutTest#pricesAWeddingOrderWithACoupon"));
  static final Sample FRAMEWORKS =
      new Sample(
          Path.of("projects/frameworks"),
          "src/main/java/com/shop/Price.java",
          "gross + discount",
          List.of("com.shop.PriceTest#testDiscount"));
  static final Sample MODULES =
      new Sample(
          Path.of("projects/modules"),
          "core/src/main/java/com/shop/core/Price.java",
          "gross + discount",
          List.of("com.shop.app.InvoiceTest#takesOffTheDiscount"));
}
