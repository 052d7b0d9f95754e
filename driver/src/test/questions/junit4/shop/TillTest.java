package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class TillTest {
  private final Till till = new Till();

  @Test
  public void takesOffATenth() {
    till.add(20);
    till.add(30);
    assertEquals(45, till.total(10));
  }

  @Test
  public void addsUp() {
    till.add(20);
    assertEquals(20, till.total(0));
  }
}
