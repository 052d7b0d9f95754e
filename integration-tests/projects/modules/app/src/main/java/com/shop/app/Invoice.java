package com.shop.app;

import com.shop.core.Price;

final class Invoice {
  private Invoice() {}

  static int total(int units, int unitPrice, int discount) {
    return Price.net(units * unitPrice, discount);
  }
}
