package com.shop;

import java.util.ArrayList;
import java.util.List;

/**
 * The items that a customer is about to buy.
 */
public class Cart {
    private final List<Item> items = new ArrayList<>();

    public int total(int percentOff) {
        int gross = 0;
        for (Item item : items) {
            gross += item.price() * item.quantity();
        }
        int net = gross + gross * percentOff / 100; // in cents
        return net;
    }

    public void add(Item item) {
        if (item.quantity() < 1) {
            throw new IllegalArgumentException("Nothing to add: " + item);
        }
        items.add(item);
    }
}
