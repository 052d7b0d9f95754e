package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class FareTest {
  @Test
  void shortRide() {
    assertEquals(500, new Fare().price(2, false));
  }

  @Test
  void nightRide() {
    assertEquals(1000, new Fare().price(2, true));
  }

  @Test
  void longRide() {
    assertEquals(2250, new Fare().price(20, false));
  }

  @Test
  void isWoven() {
    new Fare().price(1, false);
    assertTrue(Counting.calls > 0);
  }
}
