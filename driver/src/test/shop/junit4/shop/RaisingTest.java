package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class RaisingTest {
  @Test
  public void raises() {
    Tax.raise();
    assertEquals(20, Tax.on(100));
  }
}
