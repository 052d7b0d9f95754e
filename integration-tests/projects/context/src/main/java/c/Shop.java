package c;

import org.springframework.beans.factory.annotation.Value;

@org.springframework.stereotype.Component
public class Shop {
  @Value("${shop.fee:5O}") // FAULT: the letter O for a zero
  int fee;
}
