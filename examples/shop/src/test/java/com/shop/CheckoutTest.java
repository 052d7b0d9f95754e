package com.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class CheckoutTest {
  private final Product tea = new Product("tea", 450, 125);
  private final Product mug = new Product("mug", 1200, 400);

  @Test
  void chargesShippingOnASmallOrder() {
    assertEquals(845, Checkout.total(new Cart().add(tea, 1), Coupon.NONE));
  }

  @Test
  void chargesMoreForAHeavyParcel() {
    assertEquals(4095, Checkout.total(new Cart().add(mug, 3), Coupon.NONE));
  }

  @Test
  void shipsALargeOrderFree() {
    assertEquals(6000, Checkout.total(new Cart().add(mug, 5), Coupon.NONE));
  }

  @Test
  void takesOffACoupon() {
    assertEquals(1355, Checkout.total(new Cart().add(mug, 1), new Coupon(20, 1000)));
  }

  @Test
  void limitsACoupon() {
    assertEquals(8600, Checkout.total(new Cart().add(mug, 8), new Coupon(20, 1000)));
  }

  @Test
  void pricesAnOfficeOrder() {
    assertEquals(15300, Checkout.total(new Cart().add(tea, 20).add(mug, 6), Coupon.NONE));
  }

  @Test
  void pricesAWeddingOrderWithACoupon() {
    assertEquals(42200, Checkout.total(new Cart().add(mug, 40), new Coupon(20, 1000)));
  }
}
