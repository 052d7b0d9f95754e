package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CartTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void discount(int percentOff) {
    assertEquals(100 - percentOff, new Cart().add(100).total(percentOff));
  }
}
