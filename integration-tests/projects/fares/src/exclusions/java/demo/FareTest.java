package demo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FareTest {
  @Test
  void shortRide() {
    assertEquals(500, new Fare().price(2, false));
  }

  @Test
  @Tag("destructive")
  void wipesTheDatabase() {}

  @AfterAll
  static void longRide() {
    assertEquals(2250, new Fare().price(20, false));
  }
}
