package com.shop;

/** Something on sale. All amounts of money are in cents. */
public final class Product {
  private final String name;
  private final int price;
  private final int grams;

  public Product(String name, int price, int grams) {
    this.name = name;
    this.price = price;
    this.grams = grams;
  }

  public String name() {
    return name;
  }

  public int price() {
    return price;
  }

  public int grams() {
    return grams;
  }
}
