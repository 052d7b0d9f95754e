package demo;

import static org.junit.Assert.assertEquals;

import org.junit.*;
import org.powermock.api.mockito.PowerMockito;

/**
 * PowerMock runs a class's tests as {@code Class.getMethods()} lists them. That order can vary from
 * run to run, but inherited tests come last. With one test in each class, two builds write the same
 * report.
 */
public abstract class ShortRideTests {
  @Before
  public void rate() {
    PowerMockito.mockStatic(Rates.class);
    PowerMockito.when(Rates.perKm()).thenReturn(10);
  }

  @Test
  public void shortRide() {
    assertEquals(320, new Fare().price(2, false));
  }
}
