package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class PassingTest {
  @Test
  public void total() {
    Runs.note("total");
    assertEquals(100, new Cart().add(100).total(0));
  }
}
