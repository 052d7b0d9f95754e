package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class ExitingTest {
  @Test
  public void exits() {
    assertEquals(0, new Cart().count());
    System.exit(3);
  }
}
