package com.shop.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PriceTest {
  @Test
  void keepsAPriceWithoutDiscount() {
    assertEquals(100, Price.net(100, 0));
  }
}
