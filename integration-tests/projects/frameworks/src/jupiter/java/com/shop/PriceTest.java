package com.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

public class PriceTest {
  @Test
  public void testNoDiscount() {
    assertEquals(100, Price.net(100, 0));
  }

  @Test
  public void testDiscount() {
    assertEquals(90, Price.net(100, 10));
  }
}
