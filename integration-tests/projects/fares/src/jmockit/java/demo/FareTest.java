package demo;

import static org.junit.Assert.assertEquals;

import mockit.Mock;
import mockit.MockUp;
import org.junit.Before;
import org.junit.Test;

public class FareTest {
  @Before
  public void lowerTheRate() {
    new MockUp<Rates>() {
      @Mock
      int perKm() {
        return 10;
      }
    };
  }

  @Test
  public void shortRide() {
    assertEquals(320, new Fare().price(2, false));
  }

  @Test
  public void longRide() {
    assertEquals(450, new Fare().price(20, false));
  }
}
