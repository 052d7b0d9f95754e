package com.shop;

/** Works out what a customer pays: the goods, less a coupon, plus shipping. */
public final class Checkout {
  private static final int FREE_SHIPPING_FROM = 5000;
  private static final int BASE_FEE = 395;
  private static final int FEE_PER_KILO = 100;

  private Checkout() {}

  public static int total(Cart cart, Coupon coupon) {
    int subtotal = cart.subtotal();
    int goods = subtotal - coupon.discountOn(subtotal);
    return goods + shipping(goods, cart.grams());
  }

  private static int shipping(int goods, int grams) {
    if (grams == 0 || goods >= FREE_SHIPPING_FROM) {
      return 0;
    }
    return BASE_FEE + grams / 1000 * FEE_PER_KILO;
  }
}
