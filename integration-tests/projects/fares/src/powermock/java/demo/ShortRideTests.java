package demo;

import static org.junit.Assert.assertEquals;

import org.junit.*;
import org.powermock.api.mockito.PowerMockito;

/**
 * PowerMock runs the tests of one class in the JVM's order of its methods, which varies from run to
 * run under any agent. Inherited ones always come last. With one test in each class, two builds
 * write the same report.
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
