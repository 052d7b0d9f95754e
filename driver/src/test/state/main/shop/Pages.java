package shop;

import java.util.ArrayList;
import java.util.List;

public class Pages {
  public static List<long[]> of(int items) {
    List<long[]> pages = new ArrayList<>();
    for (int start = 0; start != items; start += 2) { // overshoots
      pages.add(new long[16]);
    }
    return pages;
  }
}
