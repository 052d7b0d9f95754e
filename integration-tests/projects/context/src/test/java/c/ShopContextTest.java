package c;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;
import org.springframework.beans.factory.annotation.Autowired;

@org.springframework.test.context.junit.jupiter.SpringJUnitConfig(App.class)
class ShopContextTest {
  @Autowired Shop shop;

  @Test
  void fee() {
    assertEquals(50, shop.fee);
  }

  @Test
  void starts() {
    assertNotNull(shop);
  }
}
