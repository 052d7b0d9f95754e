package demo;

import static org.junit.Assert.assertEquals;

import org.junit.*;

public abstract class NightRideTests extends ShortRideTests {
  @Test
  public void nightRide() {
    assertEquals(640, new Fare().price(2, true));
  }
}
