package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class SelfContainedTest {
  @Test
  public void failsByItself() {
    assertEquals(1, 2);
  }
}
