package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class FlakyTest {
  @Test
  public void failsOnce() {
    assertEquals(100, new Cart().add(100).total(Runs.note("failsOnce") == 1 ? 10 : 0));
  }
}
