package shop;

import junit.framework.TestCase;

public class CartTest extends TestCase {
  public void testDiscount() {
    assertEquals(90, new Cart().add(100).total(10));
  }

  public void testTotal() {
    assertEquals(100, new Cart().add(100).total(0));
  }
}
