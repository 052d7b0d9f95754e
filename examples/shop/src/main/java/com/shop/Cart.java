package com.shop;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a customer means to buy. */
public final class Cart {
  private final Map<String, LineItem> items = new LinkedHashMap<>();

  public Cart add(Product product, int quantity) {
    if (quantity <= 0) {
      throw new IllegalArgumentException("quantity must be positive: " + quantity);
    }
    items.computeIfAbsent(product.name(), name -> new LineItem(product)).add(quantity);
    return this;
  }

  public int subtotal() {
    int sum = 0;
    for (LineItem item : items.values()) {
      sum += item.total();
    }
    return sum;
  }

  public int grams() {
    int sum = 0;
    for (LineItem item : items.values()) {
      sum += item.grams();
    }
    return sum;
  }
}
