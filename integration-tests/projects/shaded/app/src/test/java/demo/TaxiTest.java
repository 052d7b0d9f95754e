package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class TaxiTest {
  @Test
  void shortRide() {
    assertEquals(510, new Taxi().bill(2));
  }

  @Test
  void longRide() {
    assertEquals(2260, new Taxi().bill(20));
  }
}
