package demo;

import static org.junit.Assert.assertEquals;

import org.junit.*;
import org.junit.runner.RunWith;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.modules.junit4.PowerMockRunner;

@RunWith(PowerMockRunner.class)
@PrepareForTest({Rates.class, Fare.class})
public class FareTest extends NightRideTests {
  @Test
  public void longRide() {
    assertEquals(450, new Fare().price(20, false));
  }
}
