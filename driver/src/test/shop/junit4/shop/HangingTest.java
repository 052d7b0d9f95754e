package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class HangingTest {
  @Test
  public void hangsWhenRerun() throws InterruptedException {
    if (Runs.note("hangsWhenRerun") > 1) {
      Thread.sleep(Long.MAX_VALUE);
    }
    assertEquals(90, new Cart().add(100).total(10));
  }
}
