package com.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class CartTest {
  private final Product tea = new Product("tea", 450, 125);
  private final Product mug = new Product("mug", 1200, 400);

  @Test
  void startsEmpty() {
    assertEquals(0, new Cart().subtotal());
  }

  @Test
  void addsUpItsLines() {
    assertEquals(2100, new Cart().add(tea, 2).add(mug, 1).subtotal());
  }

  @Test
  void mergesLinesOfOneProduct() {
    assertEquals(2250, new Cart().add(tea, 2).add(tea, 3).subtotal());
  }

  @Test
  void weighsItsContents() {
    assertEquals(1900, new Cart().add(tea, 12).add(mug, 1).grams());
  }

  @Test
  void refusesANegativeQuantity() {
    assertThrows(IllegalArgumentException.class, () -> new Cart().add(tea, -1));
  }
}
