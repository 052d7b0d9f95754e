package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class CartTest {
  @Test
  public void discount() {
    Runs.note("discount");
    assertEquals(90, new Cart().add(100).total(10));
  }

  @Test
  public void total() {
    Runs.note("total");
    assertEquals(100, new Cart().add(100).total(0));
  }

  @Test
  public void count() {
    Runs.note("count");
    assertEquals(1, new Cart().add(100).count());
  }

  @Test
  public void unrelated() {
    Runs.note("unrelated");
    assertEquals(0, Checksum.mix(0));
  }
}
