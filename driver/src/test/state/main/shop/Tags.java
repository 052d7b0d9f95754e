package shop;

import java.util.HashMap;
import java.util.Map;

public class Tags {
  private static final Map<String, String> MARKS = new HashMap<>();

  static {
    MARKS.put("div", "|");
    MARKS.put("section", "!"); // entry
    MARKS.put("table", "#"); // other entry
  }

  public static String print(String name) {
    return MARKS.get(name) + name;
  }
}
