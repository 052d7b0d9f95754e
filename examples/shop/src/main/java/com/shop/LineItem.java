package com.shop;

/** Some units of one product. Ten or more are 10 % cheaper. */
final class LineItem {
  private static final int BULK_QUANTITY = 10;
  private static final int BULK_PERCENT = 10;

  private final Product product;
  private int quantity;

  LineItem(Product product) {
    this.product = product;
  }

  void add(int units) {
    quantity += units;
  }

  int total() {
    int gross = product.price() * quantity;
    int saving = 0;
    if (quantity >= BULK_QUANTITY) {
      saving = product.price() * BULK_PERCENT / 100;
    }
    return gross - saving;
  }

  int grams() {
    return product.grams() * quantity;
  }
}
