package com.shop;

import static org.testng.Assert.assertEquals;

import org.testng.annotations.Test;

public class PriceTest {
  @Test
  public void testNoDiscount() {
    assertEquals(Price.net(100, 0), 100);
  }

  @Test
  public void testDiscount() {
    assertEquals(Price.net(100, 10), 90);
  }
}
