package demo;

import static org.junit.Assert.assertEquals;

import org.junit.*;
import org.junit.runner.RunWith;
import org.powermock.api.mockito.PowerMockito;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.modules.junit4.PowerMockRunner;

@RunWith(PowerMockRunner.class)
@PrepareForTest({Rates.class, Fare.class})
public class FareTest {
  @Before
  public void rate() {
    PowerMockito.mockStatic(Rates.class);
    PowerMockito.when(Rates.perKm()).thenReturn(10);
  }

  @Test
  public void shortRide() {
    assertEquals(320, new Fare().price(2, false));
  }

  @Test
  public void nightRide() {
    assertEquals(640, new Fare().price(2, true));
  }

  @Test
  public void longRide() {
    assertEquals(450, new Fare().price(20, false));
  }
}
