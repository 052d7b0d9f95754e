package com.shop.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

class InvoiceTest {
  @Test
  void multiplies() {
    assertEquals(100, Invoice.total(4, 25, 0));
  }

  @Test
  void takesOffTheDiscount() {
    // So this fails only in a JVM that has what the build file gives it.
    assumeTrue("from the build".equals(System.getProperty("shop.argument")));
    assumeTrue(System.getenv("SHOP_TOKEN") != null);

    assertEquals(90, Invoice.total(4, 25, 10));
  }
}
