package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class TaxTest {
  @Test
  public void tax() {
    assertEquals(10, Tax.on(100));
  }
}
