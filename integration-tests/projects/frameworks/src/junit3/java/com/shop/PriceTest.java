package com.shop;

import junit.framework.TestCase;

public class PriceTest extends TestCase {

  public void testNoDiscount() {
    assertEquals(100, Price.net(100, 0));
  }

  public void testDiscount() {
    assertEquals(90, Price.net(100, 10));
  }
}
