package shop;

import static org.junit.Assert.assertEquals;

import org.junit.BeforeClass;
import org.junit.Test;

public class SetUpTest {
  @BeforeClass
  public static void setUp() {
    Cents.checked(-1);
  }

  @Test
  public void neverRuns() {
    assertEquals(0, new Cart().count());
  }
}
