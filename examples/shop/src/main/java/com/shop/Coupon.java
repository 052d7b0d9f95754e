package com.shop;

/** A percentage off the goods, up to a limit. */
public final class Coupon {
  public static final Coupon NONE = new Coupon(0, 0);

  private final int percent;
  private final int limit;

  public Coupon(int percent, int limit) {
    this.percent = percent;
    this.limit = limit;
  }

  int discountOn(int amount) {
    return Math.min(amount * percent / 100, limit);
  }
}
